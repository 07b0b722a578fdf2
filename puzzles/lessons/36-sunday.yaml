kind: logic
title: "P6: a query that nothing can refute"
about: >-
  A lie-in leaves no time for a run, and all three sports are too much. There
  is also a drink to choose.
question: >-
  Only the run can refute the lie-in. What happens when it is put off as well?
decisions: [lie_in, run, swim, cycle, tea, coffee]
conflicts:
  - [lie_in, run]
  - [run, swim, cycle]
  - [tea, coffee]
notes:
  - when: start
    text: >-
      All three sports are too much, and a lie-in leaves no time to run. Press n
      twice and then →, to reach the branch without the lie-in.
  - when: put off lie_in
    text: >-
      lie_in is in Q, and run is its only counterargument. Press f to go to the
      next dead end.
  - when: put off run
    text: >-
      run is put off too. Swimming and cycling together could refute it, but
      what is left to refute lie_in?
  - when: P6
    text: >-
      With run put off too, nothing can refute lie_in, and P6 sees it at once.
      Without P6 a drink is chosen first: 15 nodes instead of 13.
