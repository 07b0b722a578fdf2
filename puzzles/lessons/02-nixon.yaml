kind: logic
title: The Nixon diamond
about: >-
  Two defaults clash and neither is preferred. Watch the first choice, and how
  the decision that is put off has to be refuted.
facts: [quaker, republican]
decisions:
  dove: quaker -> pacifist
  hawk: republican -> not pacifist
notes:
  - when: start
    text: >-
      Quakers are pacifists, Republicans are not, and Nixon is both. Neither
      default is better, so expect two answers.
  - when: P5
    text: >-
      The tree branches: make dove, or put it off. The second branch stays open
      until the search comes back for it.
  - when: postponed dove
    text: >-
      A best decision is never left out without a reason. dove stays in Q until
      the made decisions refute it.
  - when: P2
    text: >-
      hawk is that reason: a counterargument to dove. Now that Q is empty, the
      solution can be accepted.
  - when: end
    text: >-
      Two solutions, and no decision is in both: a sceptic concludes nothing
      about Nixon.
