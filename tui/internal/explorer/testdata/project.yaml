kind: schedule
resources: {crew: 3, crane: 1}
activities:
  dig: {duration: 2, uses: {crew: 2}}
  fence: {duration: 3, uses: {crew: 2}}
  order: {duration: 1, uses: {crew: 1}, release: 1}
  pour: {duration: 2, uses: {crew: 2, crane: 1}, after: [dig, order]}
  lift: {duration: 2, uses: {crew: 1, crane: 1}, after: [order], due: 8}
  done: {duration: 0, after: [pour, lift, fence]}
