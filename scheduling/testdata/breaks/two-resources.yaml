# While a runs, r has room for b only when s has none.
resources:
  r: {capacity: 2, breaks: [{from: 0, to: 1, every: 2, capacity: 1}]}
  s: {capacity: 2, breaks: [{from: 1, to: 2, every: 2, capacity: 1}]}
activities:
  a: {duration: 1000000000, uses: {r: 1, s: 1}}
  b: {duration: 1, uses: {r: 1, s: 1}}
