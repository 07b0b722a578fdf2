kind: logic
title: G-preferred is not preferred
about: >-
  The two drivers, under plain search. Geffner, Pearl and Grosof call a set
  preferred if no other beats it. Y beats X if each decision that it gives up
  is worse than one that it gains.
question: >-
  Does anything beat the set in which both friends sleep?
settings: {algorithm: plain}
decisions: [ann_drives, bob_drives, ann_sleeps, bob_sleeps]
conflicts:
  - [ann_drives, bob_drives]
  - [ann_drives, ann_sleeps]
  - [bob_drives, bob_sleeps]
prefer: [ann_drives < bob_sleeps, bob_drives < ann_sleeps]
notes:
  - when: start
    text: >-
      Every preferred solution is G-preferred. Press f three times to meet a
      set for which the converse fails.
  - when: g-preferred
    text: >-
      For Ann to drive she must give up her sleep, which is worse only than
      Bob driving. So nothing beats this. Yet every order starts with a
      driver.
  - when: end
    text: >-
      Three G-preferred sets, and two preferred solutions. PBS finds the two;
      the paper leaves the others to future work.
