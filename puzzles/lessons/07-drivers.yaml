kind: logic
title: "P4: a dead end"
about: >-
  One of two friends drives, and the other may sleep. Watch both drivers wait
  in Q for a refutation that is not allowed to come first.
decisions: [ann_drives, bob_drives, ann_sleeps, bob_sleeps]
conflicts:
  - [ann_drives, bob_drives]
  - [ann_drives, ann_sleeps]
  - [bob_drives, bob_sleeps]
prefer: [ann_drives < bob_sleeps, bob_drives < ann_sleeps]
notes:
  - when: start
    text: >-
      Whether one may sleep comes after whether the other drives. A query in Q
      holds back every decision that is worse than it.
  - when: postponed ann_drives
    text: >-
      ann_drives waits in Q, and bob_sleeps must wait behind it.
  - when: postponed bob_drives
    text: >-
      Now both drivers wait in Q. Sleeping would refute them, but which sleeper
      could go first?
  - when: P4
    text: >-
      Neither. The set in which both sleep is consistent and maximal, yet no
      order that respects ≺ gives it: it is not preferred.
