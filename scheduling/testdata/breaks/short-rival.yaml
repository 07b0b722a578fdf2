# b would refute a only in a break, half way through it.
resources: {r: {capacity: 2, breaks: [{from: 1, to: 2, every: 2, capacity: 1}]}}
activities:
  a: {duration: 1000000000, uses: {r: 1}}
  b: {duration: 2, uses: {r: 1}, release: 500000000}
