kind: logic
title: "P9: queries that wait for each other"
about: >-
  The two drivers again, now with a route to choose as well.
question: >-
  Each query has a counterargument. How can the search see that both will
  fail, before it chooses a route?
decisions: [ann_drives, bob_drives, ann_sleeps, bob_sleeps, coast, motorway]
conflicts:
  - [ann_drives, bob_drives]
  - [ann_drives, ann_sleeps]
  - [bob_drives, bob_sleeps]
  - [coast, motorway]
prefer: [ann_drives < bob_sleeps, bob_drives < ann_sleeps]
notes:
  - when: start
    text: >-
      The route has nothing to do with who drives. Press f to go to the dead
      end, then ← to see the state before it.
  - when: put off bob_drives
    text: >-
      P6 finds nothing wrong: each driver's own sleep could refute that query.
      But each sleeper has to wait for the other driver.
  - when: P9
    text: >-
      Each sleeper waits for one of the two queries, so neither is refuted.
      Without P9 the route is chosen first: 11 nodes instead of 9.
