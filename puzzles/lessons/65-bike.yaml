kind: logic
title: Configuring a bicycle
about: >-
  The catalogue is Γ, and the customer's wishes are the decisions. Each
  preferred solution is a bicycle that no better wish argues against.
question: >-
  Is any wish granted in every bicycle?
variables:
  frame: [steel, carbon]
  gears: [hub, derailleur]
  drive: [belt, chain]
facts:
  - drive = belt -> gears = hub
  - frame = carbon -> not rack and gears = derailleur
decisions:
  luggage: rack
  light: frame = carbon
  clean: drive = belt
  sporty: gears = derailleur
prefer: [luggage < sporty, light < clean]
notes:
  - when: start
    text: >-
      A belt needs hub gears. A carbon frame takes no rack and needs a
      derailleur. Watch what A entails as wishes are granted.
  - when: made luggage
    text: >-
      One wish settles another part: the rack entails a steel frame.
  - when: made light
    text: >-
      Carbon entails a derailleur, and so a chain. The better wish for a light
      bicycle has ruled out the belt.
  - when: end
    text: >-
      Three bicycles to offer. Each wish is in some of them and none is in all,
      so the customer still has to choose.
