package explorer

import (
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestCompareAccountsForTheWholeDifference(t *testing.T) {
	open(t, 80, 24, "cafe-again").press("=").sees("9 nodes", "3 nodes", "P7 would save 6 nodes",
		"The left tree has 6 nodes more: 3 that the other search rules out (⊘) and 3 where it needs no choice (=).")
	open(t, 80, 24, "workshop", "all=true").press("=").sees("191 nodes", "33 nodes", "P7 would save 158 nodes")
}

func TestCompareCutsNothingInALesson(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		u := start(t, 80, 24, Options{Puzzle: p, Look: plain})
		for _, key := range []string{"=", "n", "n", "tab"} {
			if screen := u.press(key).screen(); strings.Contains(screen, "…") {
				t.Errorf("%s, after %s:\n%s", p.Name, key, screen)
				break
			}
		}
	}
}
