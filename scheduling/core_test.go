package scheduling_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/optimality"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// optimumWith is that of a problem in which only some activities need resources.
func optimumWith(p *model.Problem, kept []int) int {
	p = p.Clone()
	for a := range p.Activities {
		if act := &p.Activities[a]; !slices.Contains(kept, a) {
			act.Modes, act.Uses = []model.Mode{{Machine: model.NoMachine, Duration: act.Shortest()}}, nil
		}
	}
	return oracle.Optimum(p, oracle.Active(p))
}

// Package optimality is tested here, where the oracle can be imported.
func TestCoresKeepTheOptimumAndAreMinimal(t *testing.T) {
	var chains, sums, trees int
	for _, kind := range oracle.Kinds {
		for seed := range 40 * *long {
			p := oracle.Enrich(oracle.Random(kind, seed), seed)
			if seed%8 == 0 {
				p = oracle.Random(kind, seed)
			}
			for j := 0; kind == "flexible" && j < 3; j++ {
				p.Jobs = append(p.Jobs, model.Job{Name: fmt.Sprint("j", j), Steps: []int{j, j + 3}})
			}
			all := oracle.Active(p)
			if len(all) == 0 {
				continue
			}
			optimum := oracle.Optimum(p, all)
			best := all[slices.IndexFunc(all, func(s model.Schedule) bool { return oracle.Value(p, s) == optimum })]
			arg := optimality.Explain(t.Context(), &puzzles.Puzzle{Schedule: p}, best, true)
			smaller := arg.Puzzle.Schedule
			if !arg.Minimal || optimumWith(p, arg.Core) != optimum || arg.Puzzle.Validate() != nil || oracle.Optimum(smaller, oracle.Active(smaller)) != optimum {
				t.Fatalf("%s %d: %+v does not keep the optimum, %d", kind, seed, arg, optimum)
			}
			for i, a := range arg.Core {
				if optimumWith(p, slices.Concat(arg.Core[:i], arg.Core[i+1:])) == optimum {
					t.Fatalf("%s %d: the core %v does not need %d", kind, seed, arg.Core, a)
				}
			}
			// With no search behind it, a worse schedule must not be called unbeatable.
			for _, s := range all[:min(len(all), 3)] {
				if oracle.Value(p, s) > optimum && optimality.Explain(t.Context(), &puzzles.Puzzle{Schedule: p}, s, false).Core != nil {
					t.Fatalf("%s %d: %v has a core, but is not optimal", kind, seed, s)
				}
			}
			switch {
			case len(arg.Core) == 0:
				chains++
			case arg.ByTree:
				trees++
			default:
				sums++
			}
		}
	}
	if min(chains, sums, trees) < 10 {
		t.Errorf("only %d chains, %d sums of work and %d trees", chains, sums, trees)
	}
}
