# b never fits on m, and a break far away must not hide that.
resources: {m: {breaks: [{from: 1, to: 2, every: 2}, {from: 100000000000, to: 100000000001}]}}
activities:
  a: {machines: {n: 1000000000}}
  b: {machines: {m: 2, n: 2}}
