kind: logic
title: A default read backwards
about: >-
  As a rule birds fly. Of Opus we know only that he does not. A default here is
  a plain formula, and bird -> flies says the same as not flies -> not bird.
question: >-
  Does anything follow about whether Opus is a bird?
facts: [not flies]
decisions:
  birds_fly: bird -> flies
whatif:
  - assume: bird
    note: >-
      So Opus is a bird after all. The default is dropped, and not bird is
      withdrawn: what is read backwards is only a default too.
notes:
  - when: start
    text: >-
      Reiter's default bird : flies / flies needs bird to be known first, so it
      would say nothing here. Ours has no such prerequisite.
  - when: end
    text: >-
      not bird follows, by contraposition. Whether that is wanted depends on
      the story. Press e and then space, to learn more of Opus.
