kind: logic
title: Tweety, and a tour of the screen
about: >-
  Birds fly, penguins do not, and Tweety is both. Watch the better default
  win, and meet the three sets A, Q and U.
facts: [penguin, penguin -> bird]
decisions:
  birds_fly: bird -> flies
  penguins_dont: penguin -> not flies
  birds_lay_eggs: bird -> lays_eggs
prefer: [penguins_dont < birds_fly]
notes:
  - when: start
    text: >-
      Every decision starts in U, unexplored. An arrow leads from a better
      decision to a worse one. Press → for one step, and ← to take it back.
  - when: P7
    text: >-
      The made decision is now in A. The line above the sentence names the rule.
      Press a to see the whole algorithm.
  - when: P3
    text: >-
      A default is dropped only when it conflicts with made decisions. Press w
      to ask why a decision is where it is.
  - when: P7 2
    text: >-
      Tweety loses flight but still lays eggs: an exception spoils one default,
      not all. Q, for decisions put off, has stayed empty.
  - when: end
    text: >-
      One solution and no choice, so the tree is a single node. Press ? for the
      keys, and O to open the next lesson.
