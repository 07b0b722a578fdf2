package explorer

import (
	"regexp"
	"slices"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

func TestALogicSearchEndsOnItsSolutions(t *testing.T) {
	u := open(t, 80, 24, "nixon").press("r").misses("A made").misses("nothing │")
	u.shows(u.layout.answer, "2 preferred solutions", "dove ✓ · follows credulously", "pacifist true false follows credulously", "quaker true true follows sceptically")
	u.shows(u.layout.tree, "◆1", "▶◆2")
	u.press("n").shows(u.layout.tree, "▶◆1")
	u.clickOn("false").shows(u.layout.tree, "▶◆2")
	u.shows(u.layout.answer, "▶◆2")

	u = open(t, 80, 24, "bike").press("r")
	u.shows(u.layout.answer, "◆1 ◆2 ▶◆3 in", "sporty · ✓ ✓ some")

	// The last step of cafe is a dead end.
	u = openWith(t, 80, 24, setup{Puzzle: "cafe", Step: 29})
	u.shows(u.layout.answer, "tea ✓ ·", "coffee · ✓", "cake ✓ ✓", "biscuit · ·")
	u.press("left").sees("A made").misses("preferred solutions ─")
}

func TestTheTableFollowsTheSelectedSolution(t *testing.T) {
	u := open(t, 80, 24, puzzleFile(t, "pairs.yaml", "kind: logic\ndecisions: [a, b, c, d, e, f, g, h]\nconflicts: [[a, b], [c, d], [e, f], [g, h]]"))
	u.press("r").sees("16 preferred solutions", "–16 of 16").press("n").sees("1–")
	for range 16 {
		at := slices.IndexFunc(u.snapshot.Excerpt.Rows, func(r session.Row) bool { return r.Cursor })
		number := u.snapshot.Excerpt.Rows[at].Number
		if made := u.snapshot.Solutions[number-1].Made; !slices.Equal(made, u.snapshot.State.A) {
			t.Fatalf("solution %d is %v, and its leaf has %v", number, made, u.snapshot.State.A)
		}
		u.shows(u.layout.answer, regexp.MustCompile(`▶◆\d+`).FindString(ansi.Strip(u.layout.tree.View()))+" ")
		u.press("n")
	}
}

func TestAShopEndsOnItsOptimum(t *testing.T) {
	u := open(t, 80, 24, "workshop")
	for !u.snapshot.Done {
		u.press("right")
	}
	if u.snapshot.Step.Effect != engine.Fail {
		t.Fatal("the last step is no dead end")
	}
	u.sees("Optimal schedule: makespan 10", "table ends 10", "shelf ends 6").misses("U unexplored")
	u.press("V").misses("Optimal schedule").press("V } w").sees("Optimal schedule", "▶◆ 10")
	open(t, 80, 24, "late-orders").press("r").sees("Optimal schedule", "due", "late")
}

func TestABarKeepsItsStep(t *testing.T) {
	cut := regexp.MustCompile(`[^\pL.](be|ch|cr|fr|sh|ta)[^\pL.]`)
	for _, width := range []int{64, 80, 110} {
		u := open(t, width, 24, "factory").press("r")
		if name := cut.FindString(ansi.Strip(u.layout.picture.View())); name != "" {
			t.Errorf("a bar is called %q:\n%s", name, u.screen())
		}
	}
}

func TestALeafThatRestsOnASideSearchIsMarked(t *testing.T) {
	u := open(t, 140, 40, randomShop(t, 10, 8, 1), "fast=true").press("r").sees("a proof by a side search")
	u.shows(u.layout.tree, "⊗", "⊗ by a side search's proof")
	open(t, 140, 40, "factory").press("r").misses("⊗")
}
