kind: schedule
jobs:
  gear: [{mill: 2, laser: 4}, {press: 2}]
  axle: [{mill: 3, laser: 6}, {press: 1}]
  hub: [{mill: 1, laser: 2}]
