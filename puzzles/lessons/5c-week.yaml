kind: schedule
title: A week, a breakdown and a rush order
about: >-
  Three orders pass a saw, a welder and a paint booth, and the week is planned.
  On Tuesday at 10:00 a rush order comes in, and the saw breaks down.
question: >-
  The best schedule for the new facts may change what is done already. What does
  it cost to leave the past alone?
unit: h
start: 2027-01-04 08:00
hours: [Mon-Fri 08:00-12:00, Mon-Fri 13:00-17:00]
jobs:
  gate: [{saw: 6}, {welder: 8}, {paint: 6}]
  rack: [{saw: 4}, {welder: 6}, {paint: 8}]
  stairs: [{saw: 10}, {welder: 6}, {paint: 4}]
plan:
  - {activity: rack.1, start: Mon 08:00}
  - {activity: rack.2, start: Mon 13:00}
  - {activity: rack.3, start: Tue 10:00}
  - {activity: gate.1, start: Mon 13:00}
  - {activity: gate.2, start: Tue 10:00}
  - {activity: gate.3, start: Wed 10:00}
  - {activity: stairs.1, start: Tue 10:00}
  - {activity: stairs.2, start: Wed 13:00}
  - {activity: stairs.3, start: Thu 10:00}
whatif:
  - assume: "rush: saw 1, welder 2, paint 6"
    note: >-
      All is done by Thu 16:00, but only because the rush order is sawn on Monday, before it
      came. With "now" as well, the end is Fri 10:00.
  - assume: now Tue 10:00
    note: >-
      The 3 steps that have begun are fixed, and no other starts before now. With nothing
      else changed, the end stays at Thu 15:00.
  - assume: saw down Tue 10:00 to 15:00
    note: >-
      The saw loses 4 working hours, since lunch does not count. The end moves by all of
      them, to Fri 10:00.
notes:
  - when: start
    text: >-
      Only working hours count, so work pauses for lunch and for the night. Press r
      for the best schedule.
  - when: end
    text: >-
      The plan is optimal: all is done by Thu 15:00. Press e and w, and switch on the rush
      order, then "now", and then the breakdown.
