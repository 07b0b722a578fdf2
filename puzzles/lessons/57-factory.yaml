kind: schedule
title: A 6 × 6 shop to explore
about: >-
  Six products on six machines: too many schedules to list, few enough to
  explore.
question: >-
  The first schedule is greedy. Where does the search turn back for a shorter
  one, and what ends most of its branches?
jobs:
  bench: [{saw: 6}, {plane: 4}, {drill: 3}, {glue: 7}, {sand: 2}, {paint: 5}]
  chair: [{plane: 3}, {saw: 5}, {glue: 4}, {drill: 6}, {paint: 3}, {sand: 4}]
  crate: [{saw: 2}, {drill: 7}, {sand: 5}, {plane: 2}, {glue: 3}, {paint: 8}]
  frame: [{sand: 4}, {plane: 8}, {saw: 3}, {paint: 6}, {drill: 2}, {glue: 5}]
  shelf: [{drill: 5}, {sand: 6}, {plane: 5}, {saw: 7}, {paint: 2}, {glue: 3}]
  table: [{glue: 6}, {saw: 4}, {sand: 7}, {paint: 4}, {plane: 6}, {drill: 5}]
notes:
  - when: start
    text: >-
      Press c to pick a best decision yourself, n for the next schedule, and r
      to run to the optimum.
  - when: solution
    text: >-
      The first schedule is greedy. Press V for its critical path: the
      activities that would have to move to beat it.
  - when: end
    text: >-
      43 is optimal. Press s to turn rules off or change the bound, and watch
      the size of the tree.
