package auditor_test

import (
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
)

// mustCatch audits a checker with one planted bug, on the 200 puzzles that users are told to try.
func mustCatch(t *testing.T, name string, kind auditor.Kind, checker func(*puzzles.Puzzle) engine.Checker) {
	t.Helper()
	if testing.Short() {
		return
	}
	var needed []int
	for seed := uint64(1); seed <= auditor.Seeds(); seed++ {
		r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: 200, Seed: seed}, auditor.Options{Checker: checker, ShrinkTime: -1})
		if err != nil || r.Verdict() != audit.Unsound {
			t.Errorf("%s, %s, seed %d: %s, %v", name, kind, seed, r.Verdict(), err)
		}
		needed = append(needed, r.Puzzles)
	}
	t.Logf("%s, %s: caught after %v puzzles", name, kind, needed)
}

func mustPass(t *testing.T, kind auditor.Kind, checker func(*puzzles.Puzzle) engine.Checker) {
	t.Helper()
	count := 60
	if testing.Short() {
		count = 5
	}
	for seed := uint64(1); seed <= auditor.Seeds(); seed++ {
		r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: count, Seed: seed}, auditor.Options{Checker: checker, ShrinkTime: -1})
		if err != nil || r.Verdict() != audit.NoFaultFound {
			t.Errorf("%s, seed %d: %s with %d undecided, %v\n%v", kind, seed, r.Verdict(), r.Undecided, err, r.Shrunk)
		}
	}
}
