kind: logic
title: "P11: several queries bring another"
about: >-
  The night watch again, but Ann may also read.
question: >-
  Which decision do two queries together put off, that neither could alone?
decisions: [ann_watches, bob_watches, ann_sleeps, ann_reads, bob_sleeps]
conflicts:
  - [ann_watches, ann_sleeps]
  - [ann_watches, ann_reads]
  - [ann_sleeps, ann_reads]
  - [bob_watches, bob_sleeps]
prefer: [ann_watches < bob_sleeps, bob_watches < ann_sleeps]
notes:
  - when: start
    text: >-
      Reading waits for no other decision, so now both watches can be refuted.
      Press n four times, then step.
  - when: P11
    text: >-
      Nobody may sleep until one query is refuted. Only ann_reads can do that,
      and it conflicts with ann_sleeps.
  - when: end
    text: >-
      P11 has put ann_sleeps off. P8 could not: for ann_watches alone, ann_sleeps
      is a counterargument. Without P11: 11 nodes instead of 9.
