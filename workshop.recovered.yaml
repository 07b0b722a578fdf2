kind: schedule
title: A small workshop
about: Three pieces of furniture share a saw, a drill and a paint booth.
question: The first schedule happens to be optimal. How little does PBS have to search to prove that?
objective: tardiness
resources:
  saw: {capacity: 1, breaks: [{from: 4, to: 8}]}
jobs:
  table:
    - {machines: {saw: 3}, release: 8}
    - {machines: {drill: 2}, release: 4}
    - {machines: {paint: 2}, release: 4, due: 9}
  shelf:
    - {machines: {drill: 2}, deadline: 2}
    - {machines: {saw: 1}, release: 2, deadline: 3}
    - {machines: {paint: 3}, release: 3, deadline: 6}
  stool:
    - {machines: {saw: 2}, deadline: 2}
    - {machines: {paint: 1}, release: 2, deadline: 3}
    - {machines: {drill: 3}, release: 3, deadline: 6}
plan:
  - {activity: table.1, machine: saw, start: 3}
  - {activity: table.2, machine: drill, start: 6}
  - {activity: table.3, machine: paint, start: 8}
  - {activity: shelf.1, machine: drill, start: 0}
  - {activity: shelf.2, machine: saw, start: 2}
  - {activity: shelf.3, machine: paint, start: 3}
  - {activity: stool.1, machine: saw, start: 0}
  - {activity: stool.2, machine: paint, start: 2}
  - {activity: stool.3, machine: drill, start: 3}
notes:
  - when: start
    text: table.1@0 is better than every start at or after its end, here 3. So all of those wait for it.
  - when: P5
    text: stool.1@0 conflicts with table.1@0, since both need the saw. Either could refute the other, so there is a choice.
  - when: solution
    text: In a preferred schedule nothing can start earlier without delaying something else. Its makespan, 10, is now the time to beat.
  - when: end
    text: Both other branches were dead ends. An optimum is always among the preferred schedules (Theorem 2), so 10 is optimal.
