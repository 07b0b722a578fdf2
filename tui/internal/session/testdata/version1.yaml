# Open this file with `pbsviz FILE`.
kind: exploration
version: 1
name: shop
settings:
  algorithm: pbs1
  select: earliest
puzzle: |
  kind: schedule
  title: Three jobs on three machines
  jobs:
    table: [{saw: 3}, {drill: 2}, {lathe: 2}]
    shelf: [{drill: 2}, {lathe: 1}, {saw: 4}]
    chair: [{saw: 2}, {lathe: 3}, {drill: 3}]
moves:
  - at:
      path: []
      steps: 0
    choose: refute table.1@0
  - at:
      path: [refute table.1@0, make shelf.1@0, make chair.1@0, make shelf.2@2, make table.1@2]
      steps: 2
    resume: [refute table.1@0, make shelf.1@0, make chair.1@0, refute shelf.2@2]
view:
  path: [refute table.1@0, make shelf.1@0, make chair.1@0, refute shelf.2@2, make table.1@2]
  steps: 2
bookmarks:
  - name: make table.1@2, step 10
    path: [refute table.1@0, make shelf.1@0, make chair.1@0, make shelf.2@2, make table.1@2]
    steps: 2
search:
  path: [refute table.1@0, make shelf.1@0, make chair.1@0, refute shelf.2@2, make table.1@2, make chair.2@2]
  steps: 3
