package explorer

import "testing"

func TestACSPIsDrawnAsVariables(t *testing.T) {
	file := puzzleFile(t, "q.yaml", `
for: {X: 1..8}
variables: {q(X): 1..8}
facts: [alldifferent(q(X)), alldifferent(q(X) + X), alldifferent(q(X) - X)]
assign: [q(X)]
decisions: {edge: q(8) > 6}
prefer: [q(1) < edge]
`)
	u := open(t, 140, 40, file).press("l l l")
	u.shows(u.layout.picture, "q(1) ✓1 · ✱✗3 ★4 5 6 7 8", "q(8) ★1 2 3 4 5 6 7 8", "edge q(8) > 6", "≺ q(1) < edge")
	u.shows(u.layout.unexplored, "q(1)=5…8", "q(8)=2…8")
	u.clickOn("✗3").sees("q(1)=3 was dropped: it conflicts with q(1)=1.")
}

func TestWhyNamesTheFactsAndNoStartTimes(t *testing.T) {
	open(t, 80, 24, "tweety").press("l l w").sees("“penguin” and “penguin -> bird”").misses("start times")
}
