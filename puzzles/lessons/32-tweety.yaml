kind: logic
title: Tweety, the penguin
about: >-
  Birds fly, penguins do not, and Tweety is both. The default about penguins
  is the better one.
question: >-
  The two defaults conflict, as in the Nixon diamond. Why is there no choice
  this time?
facts: [penguin, penguin -> bird]
decisions:
  birds_fly: bird -> flies
  penguins_dont: penguin -> not flies
  birds_lay_eggs: bird -> lays_eggs
prefer: [penguins_dont < birds_fly]
notes:
  - when: start
    text: >-
      A counterargument has to come first, so it cannot use a decision that is
      worse than the one it refutes.
  - when: P7
    text: >-
      birds_fly comes too late to count. Press a to see the whole algorithm,
      with the line that has just fired.
  - when: P3
    text: >-
      A default is dropped only when it conflicts with made decisions. Press /
      to ask why a decision is where it is.
  - when: P7 2
    text: >-
      Tweety loses flight but still lays eggs: an exception spoils one
      default, not all. Q has stayed empty.
  - when: end
    text: >-
      One solution and no choice, so the tree is a single node.
