// Package checkertest audits a counterargument checker from a Go test, in one call:
//
//	func TestChecker(t *testing.T) { checkertest.Schedules(t, NewChecker) }
//
// A wrong "none" fails the test with the smallest puzzle that shows it. So do two answers
// to one question, a wrong counterargument, a panic, a hang, and an answer that the exact
// checker cannot decide. The random puzzles are those of `pbsviz audit --random 300`. With
// -v, a test that passes lists the needless "possible"s by cause.
// Package auditor offers more control.
package checkertest

import (
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const puzzlesOfEachKind, answersOfOneProblem = 300, 50_000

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

// Problem audits a checker on a problem of your own, as tui.Explore takes them. A large tree
// is sampled. To shrink a fault, decisions are taken out of the problem.
func Problem(t testing.TB, problem explicit.Problem, checker engine.Checker) {
	t.Helper()
	opts := auditor.Options{Answers: answersOfOneProblem}
	if checker != nil {
		opts.Checker = func(*puzzles.Puzzle) engine.Checker { return checker }
	}
	result, err := auditor.Puzzle(t.Context(), &puzzles.Puzzle{Name: t.Name(), Explicit: &problem}, opts)
	report(t, "problem", result, err)
}

func run(t testing.TB, kind auditor.Kind, newChecker func(*puzzles.Puzzle) engine.Checker) {
	t.Helper()
	result, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: puzzlesOfEachKind, Seed: 1}, auditor.Options{Checker: newChecker})
	report(t, string(kind), result, err)
}

func report(t testing.TB, what string, result auditor.Result, err error) {
	t.Helper()
	switch {
	case err != nil:
		t.Fatalf("%s: %v", what, err)
	case result.Verdict() != audit.NoFaultFound:
		t.Fatalf("%s: %s", what, result.Summary())
	case result.WrongWitnesses > 0:
		t.Fatalf("%s: the checker names a wrong counterargument; otherwise %s", what, result.Summary())
	default:
		t.Logf("%s: %s", what, result.Summary())
	}
}
