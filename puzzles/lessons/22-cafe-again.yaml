kind: logic
title: "PBS1: no decision is lost without a reason"
about: >-
  The same café. PBS never just leaves a best decision out. It puts it off,
  into the set Q, where it stays until the made decisions conflict with it:
  until it is refuted. All that is worse has to wait.
question: >-
  What becomes of a branch in which nothing refutes the decision?
settings: {algorithm: pbs1}
decisions: [tea, coffee, cake, biscuit]
conflicts: [[tea, coffee], [cake, biscuit]]
levels: [[tea, coffee], [cake], [biscuit]]
notes:
  - when: start
    text: >-
      A holds the made decisions, U the unexplored, and Q those that were put
      off, the queries. Press n for the first solution, and then step.
  - when: solution
    text: >-
      So far this is the plain search. Now watch the second branch of the
      choice on cake.
  - when: P4
    text: >-
      The cake is put off, and the biscuit waits for it. Nothing can go on, so
      the branch ends at once, and no leaf has the biscuit.
  - when: put off tea
    text: >-
      tea is put off. coffee is no worse, so it need not wait, and it
      conflicts with tea.
  - when: refuted tea
    text: >-
      That is the reason PBS asked for: coffee is a counterargument to tea.
      Only now may the sweets have their turn.
  - when: end
    text: >-
      The same two solutions from 9 nodes, where plain search took 17. Three
      dead ends are left. Press = to see the next rule, P7, spare them.
