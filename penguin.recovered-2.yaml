kind: logic
title: A conclusion is withdrawn
about: 'Tweety is a bird. As a rule birds fly, and lay eggs. These two defaults are decisions: each is made unless the facts forbid it. So Tweety flies.'
question: What becomes of that conclusion when we learn that Tweety is a penguin?
settings: {algorithm: plain}
facts:
  - bird
  - penguin -> not flies
  - penguin
decisions:
  birds_fly: bird -> flies
  birds_lay_eggs: bird -> lays_eggs
notes:
  - when: start
    text: What the facts and a preferred solution entail is a conclusion. Press r to see the conclusions.
  - when: end
    text: The one solution makes both defaults, so Tweety flies, and is no penguin. Press e and then space, to switch on the fact penguin.
