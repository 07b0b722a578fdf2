package explorer

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// allSolutions lists the preferred solutions by PBS1, with no bound.
func allSolutions(t *testing.T, p *puzzles.Puzzle) []engine.Solution {
	t.Helper()
	s, err := solver.New(p, puzzles.Settings{Algorithm: "pbs1", All: true}, engine.Options{})
	var all []engine.Solution
	for found := true; found && err == nil; {
		found, err = s.NextSolution(t.Context())
		if found {
			all = append(all, engine.Solution{Decisions: s.State().A, Value: s.Last().Value})
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// split returns the solutions that make a decision, and those that do not.
func split(all []engine.Solution, d engine.Decision) (with, without []engine.Solution) {
	for _, s := range all {
		if slices.Contains(s.Decisions, d) {
			with = append(with, s)
		} else {
			without = append(without, s)
		}
	}
	return with, without
}

func bestOf(solutions []engine.Solution) string {
	if len(solutions) == 0 {
		return "no solution"
	}
	return fmt.Sprint(slices.MinFunc(solutions, func(a, b engine.Solution) int { return a.Value - b.Value }).Value)
}

func TestChoosingByHandShowsWhatCanBeReachedAndWhereItWasLost(t *testing.T) {
	lostOnce := false
	for seed := range uint64(6) {
		u := open(t, 140, 40, randomShop(t, 3, 3, seed), "algorithm=pbs2")
		left := allSolutions(t, u.snapshot.Puzzle)
		optimum, lost := bestOf(left), ""
		u.press("c ? esc")
		for choice := 1; u.snapshot.Step.Effect != engine.Solve; choice++ {
			u.press("c")
			for _, d := range u.snapshot.Choices {
				with, without := split(left, d)
				u.sees(fmt.Sprintf("%s best if made: %s if put off: %s", u.snapshot.Name(d.Span()), bestOf(with), bestOf(without)))
			}
			d := u.snapshot.Choices[0]
			with, without := split(left, d)
			key, verb := "enter", "make"
			left = with
			if len(without) > 0 && (seed+uint64(choice))%2 == 0 {
				key, verb = "r", "put off"
				left = without
			}
			u.press(key)
			if bestOf(left) != optimum && lost == "" {
				lost = fmt.Sprintf("in step %d: %s %s.", u.snapshot.Step.Number, verb, u.snapshot.Name(d.Span()))
			}
			for u.snapshot.Step.Effect != engine.Solve && !u.atChoice() {
				u.press("l")
			}
		}
		if lost == "" {
			u.sees("which is the optimum")
			continue
		}
		u.sees("above the optimum of "+optimum, lost)
		lostOnce = true
	}
	if !lostOnce {
		t.Error("no way has lost the optimum")
	}
}

func (u user) atChoice() bool {
	step := u.press("l").snapshot.Step
	u.press("h")
	return step.Enters()
}
