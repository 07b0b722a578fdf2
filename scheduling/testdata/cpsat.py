"""Solves a model.Problem, given as JSON on standard input, with CP-SAT on one thread.

Usage: python cpsat.py HORIZON SECONDS
It prints "value seconds proved". The seconds are CPU time, without building the model.
"""

import json
import sys
import time

from ortools.sat.python import cp_model

problem = json.load(sys.stdin)
horizon, limit = int(sys.argv[1]), float(sys.argv[2])
model = cp_model.CpModel()
held = [[] for _ in problem["Resources"]]  # (interval, amount)

starts, ends = [], []
for activity in problem["Activities"]:
    start = model.NewIntVar(activity["Release"], horizon, "")
    modes = activity["Modes"]
    if len(modes) == 1:
        end = start + modes[0]["Duration"]
        whole = model.NewFixedSizeIntervalVar(start, modes[0]["Duration"], "")
        held[modes[0]["Machine"]].append((whole, 1))
    else:
        end = model.NewIntVar(0, horizon, "")
        duration = model.NewIntVarFromDomain(cp_model.Domain.FromValues([mode["Duration"] for mode in modes]), "")
        whole = model.NewIntervalVar(start, duration, end, "")
        chosen = [model.NewBoolVar("") for _ in modes]
        model.AddExactlyOne(chosen)
        for mode, on in zip(modes, chosen):
            model.Add(duration == mode["Duration"]).OnlyEnforceIf(on)
            held[mode["Machine"]].append((model.NewOptionalFixedSizeIntervalVar(start, mode["Duration"], on, ""), 1))
    for use in activity["Uses"] or []:
        held[use["Resource"]].append((whole, use["Amount"]))
    model.Add(end <= horizon)
    starts.append(start)
    ends.append(end)

followed = set()
for activity, start in zip(problem["Activities"], starts):
    for before in activity["After"] or []:
        model.Add(start >= ends[before])
        followed.add(before)

# The breaks of one resource must not overlap.
for each in problem["Breaks"] or []:
    lost = problem["Resources"][each["Resource"]]["Capacity"] - each["Capacity"]
    for begins in range(each["From"], horizon, each["Every"] or horizon):
        held[each["Resource"]].append((model.NewFixedSizeIntervalVar(begins, each["To"] - each["From"], ""), lost))

for resource, users in zip(problem["Resources"], held):
    intervals = [interval for interval, _ in users]
    if resource["Capacity"] == 1:
        model.AddNoOverlap(intervals)
    else:
        model.AddCumulative(intervals, [amount for _, amount in users], resource["Capacity"])


def cost(activity, end):
    if problem["Objective"] == "completion":
        return end
    if problem["Objective"] == "tardiness":
        tardiness = model.NewIntVar(0, horizon, "")
        model.Add(tardiness >= end - activity["Due"])
        return tardiness
    late = model.NewBoolVar("")
    model.Add(end <= activity["Due"]).OnlyEnforceIf(late.Not())
    return late


last = [(activity, ends[a]) for a, activity in enumerate(problem["Activities"]) if a not in followed]
by_makespan = problem["Objective"] in ("", "makespan")
if by_makespan:
    makespan = model.NewIntVar(0, horizon, "")
    for _, end in last:
        model.Add(makespan >= end)
    model.Minimize(makespan)
else:
    model.Minimize(sum(activity["Weight"] * cost(activity, end) for activity, end in last))

solver = cp_model.CpSolver()
solver.parameters.num_search_workers = 1
solver.parameters.max_time_in_seconds = limit
# The linear relaxation helps it with a sum, and slows it down on the makespan.
solver.parameters.linearization_level = 0 if by_makespan else 1
began = time.process_time()
status = solver.Solve(model)
print(round(solver.ObjectiveValue()), time.process_time() - began, status == cp_model.OPTIMAL)
