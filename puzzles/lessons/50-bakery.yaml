kind: schedule
title: A first shop
about: >-
  A sponge and a loaf each need the mixer and then the oven. A decision is a
  start time, such as loaf.1@0. It is better than every start from its own end
  on. The aim is to finish early.
question: >-
  The greedy schedule mixes the sponge first. What must happen before PBS may
  delay it?
jobs:
  sponge: [{mixer: 2}, {oven: 1}]
  loaf: [{mixer: 3}, {oven: 4}]
notes:
  - when: start
    text: >-
      sponge.1@0 starts the sponge's first step at 0. It conflicts with loaf.1@0,
      since both need the mixer. Press → to try it first.
  - when: P3
    text: >-
      Starts come in ranges: loaf.1@0…1 is a start at 0 or 1, and sponge.1@1… is
      any start from 1 on.
  - when: solution
    text: >-
      A first schedule. Its last end, the makespan, is 9. From now on only a
      shorter one is wanted: 9 is the time to beat.
  - when: put off sponge.1@0
    text: >-
      The sponge may not be delayed just like that. Its start at 0 is put off,
      and something has to take the mixer from it.
  - when: refuted sponge.1@0
    text: >-
      The loaf has taken the mixer. That refutes the query, as coffee refuted
      tea, and the sponge gets its next start.
  - when: solution 2
    text: >-
      This one ends at 8, and beats the first. No branch is left, so 8 is
      optimal.
