kind: schedule
title: A project with capacities
about: >-
  Four gardeners and one barrow. Activities may overlap while there are hands
  for them.
question: >-
  Which start can only two others together refute?
resources: {crew: 4, barrow: 1}
activities:
  dig: {duration: 3, uses: {crew: 2, barrow: 1}}
  fence: {duration: 5, uses: {crew: 2}}
  prune: {duration: 1, uses: {crew: 1}}
  pave: {duration: 2, uses: {crew: 3, barrow: 1}, after: [dig]}
  plant: {duration: 2, uses: {crew: 1}, after: [dig, prune]}
  water: {duration: 1, uses: {crew: 1}, after: [plant]}
notes:
  - when: start
    text: >-
      The crew has a capacity of 4. Digging, fencing and pruning could all start
      at 0, and together they need 5.
  - when: P3 2
    text: >-
      Neither dig nor prune alone conflicts with fence@0. Together they
      do.
  - when: solution
    text: >-
      A first schedule, of 8. Paving needs three gardeners so it cannot start
      before the fence is done.
  - when: solution 2
    text: >-
      Putting off the digging lets the fence start at once, and the whole
      project ends sooner, at 7.
