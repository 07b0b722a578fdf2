package explorer

import (
	"math/rand/v2"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

const rivals = `kind: logic
decisions: [a, b, c]
conflicts: [[a, b]]
prefer: [a < c]
`

func TestQuizHidesTheAnswerAndKeepsScore(t *testing.T) {
	u := openWith(t, 80, 24, setup{Puzzle: puzzleFile(t, "rivals.yaml", rivals), Quiz: true})
	u.sees("Which of these are ≺-best").misses("★")
	u.press("1 3 enter").sees("0 right, 1 wrong", "b is best").press("right").sees("c is not best: a ≺ c")
	u.press("enter").sees("Which rule applies", "step 0")
	u.clickOn("P5").sees("1 right, 1 wrong", "Right", "a is best, in U, and consistent")
	u.press("enter 4 enter").sees("1 right, 2 wrong", "P4 does not apply", "P3 applies. b is best, in U, and conflicts with a")
	u.press("esc").sees("Quiz over: 1 of 3 right", "step 1")
}

func TestQuizAcceptsWhatThePaperAllows(t *testing.T) {
	u := open(t, 80, 24, "tweety").press("Q 2 3 enter").sees("1 right, 0 wrong")
	u.press("enter 5 enter").sees("2 right, 0 wrong", "The search takes P7", "P5✓").misses("P10") // not taught yet
	open(t, 80, 24, "zoo").press("Q 1 2 enter enter 5 enter").sees("2 right, 0 wrong", "The search takes P7", "P5✓", "P10✓")
}

func TestQuizLeavesTheSearchAsARunDoes(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	for _, p := range puzzles.Builtins() {
		want := open(t, 80, 24, p.Name).press("r").snapshot.Stats
		if want.Steps > 40 || want.Fired(engine.Choice) > 0 { // plain backtracking has no quiz
			continue
		}
		u := open(t, 80, 24, p.Name).press("Q")
		for i := 0; u.top() != nil; i++ {
			u.press("1 enter").screen()
			if i > 4*want.Steps {
				t.Fatalf("%s: the quiz does not end:\n%s", p.Name, u.screen())
			}
		}
		if u.snapshot.Stats != want {
			t.Errorf("%s: got %+v, want %+v", p.Name, u.snapshot.Stats, want)
		}
	}
}

func TestAnOrderByHandLeadsToItsLeaf(t *testing.T) {
	u := open(t, 80, 24, puzzleFile(t, "rivals.yaml", rivals)).press("D")
	u.press("J J").sees("would break a ≺ c")
	u.press("right right").sees("a conflicts with b", "A = {b}")
	u.press("enter").sees("A preferred solution: {b, c}", "Its leaf in the PBS tree: put off a")
	u.press("K").sees("A preferred solution: {a, c}", "Your 2 orders gave 2 solutions")
	u.press("tab").sees("3 orders, 2 preferred solutions", "{a, c} from 2 orders", "a (b) c", "a c (b)", "b (a) c").press("esc")
	if u.snapshot.Stats.Steps != 0 {
		t.Error("telling the leaf has moved the search")
	}
	u.press("J enter").sees("This is the leaf of your order", "P1: return A")
	u.press("r").sees("Exactly 2 preferred solutions")
}

func TestAnOrderThatTheBoundPrunes(t *testing.T) {
	shop := puzzleFile(t, "shop.yaml", "kind: schedule\njobs: {a: [{saw: 1}, {drill: 3}], b: [{saw: 2}]}\n")
	open(t, 80, 24, shop).press("D J enter").sees("makespan 6", "Its leaf")
	open(t, 80, 24, shop).press("r D J enter").sees("It has no leaf: it does not beat 4")
	open(t, 80, 24, randomShop(t, 6, 6, 1)).press("D").sees("Too large")
}

func TestTeachingScreensTakeAnyKeyAtAnySize(t *testing.T) {
	keys := strings.Fields("J K t b s n p 0 1 5 9 space enter enter right left down up G")
	r := rand.New(rand.NewPCG(1, 1))
	for _, name := range []string{"bike", "due-date", "garden", "two-ovens", "fuse"} {
		for _, key := range []string{"Q", "D"} {
			u := open(t, 80, 24, name)
			for range 40 {
				if u.top() == nil {
					u.press("0 " + key)
				}
				u.send(tea.WindowSizeMsg{Width: 30 + r.IntN(120), Height: 8 + r.IntN(40)}).press(keys[r.IntN(len(keys))]).screen()
			}
		}
	}
}
