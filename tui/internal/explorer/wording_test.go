package explorer

import "testing"

func TestAQueryThatIsBestDoesNotWaitToBeBest(t *testing.T) {
	openWith(t, 80, 24, setup{Puzzle: "cafe-again", Step: 9}).sees("about to be refuted").misses("once it is best")
}

func TestADecisionWaitsForAsLongAsABetterOneIsInQ(t *testing.T) {
	u := openWith(t, 80, 24, setup{Puzzle: "cafe-again", Step: 6}).sees("biscuit waits")
	u.press("right").sees("every decision in U waits for it", "biscuit waits")
	u.press("right right").sees("cake waits", "biscuit waits")
	u.press("right").sees("cake in U").misses("cake waits")
}

func TestAPuzzleWithoutFactsBlamesNone(t *testing.T) {
	u := open(t, 80, 24, puzzleFile(t, "alone.yaml", "kind: logic\ndecisions: {a: p and not p}\n"))
	for _, key := range []string{"right", "w", "esc", "right"} {
		u.press(key).misses("the facts").misses("The facts")
	}
	u.sees("No decision can be made")
}

func TestALeafOfPlainBacktrackingIsNotCalledPBS(t *testing.T) {
	open(t, 80, 24, "packing").press("D enter").sees("Its leaf in the tree of plain backtracking").misses("PBS")
}
