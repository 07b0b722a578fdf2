kind: logic
title: "P7: the Nixon diamond"
about: >-
  Quakers are pacifists, Republicans are not, and Nixon is both. Neither
  default is better. From now on the search looks ahead: it asks whether
  anything could refute a decision.
question: >-
  Why is dove a choice, and hawk then made without one?
facts: [quaker, republican]
decisions:
  dove: quaker -> pacifist
  hawk: republican -> not pacifist
whatif:
  - prefer: dove < hawk
    note: >-
      hawk now comes too late to refute dove, so there is no choice. One
      solution is left, and pacifist follows sceptically.
notes:
  - when: start
    text: >-
      Each decision stands for a formula, and Γ holds the facts. With the
      facts, the two formulas conflict. Expect two answers.
  - when: P5
    text: >-
      hawk could refute dove: it is a counterargument. So putting dove off is
      worth a branch.
  - when: put off dove
    text: >-
      dove stays in Q until the made decisions refute it.
  - when: P7
    text: >-
      PBS1 would branch on hawk too. But nothing could refute it, so putting
      it off is sure to fail, and P7 makes it at once.
  - when: P2
    text: >-
      hawk refutes dove. Now that Q is empty, the solution can be accepted.
  - when: end
    text: >-
      Two solutions, and no decision is in both: a sceptic concludes nothing
      about Nixon. Press e and then space, to prefer one default.
