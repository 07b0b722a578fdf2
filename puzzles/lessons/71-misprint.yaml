kind: logic
title: Why the paper's P11 needs repair
about: >-
  Three decisions on which P11, as the paper prints it, loses a preferred
  solution. P7 and P10 are off, so that the search passes through the state
  that shows it.
question: >-
  Which solution would the printed rule lose?
settings: {without: [P7, P10]}
decisions: [cinema, dinner, dancing]
conflicts: [[cinema, dancing]]
prefer: [dinner < dancing]
notes:
  - when: start
    text: >-
      P11 moves a set Y from U to Q. As printed, it looks for counterarguments
      outside succ(Y). Step until cinema is in Q.
  - when: put off cinema
    text: >-
      Take Y = {dinner}. succ(Y) hides dancing, so cinema has no
      counterargument, and "each one excludes dinner" holds vacuously.
  - when: solution 2
    text: >-
      The printed rule would have put off dinner and lost this solution.
  - when: end
    text: >-
      The repair takes succ of a set of queries, as P9 does, and not of the
      decisions that move. Here it rightly never fires.
