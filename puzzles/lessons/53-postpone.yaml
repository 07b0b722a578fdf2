kind: schedule
title: Schedule or postpone
about: >-
  A soup and a pie share a chopping board. On a schedule, PBS1 is the method
  known as schedule-or-postpone.
question: >-
  Which starts does it put off although nothing could ever refute them?
settings: {algorithm: pbs1, all: true}
jobs:
  soup: [{board: 2}]
  pie: [{board: 1}, {oven: 3}]
notes:
  - when: start
    text: >-
      Only P1 to P5 are on. Each earliest start is either made, or put off until
      a later decision refutes it.
  - when: P5 3
    text: >-
      Nothing else uses the oven, yet PBS1 branches on pie.2.
  - when: P4
    text: >-
      This dead end was certain from the start: nothing could ever take the oven.
      P7 would not have opened the branch.
  - when: end
    text: >-
      15 nodes for two schedules. Press s and set the algorithm to pbs2: it
      needs 5. Or press = to see what each rule spares.
