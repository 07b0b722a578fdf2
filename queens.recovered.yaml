kind: logic
title: 'A CSP: four queens'
about: Four queens stand in the rows a to d, and each variable is a queen's column. No two share a column or a diagonal. The decisions are the paper's x = v, and an earlier column is better.
question: Why does the search never try a queen in the corner?
variables:
  a: 1..4
  b: 1..4
  c: 1..4
  d: 1..4
facts:
  - alldifferent(a, b, c, d)
  - alldifferent(a, b+1, c+2, d+3)
  - alldifferent(a, b-1, c-2, d-3)
  - a < b
assign: [a, b, c, d]
notes:
  - when: start
    text: A textbook's search would put a in column 1, and meet dead ends further down. PBS takes its consistency test to be complete.
  - when: dropped a=1
    text: 'The test looks all the way ahead: no solution has a=1, so it goes at once. The textbook''s search is hidden inside that test.'
  - when: made a=2
    text: Only one solution has a=2, so A already entails the other three columns. The rest of this branch has no choice.
  - when: put off a=2
    text: a=3 is worse and must wait, so another queen has to refute a=2.
  - when: end
    text: Two solutions and no dead end. Each is the first that one meets in some order of deciding the variables.
