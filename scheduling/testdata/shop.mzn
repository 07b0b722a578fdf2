% A job shop under each objective, for comparing with Gecode. See figures_test.go.
include "gecode.mzn";

enum Objective = {makespan, completion, max_lateness, tardiness, late_jobs};
Objective: objective;
int: jobs;
int: machines;
set of int: Job = 1..jobs;
set of int: Step = 1..machines;
array[Job, Step] of int: machine;
array[Job, Step] of int: duration;
array[Job] of int: due;
array[Job] of int: weight;

int: horizon;
array[Job, Step] of var 0..horizon: start;
array[Job] of var int: finish = [start[j, machines] + duration[j, machines] | j in Job];

constraint forall(j in Job)(finish[j] <= horizon);
constraint forall(j in Job, k in 2..machines)(start[j, k - 1] + duration[j, k - 1] <= start[j, k]);
constraint forall(m in Step)(gecode_schedule_unary(
  [start[j, k] | j in Job, k in Step where machine[j, k] = m],
  [duration[j, k] | j in Job, k in Step where machine[j, k] = m]));

% One variable for the order of each pair on a machine, so that the search can branch on it.
array[Step, Job, Job] of var bool: before;
constraint forall(m in Step, i, j in Job where i >= j)(not before[m, i, j]);
constraint forall(i, j in Job where i < j, k, l in Step where machine[i, k] = machine[j, l])(
  (before[machine[i, k], i, j] <-> start[i, k] + duration[i, k] <= start[j, l]) /\
  (not before[machine[i, k], i, j] <-> start[j, l] + duration[j, l] <= start[i, k]));

var int: value =
  if objective = makespan then max(finish)
  elseif objective = completion then sum(j in Job)(weight[j] * finish[j])
  elseif objective = max_lateness then max(j in Job)(finish[j] - due[j])
  elseif objective = tardiness then sum(j in Job)(weight[j] * max(0, finish[j] - due[j]))
  else sum(j in Job)(weight[j] * (finish[j] > due[j]))
  endif;

solve :: seq_search([
  bool_search(array1d(before), dom_w_deg, indomain_min),
  int_search(array1d(start), smallest, indomain_min)
]) minimize value;

output ["value=\(value)\n"];
