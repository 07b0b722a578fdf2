kind: schedule
title: Where heuristic repair loops
about: >-
  Three activities of 10 on one machine. Pushing each past the one it overlaps
  can go on for ever. Watch PBS delay nothing without a reason that lasts.
settings: {all: true}
activities:
  a: {machines: {press: 10}}
  b: {machines: {press: 10}, release: 5}
  c: {machines: {press: 10}, release: 10}
notes:
  - when: start
    text: >-
      Start from a@0, b@5, c@10. Repair pushes a past b, to 15, then b past c,
      to 20, and the reason for delaying a is gone. And so on.
  - when: postponed a@0
    text: >-
      PBS also delays a, but keeps the debt in Q: a@0 has to be refuted by a
      decision that is made, and stays made.
  - when: dropped a@0
    text: >-
      b@5 pays the debt. It stays in A for the whole subtree, so the reason for
      delaying a cannot vanish.
  - when: end
    text: >-
      Moving b as well leaves a@0 without a reason: a dead end, where repair
      would go round again. Four schedules, each found once.
