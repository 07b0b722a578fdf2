package explorer

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestABestDecisionNeverWaits(t *testing.T) {
	bestWaits := regexp.MustCompile(`★ \S+ +waits`)
	for _, lesson := range []string{"picnic", "night-watch", "zoo"} {
		for u := open(t, 80, 24, lesson); !u.snapshot.Done; u.press("right") {
			if bestWaits.MatchString(u.screen()) {
				t.Fatalf("a best decision waits:\n%s", u.screen())
			}
		}
	}
	open(t, 80, 24, "night-watch").press("right").sees("· ann_sleeps waits")
}

func TestTheEndOfALessonLeadsToTheNext(t *testing.T) {
	all := puzzles.Builtins()
	for i, p := range all[:len(all)-1] {
		u := open(t, 80, 24, p.Name).press("r")
		u.until(func() bool { return u.snapshot.Done }).sees("O lessons")
		if got := u.press("O enter").snapshot.Puzzle.Name; got != all[i+1].Name {
			t.Errorf("%s comes after %s, want %s", got, p.Name, all[i+1].Name)
		}
	}
}

func TestTheFirstLessonExplainsItsWords(t *testing.T) {
	u := open(t, 80, 24, "packing").sees("a best one (★: nothing left is better)")
	u.press("r").sees("in some solution follows credulously", "in all, sceptically")
}

func TestTheSolutionsLeaveRoomForTheDecisions(t *testing.T) {
	for _, lesson := range []string{"sunday", "road-trip", "adder", "zoo", "bike"} {
		open(t, 80, 24, lesson).press("r").sees("╭ Decisions ─", "◆1")
	}
}

func TestUHasAnotherNameInPlaceOfAWord(t *testing.T) {
	u := open(t, 80, 24, "factory")
	u.shows(u.layout.unexplored, "★bench.1@0… ★chair.1@0… 34 more")
}

func TestTenMachinesFitASmallScreen(t *testing.T) {
	u := open(t, 80, 24, randomShop(t, 10, 10, 1)).press("right right")
	for _, machine := range u.snapshot.Puzzle.Schedule.Resources {
		u.shows(u.layout.picture, fmt.Sprint("│", machine.Name))
	}
}

func TestAJumpToTheOptimumShowsWhatItHangsFrom(t *testing.T) {
	u := open(t, 80, 24, "factory").press("n r")
	u.shows(u.layout.tree, "▶◆ 43", "chair.2@3")
}

func TestTheMapHasLinesInASCII(t *testing.T) {
	u := openWith(t, 80, 24, setup{Puzzle: "factory", ASCII: true}).press("r")
	rows := u.drawnTree()
	shape := strings.Join(rows[len(rows)-3:], "\n")
	if strings.Count(shape, "*") != 1 || !strings.Contains(shape, "---") {
		t.Errorf("the cursor is not the one star among lines:\n%s", u.screen())
	}
}

func TestABranchOfP10IsToldFromTheChoiceUnderIt(t *testing.T) {
	u := open(t, 80, 24, "night-watch").press("right right")
	u.shows(u.layout.tree, "✓ann_watches ✓bob_watches")
}
