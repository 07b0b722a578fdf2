kind: logic
title: The Nixon diamond
about: >-
  Two defaults clash and neither is preferred. Watch the first choice, and how
  the decision that is left out has to be refuted.
facts: [quaker, republican]
decisions:
  dove: quaker -> pacifist
  hawk: republican -> not pacifist
