# Open this file with `pbsviz FILE`.
kind: exploration
version: 1
name: twins
settings:
  fast: "true"
  tree-only: "false"
puzzle: |
  kind: schedule
  objective: completion
  resources:
    saw: {capacity: 1, breaks: [{from: 8, to: 10, every: 20}]}
    drill: {capacity: 1, breaks: [{from: 13, to: 16}]}
  jobs:
    a: [{saw: 5}, {drill: 3}, {paint: 4}]
    b: [{saw: 5}, {drill: 3}, {paint: 4}]
    c: [{saw: 5}, {drill: 3}, {paint: 4}]
    d: [{drill: 6}, {paint: 2}, {saw: 3}]
    e: [{drill: 6}, {paint: 2}, {saw: 3}]
    f: [{paint: 7}, {saw: 4}, {drill: 2}]
    g: [{paint: 3}, {drill: 5}, {saw: 7}]
fold-failed: true
bookmarks:
  - name: put off a.2@6, step 300
    path: [refute g.1@0, make a.1@0, make d.1@0, make f.1@0, refute a.2@6]
    steps: 2
search:
  path: [refute g.1@0, make a.1@0, make d.1@0, make f.1@0, refute a.2@6]
  steps: 3
