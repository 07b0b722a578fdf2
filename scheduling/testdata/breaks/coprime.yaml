# Only two of the three fit into the shallow breaks.
resources:
  r:
    capacity: 3
    breaks: [{from: 1, to: 2, every: 7, capacity: 2}, {from: 2, to: 4, every: 11, capacity: 2}, {from: 0, to: 1, every: 13, capacity: 2}]
activities:
  a: {duration: 1000000000, uses: {r: 1}}
  b: {duration: 1000000000, uses: {r: 1}}
  c: {duration: 999999999, uses: {r: 1}}
  d: {duration: 3, uses: {r: 2}}
