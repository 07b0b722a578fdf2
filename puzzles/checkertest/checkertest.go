// Package checkertest audits a counterargument checker from a Go test, in one call:
//
//	func TestChecker(t *testing.T) { checkertest.Schedules(t, NewChecker) }
//
// A wrong "none" fails the test with the smallest puzzle that shows it. So do two answers
// to one question, a panic, a hang, and an answer that the exact checker cannot decide. The
// puzzles are those of `pbsviz audit --random 300`.
// Package auditor offers more control.
package checkertest

import (
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const puzzlesOfEachKind = 300

// Schedules audits the checkers that newChecker makes, on random puzzles of the
// given kinds. Without any, those are job shops, projects and flexible shops; name
// [auditor.Breaks] too if your checker allows for breaks and waits.
func Schedules(t testing.TB, newChecker func(*model.Problem) engine.Checker, kinds ...auditor.Kind) {
	t.Helper()
	if len(kinds) == 0 {
		kinds = []auditor.Kind{auditor.JobShop, auditor.Project, auditor.Flexible}
	}
	for _, kind := range kinds {
		if kind == auditor.Logic || kind == auditor.All {
			t.Fatal("logic puzzles are no schedules: use checkertest.Logic")
		}
		run(t, kind, func(p *puzzles.Puzzle) engine.Checker { return newChecker(p.Schedule) })
	}
}

// Logic audits the checkers that newChecker makes, on random logic puzzles. As for a
// checker program, xor is written out with the other connectives.
func Logic(t testing.TB, newChecker func(*logic.Problem) engine.Checker) {
	t.Helper()
	run(t, auditor.Logic, func(p *puzzles.Puzzle) engine.Checker { return newChecker(p.Logic.WithoutXor()) })
}

func run(t testing.TB, kind auditor.Kind, newChecker func(*puzzles.Puzzle) engine.Checker) {
	t.Helper()
	result, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: puzzlesOfEachKind, Seed: 1}, auditor.Options{Checker: newChecker})
	switch {
	case err != nil:
		t.Fatalf("%s: %v", kind, err)
	case result.Shrunk != nil:
		t.Fatalf("%s: the checker is %s on this puzzle:\n\n%s\n%s", kind, result.Verdict(), result.Shrunk.File(), result.Shrunk)
	case result.Verdict() == audit.Inconclusive:
		t.Fatalf("%s: the audit is inconclusive: %d of %d answers are undecided", kind, result.Undecided, result.Calls)
	default:
		t.Logf("%s: no fault in %d answers; %d needless \"possible\"s; %d nodes against %d with the exact checker",
			kind, result.Calls, result.Missed(), result.Nodes, result.ExactNodes)
		t.Logf("%s: puzzles by feature: %v", kind, result.Covered)
	}
	if c := result.CostliestShrunk; c != nil {
		t.Logf("%s: the costliest needless \"possible\", shrunk:\n\n%s\n%s", kind, c.File(), c)
	}
}
