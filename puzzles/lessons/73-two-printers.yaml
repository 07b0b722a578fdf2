kind: schedule
title: Alternative machines, optimum lost
about: >-
  Which printer is faster depends on the job, so the paper's condition for its
  second order fails.
question: >-
  Does the finished search find the optimum, and what does it claim?
preferences: paper
activities:
  essay: {machines: {laser: 2, inkjet: 4}, release: 2}
  flyer: {machines: {laser: 3, inkjet: 4}, release: 1}
  photo: {machines: {laser: 3, inkjet: 2}}
notes:
  - when: start
    text: >-
      The laser is faster for the essay and the inkjet for the photo. The best
      schedule ends at 5.
  - when: solution
    text: >-
      This one ends at 6. To reach 5 the photo must take its slower printer at
      0, and ≺₂ never allows that here.
  - when: end
    text: >-
      The search is over, but 6 is only feasible. With preferences:
      chronological the same puzzle gives 5.
