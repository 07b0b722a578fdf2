kind: schedule
title: Three jobs on three machines
jobs:
  table: [{saw: 3}, {drill: 2}, {lathe: 2}]
  shelf: [{drill: 2}, {lathe: 1}, {saw: 4}]
  chair: [{saw: 2}, {lathe: 3}, {drill: 3}]
