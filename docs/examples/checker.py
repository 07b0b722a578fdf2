"""A sound counterargument checker for schedules.

    pbsviz audit --random 100 --checker 'exec:python3 docs/examples/checker.py'
"""
import json
import sys

activities = json.loads(sys.stdin.readline())["puzzle"]["activities"]


def resources(entry):
    """What a decision, or an entry of the pool, holds while it runs."""
    held = set(activities[entry["activity"]]["uses"])
    return held | {entry["machine"]} if "machine" in entry else held


for line in sys.stdin:
    question = json.loads(line)
    decision = question["decision"]
    rivals = [
        entry["activity"]
        for entry in question["pool"]
        if resources(entry) & resources(decision) and entry["from"] < decision["end"]
    ]
    why = "rivals: " + (", ".join(rivals) or "none")
    print(json.dumps({"possible": bool(rivals), "why": why}), flush=True)
