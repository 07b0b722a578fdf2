kind: schedule
title: Plain search on a shop
about: >-
  Two letters share a printer, and a label needs the marker. Plain
  backtracking tries every start time, so it also builds schedules in which
  something waits for no reason.
question: >-
  Which of its schedules are preferred, and what is wrong with the others?
settings: {algorithm: plain, all: true}
activities:
  offer: {machines: {printer: 1}}
  reply: {machines: {printer: 2}}
  label: {machines: {marker: 1}}
notes:
  - when: start
    text: >-
      No bound is used here, so that every schedule is seen. Press f for the
      first one that is not preferred.
  - when: consistent
    text: >-
      Its leaf names an activity that could start earlier. Moving it there
      never makes a schedule longer, so no optimum needs this leaf.
  - when: end
    text: >-
      24 schedules and 113 nodes, for 2 that are preferred. PBS1 finds those
      with 15 nodes, and all rules together with 3.
