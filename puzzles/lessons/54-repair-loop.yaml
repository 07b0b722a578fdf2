kind: schedule
title: Where heuristic repair loops
about: >-
  Three activities of 10 on one machine. Heuristic repair pushes an activity
  past the one that it overlaps, and can go on for ever.
question: >-
  PBS delays activities too. Why can its reason for a delay never vanish?
settings: {all: true}
activities:
  a: {machines: {press: 10}}
  b: {machines: {press: 10}, release: 5}
  c: {machines: {press: 10}, release: 10}
notes:
  - when: start
    text: >-
      First type :repair and enter, to watch repair lose its reason for delaying
      a. Then come back with esc, and step through PBS.
  - when: put off a@0
    text: >-
      PBS also delays a, but it puts a@0 off: that start stays in Q until a made
      decision refutes it.
  - when: dropped a@0
    text: >-
      b@5 refutes it. b@5 stays in A for the whole subtree, so the reason for
      delaying a cannot vanish.
  - when: end
    text: >-
      With b@5 put off too, nothing refutes a@0: a dead end, where repair would
      go round again. Four schedules, each found once.
