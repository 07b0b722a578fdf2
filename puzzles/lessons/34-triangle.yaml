kind: logic
title: A conflict of three
about: >-
  Good, fast, cheap: pick two. No single decision conflicts with another.
question: >-
  What does it take to refute one of the three?
decisions: [good, fast, cheap]
conflicts: [[good, fast, cheap]]
notes:
  - when: start
    text: >-
      A counterargument is a minimal conflict less the decision itself. For
      good, that is fast and cheap together.
  - when: made good
    text: >-
      With good in A, half of each counterargument is in place: cheap, together
      with good, can now refute fast.
  - when: put off good
    text: >-
      good is now in Q. Nothing can refute fast or cheap without it, so watch
      both be made with no choice.
  - when: end
    text: >-
      Three solutions, one for each member of the conflict that gives way.
