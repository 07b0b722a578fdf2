# b and c fit on m only before its breaks begin, and not both.
resources: {m: {breaks: [{from: 5, to: 6, every: 2}]}}
activities:
  a: {machines: {n: 1000000000}}
  b: {machines: {m: 3, n: 3}}
  c: {machines: {m: 4, n: 4}}
