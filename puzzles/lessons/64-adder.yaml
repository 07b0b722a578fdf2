kind: logic
title: Diagnosing a circuit
about: >-
  Reiter's full adder is given 1, 0 and 1, and wrongly shows a sum of 1 and no
  carry. Each decision says that a gate works. What a solution leaves out is a
  diagnosis.
question: >-
  Which gates could be broken, and how does that follow from the two
  conflicts?
facts: [a and not b and c, sum and not carry]
decisions:
  xor1: p <-> a xor b
  xor2: sum <-> p xor c
  and1: q <-> a and b
  and2: r <-> p and c
  or1: carry <-> q or r
notes:
  - when: start
    text: >-
      The sum shows that xor1 or xor2 is broken. The carry shows that xor1,
      and2 or or1 is. A diagnosis takes a gate from each conflict.
  - when: made and1
    text: >-
      and1 is in no conflict, so it is in every solution and in no diagnosis.
  - when: put off xor1
    text: >-
      xor1 is in both conflicts. Blaming it alone explains everything, but
      only once the other gates have refuted it.
  - when: end
    text: >-
      Three diagnoses, all minimal, each found once: xor2 with or1, xor2 with
      and2, and xor1 alone. For Reiter's method, type :hitting and enter.
