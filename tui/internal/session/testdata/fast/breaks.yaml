# Open this file with `pbsviz FILE`.
kind: exploration
version: 1
name: shop
settings:
  fast: "true"
  tree-only: "false"
puzzle: |
  kind: schedule
  title: Random job shop, 8 jobs × 8 machines, seed 3
  resources:
    M2: {capacity: 1, breaks: [{from: 200, to: 260}]}
    M5: {capacity: 1, breaks: [{from: 240, to: 270, every: 270}]}
  jobs:
    J1: [{M6: 62}, {M1: 89}, {M4: 99}, {M2: 75}, {M8: 23}, {M7: 35}, {M3: 80}, {M5: 18}]
    J2: [{M3: 88}, {M4: 92}, {M2: 38}, {M6: 98}, {M5: 34}, {M8: 48}, {M1: 52}, {M7: 29}]
    J3: [{M6: 21}, {M5: 32}, {M3: 29}, {M8: 19}, {M1: 89}, {M4: 65}, {M2: 38}, {M7: 70}]
    J4: [{M4: 85}, {M8: 42}, {M1: 92}, {M6: 54}, {M2: 62}, {M5: 29}, {M3: 53}, {M7: 45}]
    J5: [{M1: 82}, {M4: 83}, {M3: 16}, {M2: 99}, {M8: 30}, {M6: 47}, {M7: 78}, {M5: 5}]
    J6: [{M5: 62}, {M3: 90}, {M1: 49}, {M2: 8}, {M8: 47}, {M7: 22}, {M4: 99}, {M6: 18}]
    J7: [{M6: 54}, {M2: 80}, {M5: 80}, {M7: 13}, {M4: 21}, {M3: 63}, {M1: 27}, {M8: 58}]
    J8: [{M6: 29}, {M8: 53}, {M3: 27}, {M5: 79}, {M2: 36}, {M1: 38}, {M7: 50}, {M4: 77}]
fold-failed: true
bookmarks:
  - name: put off J8.1@21, step 190
    path: [make J3.1@0, make J6.1@0, make J4.1@0, make J2.1@0, refute J8.1@21]
    steps: 7
search:
  path: [make J3.1@0, make J6.1@0, make J4.1@0, make J2.1@0, refute J8.1@21]
  steps: 9
