kind: logic
title: Many orders, few solutions
about: >-
  Bread comes before cheese, and there is room for cake or fruit. The four can
  be put in twelve orders, which give only two solutions.
question: >-
  How does PBS reach each solution just once, without listing any order?
decisions: [bread, cheese, cake, fruit]
conflicts: [[cake, fruit]]
prefer: [bread < cheese]
notes:
  - when: start
    text: >-
      Definition 1: take any order with better decisions before worse, and
      make each that still fits. Here there are 12 such orders.
  - when: made cheese
    text: >-
      Where bread and cheese stand in the order makes no difference, and PBS
      does not branch on it.
  - when: solution
    text: >-
      This leaf stands for every order that has cake before fruit.
  - when: end
    text: >-
      One leaf stands for the orders with cake before fruit, and one for the rest.
      Q keeps them apart, so no solution is found twice. That is Theorem 1.
