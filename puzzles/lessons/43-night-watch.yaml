kind: logic
title: "P10: one of these must be made"
about: >-
  Either sailor may sleep, but only after the watch of the other is settled.
question: >-
  Neither watch is certain. Is a branch needed in which nobody keeps watch?
decisions: [ann_watches, bob_watches, ann_sleeps, bob_sleeps]
conflicts: [[ann_watches, ann_sleeps], [bob_watches, bob_sleeps]]
prefer: [ann_watches < bob_sleeps, bob_watches < ann_sleeps]
notes:
  - when: start
    text: >-
      P7 makes neither watch: each could be refuted by that sailor's sleep. Yet
      some watch comes first in every order.
  - when: P10
    text: >-
      Y holds both watches. There is a branch that makes each of them, and none
      that puts both off.
  - when: put off ann_watches
    text: >-
      The second branch makes bob_watches and puts off ann_watches. Otherwise
      both branches would find the solution with two on watch.
  - when: end
    text: >-
      Three solutions and no dead end. Without P10: 7 nodes instead of 5.
