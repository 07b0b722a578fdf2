kind: logic
title: Diagnosing a dark lamp
about: >-
  Assume that every part works, until the evidence forbids it. What a
  preferred solution leaves out is a diagnosis.
facts:
  - fuse_ok -> power
  - power and switch_ok and bulb_ok -> lamp
  - power and radio_ok -> music
  - not lamp and not music
decisions: [fuse_ok, switch_ok, bulb_ok, radio_ok]
prefer: [switch_ok < bulb_ok]
