package explorer

import (
	"os"
	"strings"
	"testing"
)

func TestExportAsksBeforeItReplaces(t *testing.T) {
	path := puzzleFile(t, "tree.svg", "mine")
	holds := func(want string) {
		t.Helper()
		if got, _ := os.ReadFile(path); !strings.HasPrefix(string(got), want) {
			t.Fatalf("the file holds %.60q, want %q", got, want)
		}
	}
	u := open(t, 80, 24, "workshop").press("x").sees("tree .svg").misses("schedule .csv")
	u.press("enter").sees("workshop-tree.svg").write(path).press("enter").sees("y replace").press("n")
	holds("mine")
	u.press("x enter").write(path).press("enter y").sees("Wrote")
	holds("<svg")
	u.press("r x / .csv enter").sees("optimal: makespan 10").write(path).press("enter y")
	holds("activity,job,machine,start,end,duration\ntable.1,table,saw,")
}

func TestExportOfALogicPuzzleIsItsTree(t *testing.T) {
	open(t, 80, 24, "nixon").press("r x").sees("tree .tex").misses("schedule")
}
