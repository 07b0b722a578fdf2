kind: schedule
title: A rule against the optimum
about: >-
  A foreman always starts the shortest step that is waiting: the dispatch rule
  SPT. Three pieces share a saw and a drill.
question: >-
  A rule never looks back. Which leaf of the tree is its schedule, and at which
  choice does it lose the optimum?
jobs:
  stool: [{saw: 2}, {drill: 2}]
  table: [{saw: 4}, {drill: 3}]
  shelf: [{drill: 2}, {saw: 2}]
notes:
  - when: start
    text: >-
      A dispatch rule takes each choice at once, and never comes back to it. So its
      schedule is one leaf. Press n for the first.
  - when: P5 2
    text: >-
      SPT makes this choice too: shelf.2 takes 2, and table.1 takes 4. It does not see
      that the table still has 3 to do after that.
  - when: solution
    text: >-
      This leaf is SPT's schedule, with makespan 11. Press enter to hold it as a plan:
      from there, enter finds the choice that lost the optimum.
  - when: put off shelf.2@2
    text: >-
      Squeaky-wheel search would move the late table up in the list shelf, stool, table.
      But shelf, table, stool gives that same leaf again.
  - when: solution 2
    text: >-
      Makespan 9. The 6 priority lists of the jobs give only 4 schedules, and 3 of them
      give SPT's. PBS visits no leaf twice.
  - when: end
    text: >-
      9 is optimal, and SPT is 2 above it. Only the tree can tell, since a rule sees
      one leaf.
