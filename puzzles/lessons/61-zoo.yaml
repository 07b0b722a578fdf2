kind: logic
title: Brewka's levels
about: >-
  Tweety is a penguin and Opus is just a bird. Each default is written once,
  with a variable, and stands for a copy for each animal. The defaults come in
  levels: all of one level are better than all of the next.
question: >-
  Which copies survive, and does the search have any choice?
for: {X: [tweety, opus]}
facts: [penguin(tweety), bird(X), not penguin(opus)]
decisions:
  walks(X): penguin(X) -> not flies(X)
  soars(X): bird(X) -> flies(X)
levels:
  - [walks(X)]
  - [soars(X)]
notes:
  - when: start
    text: >-
      Both defaults about penguins are better than both about birds. Within a
      level, none is better than another.
  - when: dropped soars(tweety)
    text: >-
      The first level is settled before the second begins. Only the copy for
      Tweety conflicts with it.
  - when: end
    text: >-
      Opus flies and Tweety does not. With no conflict inside a level, there
      is one solution and no choice.
