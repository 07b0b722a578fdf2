kind: schedule
title: The paper's condition is not enough
about: >-
  The fast lathe is faster for every part, as the paper asks, and its second
  order still loses the optimum.
question: >-
  Why does the axle never get the slow lathe in time?
preferences: paper
activities:
  axle: {machines: {fast: 4, slow: 8}}
  bolt: {machines: {fast: 3, slow: 5}}
  knob: {machines: {fast: 3, slow: 5}}
  pin: {machines: {fast: 3, slow: 5}}
notes:
  - when: start
    text: >-
      The optimum is 9: the three small parts on the fast lathe, and the axle on
      the slow one.
  - when: solution
    text: >-
      A second small part ends at 5 on the slow lathe and at 6 on the fast one.
      ≺₂ insists on 5, which takes the axle's place.
  - when: end
    text: >-
      The best preferred schedule ends at 10. So under ≺₂ pbsviz says optimal
      only after checking against the chronological order.
