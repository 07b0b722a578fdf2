kind: schedule
title: The bottleneck
about: >-
  Three orders are cut, welded and painted. The welder has the most to do.
question: >-
  The tree proves the optimum by trying. Is there a proof that fits into one
  sentence?
jobs:
  gate: [{saw: 2}, {welder: 4}, {paint: 2}]
  rack: [{saw: 1}, {welder: 3}, {paint: 2}]
  frame: [{saw: 3}, {welder: 3}, {paint: 1}]
notes:
  - when: start
    text: >-
      The welder has 10 hours of work, the saw 6 and the paint booth 5. Press n for the
      first schedule.
  - when: solution
    text: >-
      Makespan 12, and the welder never waits between its first step and its last. Press r
      to see that nothing is better.
  - when: end
    text: >-
      1 hour before the welder can start, its 10 hours, and 1 after: 12 is optimal. Press
      w at the optimum for each step's slack.
