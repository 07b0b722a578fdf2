kind: logic
title: Configuring a bicycle
about: >-
  The catalogue is Γ and the customer's wishes are the decisions. Each
  preferred solution is a bicycle that no better wish argues against.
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
