kind: schedule
title: Why a due date must not refute
about: >-
  Starting the report at once would make the letter miss the post. Watch that
  start go to Q, and stay there until a made decision takes its place.
activities:
  report: {machines: {printer: 4}}
  letter: {machines: {printer: 1}, release: 1, due: 3}
  poster: {machines: {printer: 2}, release: 2}
notes:
  - when: start
    text: >-
      The letter is ready at 1 and due at 3. Due dates are Δ, kept out of Γ so
      that the test for consistency stays cheap.
  - when: bound
    text: >-
      report@0 is consistent with Γ, so P3 may not drop it. In Q it says more
      than a drop would: something must take the printer early.
  - when: P2
    text: >-
      The letter is the real counterargument. Had nothing come, P4 or P6 would
      have ended the branch rather than leave the printer idle.
  - when: end
    text: >-
      Δ only pruned. The result, 8, is a preferred schedule of Γ that happens to
      meet the due date, as Theorem 2 promises.
