package explorer

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/document"
)

const lateShop = `kind: schedule
objective: tardiness
resources:
  saw: {capacity: 1, breaks: [{from: 2, to: 3}]}
jobs:
  table: {steps: [{saw: 1.5}, {machines: {glue: 1}, setup: 0.5, wait: 2}, {saw: 1}], due: 5, weight: 2}
  stool: {steps: [{saw: 1}], due: 6, deadline: 8}
`

func TestAShopWithLatenessBreaksAndDecimals(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "late.yaml", lateShop))
	u.sees("saw(1.5)", "glue(1.5), with setup 0.5, then wait 2", "╱ break", "◁ due", "table.2@1.5…")
	u.press("/ table.2@2.5 enter").sees("Why? table.2@2.5")
	// table takes 1.5 + 1.5 + 2 + 1, and stool fits in after the break.
	u.press("r").sees("weighted tardiness 2 is optimal", "table ends 6 due 5 1 late weight 2", "stool ends 4 due 6 2 early", "! late")
	u.misses("to beat").misses("critical")
}

func TestEveryPropertyCanBeEdited(t *testing.T) {
	for _, c := range []struct{ property, text, result, want string }{
		{"deadline", "2.5", "infeasible", "deadline: 2.5"},
		{"weight", "3", "5", "weight: 3"},
		{"setup", "0.25", "5.25", "setup: 0.25"},
		{"wait", "2", "7", "wait: 2"},
		{"objective", "completion", "completion 10", "objective: completion"},
		{"breaks of saw", "1 to 2 every 10", "7", "every: 10"},
	} {
		u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoJobs)).press("r e tab /").write(c.property).press("enter")
		u.write(c.text).press("enter").sees("makespan 5 → " + c.result)
		if text, err := puzzles.Marshal(u.snapshot.Puzzle); err != nil || !strings.Contains(string(text), c.want) {
			t.Errorf("%s: got %v\n%s\nwant %s", c.property, err, text, c.want)
		}
		u.press("tab /").write(c.property).press("enter").sees(c.text).write("").press("enter").sees("optimal 5")
		if got := u.snapshot.Puzzle.Schedule.Decimals; got != 0 {
			t.Errorf("%s: %d decimals are left", c.property, got)
		}
	}
}

// Each order by hand must lead to a leaf, or Γ as spelled out differs from the search's.
func TestOrdersByHandHonourBreaksAndWaits(t *testing.T) {
	for wait := range 3 {
		text := fmt.Sprintf(`{resources: {m: {capacity: 1, breaks: [{from: 2, to: 3, every: 5}]}, crew: {capacity: 2, breaks: [{from: 1, to: 4, capacity: 1}]}},
activities: {a: {machines: {m: 1}, uses: {crew: 1}, wait: %d}, b: {machines: {m: 2}, after: [a]}, c: {duration: 2, uses: {crew: 1}}}}`, wait)
		u := open(t, 100, 30, puzzleFile(t, "shop.yaml", text), "all=true").press("D enter")
		for range 10 {
			u.press("s").sees("Its leaf")
		}
	}
}

func TestASavedExplorationRefusesAnotherObjective(t *testing.T) {
	path := filepath.Join(t.TempDir(), "saved.yaml")
	open(t, 80, 24, shop).press("l S").write(path).press("enter")
	source, err := document.NewSource(path, nil)
	if err != nil {
		t.Fatal(err)
	}
	_, _, err = Frames(t.Context(), Options{Source: &source, Load: puzzles.Options{Objective: "tardiness"}, Look: plain}, 80, 24, 1)
	if err == nil || !strings.Contains(err.Error(), "keeps its objective") {
		t.Errorf("got %v", err)
	}
}
