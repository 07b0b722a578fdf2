objective: tardiness
resources: {r: {capacity: 2, breaks: [{from: 1, to: 2, every: 3, capacity: 1}]}}
activities:
  a: {duration: 1000000000, uses: {r: 1}, due: 1000000000}
  b: {duration: 1000000000, uses: {r: 1}, due: 1000000000}
  c: {duration: 2, uses: {r: 1}, due: 10}
