kind: logic
title: "P8: one query brings another"
about: >-
  The lecture is in the morning, the concert in the evening, and the hike
  takes all day.
question: >-
  Once the lecture is put off, is the concert still worth a choice?
decisions: [lecture, concert, hike]
conflicts: [[lecture, hike], [concert, hike]]
notes:
  - when: start
    text: >-
      The lecture is in the morning and the concert in the evening. The hike
      conflicts with both.
  - when: P8
    text: >-
      Only the hike can refute the lecture, and it conflicts with the concert
      too. No solution below makes concert, so there is no need to try it.
  - when: end
    text: >-
      P8 did not drop concert: it put it off, and hike still had to refute it.
      Without P8: 5 nodes instead of 3.
