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
