kind: logic
title: "P4: a dead end"
about: >-
  One of two friends drives, and the other may sleep. Whether one may sleep is
  settled after whether the other drives.
question: >-
  Each driver has a counterargument. Can both be refuted?
decisions: [ann_drives, bob_drives, ann_sleeps, bob_sleeps]
conflicts:
  - [ann_drives, bob_drives]
  - [ann_drives, ann_sleeps]
  - [bob_drives, bob_sleeps]
prefer: [ann_drives < bob_sleeps, bob_drives < ann_sleeps]
notes:
  - when: start
    text: >-
      Whether one may sleep comes after whether the other drives. Every decision
      that is worse than a query waits for it.
  - when: put off ann_drives
    text: >-
      ann_drives is put off, and bob_sleeps waits for it.
  - when: put off bob_drives
    text: >-
      Now both drivers are in Q. Sleeping would refute them, but which sleeper
      could go first?
  - when: P4
    text: >-
      No sleeper can go first. The set in which both sleep is consistent and
      maximal, yet no order gives it: it is not preferred.
