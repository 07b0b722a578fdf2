"""A sound counterargument checker for schedules.

    pbsviz audit --random 100 --checker 'exec:python3 docs/examples/checker.py'
"""
import json
import sys

puzzle = json.loads(sys.stdin.readline())["puzzle"]


def amount(entry, resource):
    """What a decision, or an entry of the pool, holds of a resource while it runs."""
    uses = puzzle["activities"][entry["activity"]]["uses"]
    return uses.get(resource, 0) + (entry.get("machine") == resource)


def may_run_short(question, resource):
    """Whether all rivals at once, with what is made, leave the decision too little."""
    decision = question["decision"]
    rivals = [e for e in question["pool"] if e["from"] < decision["end"]]
    made = [e for e in question["made"] if e["start"] < decision["end"] and e["end"] > decision["start"]]
    own, taken, wanted = (sum(amount(e, resource) for e in part) for part in ([decision], made, rivals))
    return own > 0 and wanted > 0 and own + taken + wanted > puzzle["resources"][resource]


for line in sys.stdin:
    question = json.loads(line)
    short = [resource for resource in puzzle["resources"] if may_run_short(question, resource)]
    why = "may run short of: " + (", ".join(short) or "nothing")
    print(json.dumps({"possible": bool(short), "why": why}), flush=True)
