kind: logic
title: The Yale shooting
about: Hanks and McDermott's story. A gun is loaded at time 0. We wait, and at time 1 fire it at Fred, who is alive. By default, things stay as they are.
question: Does it follow that Fred is dead at time 2?
facts:
  - loaded(0)
  - alive(1)
  - loaded(1) -> not alive(2)
decisions:
  stays_loaded: loaded(0) -> loaded(1)
  stays_alive: alive(1) -> alive(2)
prefer:
  - stays_loaded < stays_alive
notes:
  - when: start
    text: The gun cannot stay loaded while Fred stays alive. Nothing says which of the two gives way.
  - when: solution
    text: 'The story that we expect: the gun stays loaded, and Fred dies.'
  - when: end
    text: In the second solution the gun unloads itself as we wait. So Fred's death follows only credulously. Press e and then space, for a repair.
