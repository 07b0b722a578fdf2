kind: logic
title: What is a preferred solution?
about: >-
  A small bag takes the boots or the coat, and the coat or the camera. The
  coat matters more than the camera. Line the three up, never a worse one
  before a better, and pack each that still fits: the result is a preferred
  solution.
question: >-
  Which sets can such an order give, and which can it not?
settings: {algorithm: plain}
decisions: [coat, boots, camera]
conflicts: [[coat, boots], [coat, camera]]
prefer: [coat < camera]
notes:
  - when: start
    text: >-
      An arrow, or ≺, leads from a better decision to a worse one. A column of
      dots is a conflict: these are Γ, the constraints. Press → for a step.
  - when: step 1
    text: >-
      Take the order coat, boots, camera. The coat fits, so it is made: it
      moves from U, the unexplored decisions, to A.
  - when: solution
    text: >-
      The other two no longer fit. That is Definition 1: one pass in one
      order. Press D to try other orders, or n for the next solution.
  - when: solution 2
    text: >-
      The order boots, coat, camera gives this. The coat is lost for a reason:
      the boots came first. Press r to see what else is consistent.
  - when: end
    text: >-
      What is in some solution follows credulously; in all, sceptically. Of five
      consistent sets only two come from an order. Can a search skip three?
