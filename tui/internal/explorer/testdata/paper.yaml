kind: schedule
preferences: paper
activities:
  a: {machines: {M0: 2, M1: 4}, release: 2}
  b: {machines: {M0: 3, M1: 4}, release: 1}
  c: {machines: {M0: 3, M1: 2}}
