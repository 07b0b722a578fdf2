kind: schedule
title: When something has to be late
about: >-
  Three orders share a press, and they cannot all be on time. Each hour of
  lateness costs the order's weight. The aim is the least total cost.
question: >-
  The objective is no longer the makespan. Which of the rules have to change?
objective: tardiness
activities:
  menus: {machines: {press: 1}, due: 7}
  flyers: {machines: {press: 2}, due: 5}
  tickets: {machines: {press: 4}, due: 4, weight: 3}
notes:
  - when: start
    text: >-
      Due dates are now targets: missing one costs, but is allowed. The tickets
      have weight 3, so their hours count three times.
  - when: solution
    text: >-
      The shortest went first, and the tickets are 3 hours late: a cost of 9.
      Every order of the three has the same makespan.
  - when: bound
    text: >-
      The bound is now a cost to beat. It gives each order a latest end, and as
      before it puts starts off and refutes none.
  - when: end
    text: >-
      1 is optimal. No rule has changed: ending earlier never costs more, so some
      preferred schedule is among the best.
