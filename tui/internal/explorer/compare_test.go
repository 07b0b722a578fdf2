package explorer

import (
	"fmt"
	"testing"

	"github.com/pbsviz/pbsviz/tui/internal/words"
)

func TestCompareHasTheCountsOfEachSearch(t *testing.T) {
	nodes := func(algorithm string) string {
		return words.Count(open(t, 80, 24, "workshop", "all=true", "algorithm="+algorithm).press("r").snapshot.Stats.Nodes, "node")
	}
	for _, size := range [][2]int{{80, 24}, {140, 40}} {
		u := open(t, size[0], size[1], "workshop", "all=true").press("l l =")
		u.sees("PBS1", "P1–P11", nodes("pbs1"), nodes("full"), "Both start here")
		u.press("n").sees("P7 saves", "the right search makes")
		// The settings are those of the side with the cursor.
		u.press("s").sees("Settings of the left side").press("right enter").sees("PBS2", nodes("pbs2"), nodes("full"))
		u.press("n").sees("⊘ P8,P7", "which this side lacks")
		u.press("tab n").sees("rules out no subtree")
		u.press("esc")
		if u.top() != nil || u.snapshot.Stats.Steps != 2 {
			t.Errorf("the exploration has moved to step %d", u.snapshot.Stats.Steps)
		}
	}
}

func TestCompareShowsWhatAWrongCheckerLoses(t *testing.T) {
	open(t, 140, 40, "fuse").press("= G").sees("it loses 1 solution")
	open(t, 140, 40, "fuse", "checker=exact").press("= G").misses("loses")
}

func TestCompareFitsEveryKindAndSize(t *testing.T) {
	for _, puzzle := range []string{"tweety", "night-watch", "garden", "two-ovens"} {
		for _, size := range [][2]int{{minWidth, minHeight}, {80, 24}, {201, 61}} {
			t.Run(fmt.Sprint(puzzle, size), func(t *testing.T) {
				u := open(t, size[0], size[1], puzzle)
				pbs1 := open(t, 80, 24, puzzle, "algorithm=pbs1").press("r").snapshot.Stats.Nodes
				own := solve(t, u.snapshot.Puzzle, u.snapshot.Settings).Stats().Nodes
				for _, key := range []string{"=", "n", "enter", "j", "G", "tab", "G", "z", "k", "N", "g"} {
					u.press(key).sees("PBS1", words.Count(pbs1, "node"), words.Count(own, "node"))
					if size[1] > minHeight {
						u.sees("▶")
					}
				}
				u.press("s").sees("Settings")
			})
		}
	}
}
