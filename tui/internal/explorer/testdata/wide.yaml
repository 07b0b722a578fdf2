kind: schedule
title: "車間 \e[31mred 👩‍🔧"
jobs:
  机械加工的第一项非常长的工作名称: [{旋盤: 3}, {"a machine with a very long name indeed": 2}]
  "é\e[2J👩‍🔧": [{旋盤: 2}, {"a machine with a very long name indeed": 1}]
