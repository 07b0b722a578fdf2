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
      A decision is now a start time, such as table.1@0. It is better than every
      start at or after its end, here 3, so those wait for it.
  - when: P3
    text: >-
      shelf.1@1… stands for every start from 1 on. Once an activity is made, one
      step drops all its other starts.
  - when: P5
    text: >-
      stool.1@0 conflicts with table.1@0, since both need the saw. Either could
      refute the other, so there is a choice.
  - when: solution
    text: >-
      A preferred schedule is one in which nothing can start earlier. Its
      makespan, 10, now bounds the rest of the search.
  - when: end
    text: >-
      Both other branches were dead ends. An optimum is always among the preferred
      schedules (Theorem 2), so 10 is optimal.
