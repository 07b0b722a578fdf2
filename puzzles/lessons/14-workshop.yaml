kind: schedule
title: A small workshop
about: Three pieces of furniture share a saw, a drill and a paint booth.
jobs:
  table: [{saw: 3}, {drill: 2}, {paint: 2}]
  shelf: [{drill: 2}, {saw: 1}, {paint: 3}]
  stool: [{saw: 2}, {paint: 1}, {drill: 3}]
notes:
  - when: start
    text: >-
      A decision is now a start time, such as table.1@0. It is better than every
      start at or after its end, here 3.
  - when: P3
    text: >-
      Start times are kept as ranges, so one step drops all the later starts of
      an activity.
  - when: P5
    text: >-
      Two activities want the saw at time 0. That is a conflict, and so a
      choice.
  - when: solution
    text: >-
      A preferred schedule is one in which nothing can start earlier. Its
      makespan, 10, now bounds the rest of the search.
  - when: end
    text: >-
      No open branch can beat 10. An optimum is always among the preferred
      schedules (Theorem 2), so 10 is optimal.
