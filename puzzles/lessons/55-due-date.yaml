kind: schedule
title: Why a due date must not refute
about: >-
  Starting the report at once would make the letter miss the post.
question: >-
  The due date rules that start out. Why does it still need a counterargument?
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
      report@0 is consistent with Γ, so P3 may not drop it. Putting it off says
      more: something must take the printer early.
  - when: P2
    text: >-
      The letter is the real counterargument. Had nothing refuted report@0, this
      would be a dead end: PBS leaves no printer idle.
  - when: end
    text: >-
      Δ only pruned. The result, 8, is a preferred schedule of Γ that happens to
      meet the due date, as Theorem 2 promises.
