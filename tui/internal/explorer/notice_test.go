package explorer

import (
	"testing"
)

func TestWarningsOfTheReaderStayInSight(t *testing.T) {
	file := puzzleFile(t, "shop.yaml", "kind: schedule\njobs:\n  a: [{saw: 3, due: 9}, {drill: 2}]\n  b: [{drill: 2}, {saw: 1}]\n")
	const warning = `Warning: line 3: "due" is read as the name of a machine`
	u := open(t, 80, 24, file).sees("Read as: puzzle file", warning, "1 warning (I)")
	u.press("l").misses(warning).sees("1 warning (I)")
	u.press("I").sees(warning).press("esc r").sees("optimal 5", warning)
}

func TestTheOptimumIsShownWithoutTheBoundItBeat(t *testing.T) {
	u := open(t, 140, 40, "factory").press("r").sees("optimal 43", "makespan 43").misses("to beat")
	u.press("h").sees("to beat 45")
}

func TestTheAlgorithmSaysThatItCountsTheWholeSearch(t *testing.T) {
	open(t, 80, 24, "nixon", "algorithm=pbs1").press("n n g a").sees("a preferred solution ×2", "fired in the whole search")
}

func TestOneKeyRunsAgainWithFast(t *testing.T) {
	open(t, 80, 24, "factory").press("l l !").sees("· fast", "optimal 43")
	open(t, 80, 24, "factory", "fast=true").press("!").sees("fast is on already")
	open(t, 80, 24, "nixon").press("!").sees("lists all solutions", "step 0")
}

func TestThePickerGoesOnFromAFinishedLesson(t *testing.T) {
	open(t, 80, 24, "tweety").press("O enter").sees("tweety ·").press("r O enter").sees("picnic ·")
}

func TestADraftIsNotTakenForAnUnsavedEdit(t *testing.T) {
	u := open(t, 80, 24, randomShop(t, 3, 3, 1))
	u.edit("jbos: 3", nil)
	u.press("esc")
	u.sees("draft (E)").press("e + esc").sees("edited")
	u.press("q W enter y").sees("draft (E)", "only a draft. Lose it?", "E mend it").misses("edited")
}

func TestAnIncompleteSearchSpeaksOnlyOfWhatItFound(t *testing.T) {
	open(t, 140, 40, "fuse").press("r").sees("2 solutions found", "kettle ✓ ✓").misses("follows")
	open(t, 140, 40, "picnic").press("r").sees("bread ✓ ✓ follows sceptically", "cheese ✓ ✓ follows sceptically")
}

func TestANarrowQueryStillSaysWhoCouldRefuteIt(t *testing.T) {
	open(t, 80, 24, "misprint").press("n b b l").sees("dancing could refute it")
}
