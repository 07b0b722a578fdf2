kind: logic
title: A faulty checker
about: >-
  Any two appliances are fine; all three blow the fuse. This checker looks
  only for counterarguments of one decision.
question: >-
  Which solution vanishes, with no error to show for it?
settings: {checker: wrong-pairwise}
decisions: [kettle, toaster, heater]
conflicts: [[kettle, toaster, heater]]
notes:
  - when: start
    text: >-
      A checker may say "possible" needlessly, which costs nodes. A wrong "none"
      costs solutions (Definition 2).
  - when: P7
    text: >-
      No single appliance refutes the kettle, so this checker says "none", and
      the branch without the kettle is never opened.
  - when: end
    text: >-
      Two solutions instead of three: {toaster, heater} is lost. The command
      pbsviz audit fuse finds the wrong answer for you.
