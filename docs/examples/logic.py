"""A sound counterargument checker for logic puzzles, which reads no formula as text.

    pbsviz audit --random 100 --kind logic --checker 'exec:python3 docs/examples/logic.py'

Only what is linked to the decision, by atoms and variables or by conflicts, can refute it.
"""
import json
import sys

puzzle = json.loads(sys.stdin.readline())["puzzle"]


def symbols(tree):
    if isinstance(tree, bool):
        return set()
    if isinstance(tree, str):
        return {tree}
    if tree[0] == "=":
        return {tree[1]}
    return set().union(*map(symbols, tree[1:]))


decisions = {name: symbols(tree) | {name} for name, tree in puzzle["parsed"]["decisions"].items()}
always = [symbols(fact) for fact in puzzle["parsed"]["facts"]] + [set(c) for c in puzzle["conflicts"]]

for line in sys.stdin:
    question = json.loads(line)
    links = always + [decisions[name] for name in question["made"] + question["pool"]]
    linked, before = decisions[question["decision"]], set()
    while linked != before:
        linked, before = linked.union(*(link for link in links if link & linked)), linked
    print(json.dumps({"possible": any(name in linked for name in question["pool"])}), flush=True)
