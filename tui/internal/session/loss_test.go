package session

import (
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// agrees reports whether a solution lies below the branches among some steps.
func agrees(solution []engine.Decision, steps []engine.Step) bool {
	has := func(span engine.Span) bool { return slices.ContainsFunc(solution, span.Contains) }
	return !slices.ContainsFunc(steps, func(step engine.Step) bool {
		return step.Enters() && (step.Effect == engine.Make && !has(step.Decisions[0]) || slices.ContainsFunc(step.Postponed(), has))
	})
}

// The oracle is the list of all preferred solutions.
func TestALossIsTheFirstBranchWithNoOptimumBelowIt(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	losses := 0
	for seed := range uint64(6) {
		p, err := puzzles.JobShop(3, 3, 9, seed)
		check(err)
		p.Schedule.Objective = []model.Objective{model.Makespan, model.Completion}[seed%2]
		all, err := solver.New(p, puzzles.Settings{All: true}, engine.Options{})
		check(err)
		var solutions []engine.Solution
		check(all.Run(t.Context(), func(step *engine.Step) bool {
			if step.Effect == engine.Solve {
				solutions = append(solutions, engine.Solution{Decisions: slices.Clone(all.State().A), Value: step.Value})
			}
			return false
		}))
		optimum := slices.MinFunc(solutions, func(x, y engine.Solution) int { return x.Value - y.Value }).Value
		optimalBelow := func(steps []engine.Step) bool {
			return slices.ContainsFunc(solutions, func(s engine.Solution) bool { return s.Value == optimum && agrees(s.Decisions, steps) })
		}
		for _, solution := range solutions {
			s, err := New(p, puzzles.Settings{}, engine.Options{})
			check(err)
			leaf, err := GoToLeaf(t.Context(), s, solution.Decisions)
			check(err)
			way, err := s.WayHere(t.Context())
			check(err)
			loss, found := way.Loss(t.Context(), optimum)
			if !leaf.Reached() || leaf.Step.Value != solution.Value || found != (solution.Value > optimum) {
				t.Fatalf("seed %d: %v leads to %+v, with a loss: %v", seed, solution, leaf.Step, found)
			}
			if !found {
				continue
			}
			losses++
			at := slices.IndexFunc(way.Steps, func(step engine.Step) bool { return step.Number == loss.Step.Number })
			if !optimalBelow(way.Steps[:at]) || optimalBelow(way.Steps[:at+1]) || loss.Choice > 1 && !agrees(loss.Optimal, way.Steps[:at]) {
				t.Fatalf("seed %d: %v is not lost at %+v", seed, solution, loss)
			}
		}
	}
	if losses < 20 {
		t.Errorf("only %d losses were checked", losses)
	}
}
