package auditor_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

func with(checker string) auditor.Options {
	return auditor.Options{Settings: puzzles.Settings{Checker: checker}}
}

func read(t *testing.T, text string) *puzzles.Puzzle {
	t.Helper()
	p, err := puzzles.Read("test.yaml", strings.NewReader(text), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func key(solution []engine.Decision) string {
	return fmt.Sprint(engine.Sorted(solution))
}

func solve(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings) (solutions []string, s *solver.Solver) {
	t.Helper()
	settings.All = true
	s, err := solver.New(p, settings, engine.Options{})
	for found := err == nil; found; {
		found, err = s.NextSolution(t.Context())
		if found {
			solutions = append(solutions, key(s.State().A))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return solutions, s
}

func TestOwnCheckersAndMovesPass(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	for _, kind := range auditor.Kinds() {
		moves := 0 // which are the same whatever the checker, and rare on logic puzzles
		for checker, n := range map[string]int{"default": 60, "exact": 15, "none": 15} {
			n *= int(auditor.Seeds())
			opts := with(checker)
			opts.ShrinkTime = -1
			r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: n, Seed: 7}, opts)
			if err != nil || r.Verdict() != audit.NoFaultFound {
				t.Fatalf("%s on %s: %s, %v\n%v", checker, kind, r.Verdict(), err, r.Shrunk)
			}
			if r.Puzzles != n || checker == "exact" && r.Missed() > 0 || checker == "none" && r.Nodes <= r.ExactNodes {
				t.Errorf("%s on %s: %+v", checker, kind, r)
			}
			moves += r.Moves
		}
		if moves == 0 {
			t.Errorf("%s: no P8 or P11 move was judged", kind)
		}
	}
}

func TestWrongCheckersAreCaughtAndShrunk(t *testing.T) {
	for _, checker := range solver.Checkers() {
		for _, kind := range auditor.Kinds() {
			for seed := uint64(0); seed < 2*auditor.Seeds() && checker.Wrong; seed++ {
				t.Run(fmt.Sprint(checker.Name, "/", kind, "/", seed), func(t *testing.T) {
					r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: 100, Seed: seed}, with(checker.Name))
					if err != nil || r.ShrinkErr != nil || r.Shrunk == nil {
						t.Fatalf("%s, %v, %v", r.Verdict(), err, r.ShrinkErr)
					}
					p := read(t, r.Shrunk.File())
					if p.Logic != nil && len(p.Logic.Decisions) > 5 || p.Schedule != nil && len(p.Schedule.Activities) > 5 {
						t.Errorf("not shrunk to a handful:\n%s", r.Shrunk.File())
					}
					checkFault(t, r.Found.Puzzle, r.Settings, r.Found.Fault)
					checkFault(t, p, r.Settings, r.Shrunk.Fault)
				})
			}
		}
	}
}

// checkFault holds a fault against ordinary searches of its puzzle.
func checkFault(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings, f *audit.Fault) {
	t.Helper()
	all, _ := solve(t, p, puzzles.Settings{Algorithm: "pbs1"})
	kept, s := solve(t, p, settings)
	if len(f.Lost) == 0 || s.Status() != solver.Incomplete {
		t.Errorf("%d solutions lost, status %s", len(f.Lost), s.Status())
	}
	for _, lost := range f.Lost {
		if !slices.Contains(all, key(lost)) || slices.Contains(kept, key(lost)) {
			t.Errorf("%v is not a lost preferred solution", lost)
		}
	}
	s, err := solver.New(p, settings, engine.Options{Keep: 1000, Calls: true})
	if err == nil {
		err = s.Redo(t.Context(), nil, f.Step)
	}
	if err != nil {
		t.Fatal(err)
	}
	if step := s.Last(); step.Rule != f.Call.Rule || step.Node != f.Node || !slices.Contains(step.Y, f.Call.Decision) {
		t.Errorf("step %d is %+v, but the fault is %+v", f.Step, step, f.Call)
	}
}

func TestFaultThatLosesNothing(t *testing.T) {
	// Together b and c would refute a, but c always loses to e.
	p := read(t, "decisions: [a, b, c, e]\nconflicts: [[a, b, c], [c, e]]\nprefer: [e < c]")
	r, err := auditor.Puzzle(t.Context(), p, with("wrong-pairwise"))
	if err != nil || r.Fault.Harm() != audit.WrongStep || !strings.Contains(r.Found.String(), "no preferred solution this time") {
		t.Fatalf("%v\n%v", err, r.Found)
	}
}

func TestDueDatesDoNotHideFaults(t *testing.T) {
	p := read(t, "activities:\n  a: {machines: {m: 1}, due: 0}\n  b: {machines: {m: 1}}")
	for checker, want := range map[string]audit.Verdict{"default": audit.NoFaultFound, "wrong-off-by-one": audit.Unsound} {
		if r, err := auditor.Puzzle(t.Context(), p, with(checker)); err != nil || r.Verdict() != want {
			t.Errorf("%s: %s, %v", checker, r.Verdict(), err)
		}
	}
}

func TestUndecidedOrUnfinishedIsNoPass(t *testing.T) {
	for _, kind := range auditor.Kinds() {
		r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: 5}, auditor.Options{Budget: 1})
		if err != nil || r.Undecided == 0 || r.Verdict() != audit.Inconclusive {
			t.Errorf("%s: %+v, %v", kind, r, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	r, err := auditor.Random(ctx, auditor.Sample{Kind: auditor.JobShop, Count: 100}, auditor.Options{Progress: func(p auditor.Progress) {
		if p.Puzzles == 3 {
			cancel()
		}
	}})
	cancel()
	if err != nil || r.Calls == 0 || r.Verdict() != audit.Inconclusive {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestLargeShopIsShrunk(t *testing.T) {
	p, err := puzzles.JobShop(10, 10, 99, 1)
	if err != nil {
		t.Fatal(err)
	}
	r, err := auditor.Puzzle(t.Context(), p, with("wrong-myopic"))
	if err != nil || r.Shrunk == nil || len(r.Shrunk.Puzzle.Schedule.Activities) > 4 || r.Shrunk.Puzzle.Schedule.Horizon() > 10 {
		t.Fatalf("%v\n%v", err, r.Shrunk)
	}
}

// BenchmarkThousandShops is `pbsviz audit --random 1000`.
func BenchmarkThousandShops(b *testing.B) {
	for _, checker := range []string{"default", "exact", "none"} {
		b.Run(checker, func(b *testing.B) {
			for b.Loop() {
				r, err := auditor.Random(b.Context(), auditor.Sample{Kind: auditor.JobShop, Count: 1000, Seed: 1}, with(checker))
				if err != nil || r.Verdict() != audit.NoFaultFound {
					b.Fatal(r.Verdict(), err)
				}
			}
		})
	}
}
