# Open this file with `pbsviz FILE`.
kind: exploration
version: 1
name: r5
settings:
  fast: "true"
puzzle: |
  kind: schedule
  jobs:
    J1: [{M9: 21}, {M4: 15}, {M5: 48}, {M6: 61}, {M7: 32}, {M8: 49}, {M0: 70}, {M1: 14}, {M3: 74}, {M2: 32}]
    J2: [{M0: 17}, {M3: 17}, {M6: 1}, {M2: 1}, {M1: 27}, {M8: 28}, {M5: 22}, {M9: 22}, {M7: 38}, {M4: 41}]
    J3: [{M3: 54}, {M8: 22}, {M9: 19}, {M1: 34}, {M5: 9}, {M6: 43}, {M7: 39}, {M4: 78}, {M0: 76}, {M2: 1}]
    J4: [{M9: 62}, {M5: 61}, {M1: 91}, {M2: 23}, {M6: 8}, {M8: 33}, {M3: 3}, {M4: 96}, {M7: 46}, {M0: 52}]
    J5: [{M0: 80}, {M8: 26}, {M6: 16}, {M2: 97}, {M3: 32}, {M4: 60}, {M9: 45}, {M1: 66}, {M5: 46}, {M7: 68}]
    J6: [{M4: 27}, {M7: 44}, {M1: 66}, {M9: 79}, {M5: 47}, {M2: 19}, {M6: 44}, {M0: 36}, {M8: 90}, {M3: 70}]
    J7: [{M1: 21}, {M4: 93}, {M5: 7}, {M2: 11}, {M9: 77}, {M0: 69}, {M7: 52}, {M6: 5}, {M3: 31}, {M8: 95}]
    J8: [{M9: 43}, {M5: 27}, {M4: 17}, {M3: 94}, {M8: 73}, {M6: 17}, {M1: 81}, {M0: 53}, {M2: 14}, {M7: 22}]
    J9: [{M6: 63}, {M5: 89}, {M2: 94}, {M0: 41}, {M3: 62}, {M7: 36}, {M1: 38}, {M8: 61}, {M9: 52}, {M4: 19}]
    J10: [{M1: 66}, {M6: 71}, {M2: 65}, {M5: 47}, {M3: 9}, {M7: 46}, {M9: 89}, {M0: 76}, {M8: 85}, {M4: 5}]
moves:
  - at:
      path: [make J2.1@0, make J3.1@0]
      steps: 33
    resume: [make J2.1@0, refute J3.1@0]
  - at:
      path: [make J2.1@0, refute J3.1@0, make J9.1@0, make J5.2@110]
      steps: 13
    resume: [make J2.1@0, refute J3.1@0, make J9.1@0, refute J5.2@110]
bookmarks:
  - name: b0
    path: [make J2.1@0, make J3.1@0]
    steps: 10
  - name: b1
    path: [make J2.1@0, refute J3.1@0, make J9.1@0]
    steps: 26
  - name: b2
    path: [make J2.1@0, refute J3.1@0, make J9.1@0, make J5.2@110]
    steps: 3
  - name: b3
    path: [make J2.1@0, refute J3.1@0, make J9.1@0, refute J5.2@110, make J8.3@129]
    steps: 6
search:
  path: [make J2.1@0, refute J3.1@0, make J9.1@0, refute J5.2@110, make J8.3@129]
  steps: 6
