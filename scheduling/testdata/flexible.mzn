% A shop with alternative machines, for comparing with Gecode. See figures_test.go.
include "gecode.mzn";

int: jobs;
int: steps;
int: machines;
set of int: Operation = 1..jobs * steps;
set of int: Machine = 1..machines;
array[Operation, Machine] of int: takes; % 0 where the machine cannot do it

int: horizon;
array[Operation] of var 0..horizon: start;
array[Operation] of var Machine: machine;
array[Operation] of var 1..max(takes): duration;
array[Operation, Machine] of var bool: on = array2d(Operation, Machine, [machine[o] = m | o in Operation, m in Machine]);
var 0..horizon: value;

constraint forall(o in Operation)(
  duration[o] = takes[o, ..][machine[o]] /\
  start[o] + duration[o] <= if o mod steps = 0 then value else start[o + 1] endif);

constraint forall(m in Machine)(
  let { array[int] of int: able = [o | o in Operation where takes[o, m] > 0] } in
  sum(o in able)(takes[o, m] * on[o, m]) <= value /\
  if length(able) > 1 then
    gecode_schedule_unary_optional([start[o] | o in able], [takes[o, m] | o in able], [on[o, m] | o in able])
  endif);

solve :: seq_search([
  int_search(duration, dom_w_deg, indomain_min),
  bool_search(array1d(on), dom_w_deg, indomain_max),
  int_search(start, dom_w_deg, indomain_split),
  int_search([value], input_order, indomain_min)
]) minimize value;

output ["value=\(value)\n"];
