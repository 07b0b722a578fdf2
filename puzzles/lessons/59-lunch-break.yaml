kind: schedule
title: Breaks, waits and half hours
about: >-
  The saw stops for lunch from 3 to 4, and no cut may be interrupted. The door
  is glued after its cut, and must then dry for an hour.
question: >-
  A due date may not refute a start. Why may a break?
resources:
  saw: {breaks: [{from: 3, to: 4}]}
jobs:
  door: [{saw: 2}, {machines: {bench: 0.5}, wait: 1}, {bench: 1}]
  shelf: [{saw: 1.5}]
notes:
  - when: start
    text: >-
      A break is part of Γ, like an activity that is made from the start. A wait
      holds no machine: it only keeps door.3 back.
  - when: P3
    text: >-
      The door's cut no longer fits before lunch. Those starts are inconsistent
      with Γ, so they are dropped and owe no refutation.
  - when: made door.3@7.5
    text: >-
      The bench has been free since 6.5, but the door had to dry for an hour.
  - when: solution
    text: >-
      The saw stands idle before lunch, yet nothing could start earlier. So this
      schedule, of 8.5, is preferred.
  - when: solution 2
    text: >-
      With the door first, its glue dries while the saw is idle. The shelf is cut
      after lunch, and all is done at 5.5.
