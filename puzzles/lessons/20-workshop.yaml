kind: schedule
title: A small workshop
about: Three pieces of furniture share a saw, a drill and a paint booth.
jobs:
  table: [{saw: 3}, {drill: 2}, {paint: 2}]
  shelf: [{drill: 2}, {saw: 1}, {paint: 3}]
  stool: [{saw: 2}, {paint: 1}, {drill: 3}]
