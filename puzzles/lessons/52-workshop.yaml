kind: schedule
title: A small workshop
about: >-
  Three pieces of furniture share a saw, a drill and a paint booth.
question: >-
  The first schedule happens to be optimal. How little does PBS have to search
  to prove that?
jobs:
  table: [{saw: 3}, {drill: 2}, {paint: 2}]
  shelf: [{drill: 2}, {saw: 1}, {paint: 3}]
  stool: [{saw: 2}, {paint: 1}, {drill: 3}]
notes:
  - when: start
    text: >-
      table.1@0 is better than every start at or after its end, here 3. So all of
      those wait for it.
  - when: P5
    text: >-
      stool.1@0 conflicts with table.1@0, since both need the saw. Either could
      refute the other, so there is a choice.
  - when: solution
    text: >-
      In a preferred schedule nothing can start earlier without delaying something
      else. Its makespan, 10, is now the time to beat.
  - when: end
    text: >-
      Both other branches were dead ends. An optimum is always among the preferred
      schedules (Theorem 2), so 10 is optimal.
