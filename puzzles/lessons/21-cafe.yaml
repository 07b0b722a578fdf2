kind: logic
title: Plain backtracking
about: >-
  One drink and one sweet. The drink is settled first, and cake is better than
  a biscuit. Ordinary search makes each decision or leaves it out, and needs
  no reason for leaving it out.
question: >-
  How many of its leaves are preferred solutions?
settings: {algorithm: plain}
decisions: [tea, coffee, cake, biscuit]
conflicts: [[tea, coffee], [cake, biscuit]]
levels: [[tea, coffee], [cake], [biscuit]]
notes:
  - when: start
    text: >-
      Each choice has two branches: make the decision, or leave it out. Press
      f to go to the first leaf that is not preferred.
  - when: maximal
    text: >-
      Nothing spoke against the cake, and it was left out all the same. At
      each leaf the sentence says what beats it. Press r to run to the end.
  - when: end
    text: >-
      9 leaves and 17 nodes, for two preferred solutions. Press = to set this
      tree beside that of PBS, which the next lesson explains.
