kind: logic
title: Diagnosing a dark lamp
about: >-
  No light and no music. Assume that every part works, until the evidence
  forbids it. What a preferred solution leaves out is a diagnosis.
question: >-
  Is the switch ever to blame?
facts:
  - fuse_ok -> power
  - power and switch_ok and bulb_ok -> lamp
  - power and radio_ok -> music
  - not lamp and not music
decisions: [fuse_ok, switch_ok, bulb_ok, radio_ok]
prefer: [switch_ok < bulb_ok]
notes:
  - when: start
    text: >-
      No light and no music. Each decision says that a part works, and the
      switch is trusted more than the bulb.
  - when: made switch_ok
    text: >-
      Only the bulb could speak against the switch, and it is less trusted. So
      no preferred diagnosis blames the switch.
  - when: solution
    text: >-
      First diagnosis: the fuse holds, so both the bulb and the radio are
      broken.
  - when: end
    text: >-
      Second diagnosis: the fuse alone. Both are preferred, because ≺ compares
      single decisions and does not count faults.
