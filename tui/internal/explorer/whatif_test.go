package explorer

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestASwitchedFactWithdrawsAConclusion(t *testing.T) {
	u := open(t, 80, 24, "penguin").press("r").sees("e what if").press("e").sees("[ ] penguin", "flies sceptically")
	u.press("space").sees("[x] penguin", "without penguin with penguin", "flies sceptically withdrawn", "not flies · new: sceptically, by penguin -> not flies;")
	u.sees("lays_eggs sceptically sceptically", "7 nodes", "3 nodes", "this is non-monotonic").misses("more row")
	u.press("u").sees("[ ] penguin", "not flies sceptically withdrawn").misses("non-monotonic")
	u.press("U esc u").sees("withdrawn: penguin and not flies; new: not penguin and flies", "The one solution makes both").misses("solutions 1")
}

func TestEveryOfferOfALessonFits(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		if offers := p.Assumptions(); p.Logic != nil && len(offers) > 0 {
			u := start(t, 80, 24, Options{Puzzle: p, Look: plain}).press("r e space").sees(offers[0].Note).misses("more row")
			u.press("esc").sees(offers[0].Note).seesState()
		}
	}
	// The note says that there is no choice, and PBS1 makes one.
	open(t, 80, 24, "nixon", "algorithm=pbs1").press("e space").misses("no choice")
}

func TestAnyPartCanBeSwitchedAndNewOnesTyped(t *testing.T) {
	u := open(t, 100, 30, "tweety").press("e G space").sees("[ ] penguins_dont < birds_fly", "not flies sceptically withdrawn: only credulously")
	u.press("space up up space").sees("[ ] penguins_dont:", "[-] penguins_dont < birds_fly", "flies · new: sceptically")
	u.press("a").write("shy: bird -> not flies").press("enter").sees("[x] shy: bird -> not flies default", "2 solutions")
	u.press("a").write("shy < birds_f").press("tab enter").sees("[x] shy < birds_fly prefer", "flies only credulously withdrawn")
	u.press("a").write("not bird").press("enter").sees(`cannot hold together with "penguin"`, "› not bird").press("esc")
	u.press("up space").sees("Not changed", `unknown decision "shy"`)
	u.press("down x").misses("[x] shy < birds_fly")
}

func TestASavedExplorationKeepsItsSwitches(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x.yaml")
	open(t, 80, 24, "penguin").press("e space G space esc r S").write(path).press("enter").sees("Saved")
	u := open(t, 80, 24, path).sees("what if", "complete").press("e").sees("[x] penguin", "[ ] birds_lay_eggs", "before now")
	u.press("G space").sees("this is non-monotonic").press("g space esc").sees("The one solution makes both")
}

func TestSavingAChangedPuzzleKeepsItsProse(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x.yaml")
	open(t, 80, 24, "nixon").press("e space W").write(path).press("enter")
	text, _ := os.ReadFile(path)
	for _, want := range []string{"prefer:\n  - dove < hawk", "question:", "when: P5"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func TestSlashAnswersForAnyFormula(t *testing.T) {
	u := open(t, 80, 24, "tweety").press("/ penguin enter").sees(`"penguin" follows sceptically`)
	u.press("/").write("lays_eggs and not flies").press("enter").sees("the decision birds_lay_eggs", "the fact penguin -> bird")
	u.press("/ flys enter").sees(`did you mean "flies"?`)
	u.press("/ birds_fly enter").sees("Why? birds_fly")
}
