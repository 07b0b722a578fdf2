kind: schedule
title: Alternative machines, optimum kept
about: >-
  The paper's second order prefers the machine on which an activity ends
  first. The new oven is faster for everything.
question: >-
  When does the old oven get its turn?
preferences: paper
activities:
  bread: {machines: {new: 2, old: 3}}
  cake: {machines: {new: 2, old: 4}}
  buns: {machines: {new: 1, old: 2}}
notes:
  - when: start
    text: >-
      A decision now names a machine too. Under ≺₂ an activity prefers whichever
      machine lets it end first.
  - when: made bread/old
    text: >-
      With buns in the new oven, bread ends at 3 in either. Only now is the old
      oven a best decision.
  - when: end
    text: >-
      Speeds are task-independent, and a comparison with the chronological order
      agrees: 3 is optimal.
