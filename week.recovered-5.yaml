kind: schedule
title: A week, a breakdown and a rush order
about: Three orders pass a saw, a welder and a paint booth, and the week is planned. On Tuesday at 10:00 a rush order comes in, and the saw breaks down.
question: The best schedule for the new facts may change what is done already. What does it cost to leave the past alone?
unit: h
start: 2027-01-04 08:00
hours: ['Mon-Fri 08:00-12:00', 'Mon-Fri 13:00-17:00']
resources:
  saw: {capacity: 1, breaks: [{from: '2027-01-05 10:00', to: '2027-01-05 15:00'}]}
jobs:
  gate:
    - {machines: {saw: 6}, release: '2027-01-04 13:00', deadline: '2027-01-05 10:00'}
    - {machines: {welder: 8}, release: '2027-01-05 10:00'}
    - {machines: {paint: 6}, release: '2027-01-05 10:00'}
  rack:
    - {machines: {saw: 4}, deadline: '2027-01-04 12:00'}
    - {machines: {welder: 6}, release: '2027-01-04 13:00', deadline: '2027-01-05 10:00'}
    - {machines: {paint: 8}, release: '2027-01-05 10:00'}
  stairs:
    - {machines: {saw: 10}, release: '2027-01-05 10:00'}
    - {machines: {welder: 6}, release: '2027-01-05 10:00'}
    - {machines: {paint: 4}, release: '2027-01-05 10:00'}
  rush:
    - {machines: {saw: 1}, release: '2027-01-05 10:00'}
    - {machines: {welder: 2}, release: '2027-01-05 10:00'}
    - {machines: {paint: 6}, release: '2027-01-05 10:00'}
plan:
  - {activity: rack.1, machine: saw, start: 0}
  - {activity: rack.2, machine: welder, start: 4}
  - {activity: rack.3, machine: paint, start: 10}
  - {activity: gate.1, machine: saw, start: 4}
  - {activity: gate.2, machine: welder, start: 10}
  - {activity: gate.3, machine: paint, start: 18}
  - {activity: stairs.1, machine: saw, start: 10}
  - {activity: stairs.2, machine: welder, start: 20}
  - {activity: stairs.3, machine: paint, start: 26}
notes:
  - when: start
    text: Only working hours count, so work pauses for lunch and for the night. Press r for the best schedule.
  - when: end
    text: 'The plan is optimal: all is done by Thu 15:00. Press e and w, and switch on the rush order, then "now", and then the breakdown.'
