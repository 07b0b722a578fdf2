// Package optimality says why no schedule is better than an optimal one.
//
// To free an activity is to take away all that it needs of any resource. A core is a set of
// activities such that, with all others freed, nothing beats the optimum. From the simplest
// argument to the hardest:
//
//   - The core is empty: the precedences alone give that value.
//   - It is on one resource, whose work cannot be done any sooner.
//   - It is a smaller puzzle, and the PBS tree of that puzzle is the proof.
//
// A critical path is no such argument. It says why one schedule is no shorter, not why none is.
package optimality

import (
	"context"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An Argument says why nothing beats a value.
type Argument struct {
	// Busiest names the resource with the greatest load, in a sentence. It is empty if none is used.
	Busiest string
	// Why is the argument, in sentences.
	Why []string
	// Core lists activities, in the puzzle's order. It is nil if the value is not known to
	// be optimal, and Why then gives a lower bound.
	Core []int
	// Minimal says that freeing any one more lets something beat the value. It is false if
	// time ran out before that was known.
	Minimal bool
	// Puzzle is the smaller one, which has the same optimum. It is nil where Core is.
	Puzzle *puzzles.Puzzle
	// ByTree says that the sentences leave the proof to the tree of the smaller puzzle.
	ByTree bool
}

// Explain gives the argument for the best schedule of a puzzle, which a search may have
// proved optimal. When ctx ends it returns the argument that it has by then.
func Explain(ctx context.Context, puzzle *puzzles.Puzzle, best model.Schedule, proved bool) Argument {
	s := newShop(puzzle.Schedule)
	value := scheduling.Value(s.Problem, best)
	chains := scheduling.Value(s.Problem, s.earliest)
	sum := s.strongestWork(s.activities())
	f := &finder{shop: s, ctx: ctx, value: value, minimal: true, known: []model.Schedule{best}}
	arg := Argument{Busiest: s.describeLoad(best)}
	switch {
	case chains == value:
		arg.Core, arg.Why = []int{}, s.describeChains(value)
	case sum.bound == value:
		arg.Core = f.fewestActivities(sum.activities, best)
		// A search may need fewer than a sum does, but the sum is the easier argument.
		if fewer := s.strongestWork(arg.Core); fewer.bound == value {
			sum = fewer
		}
		arg.Why = s.describeWork(sum)
	case proved:
		arg.Core, arg.ByTree = f.core(best), true
		arg.Why = s.describeCore(arg.Core, value)
		if !f.minimal {
			arg.Why = append(arg.Why, "Fewer might do: time ran out before each was shown to be needed.")
		}
	case sum.bound > chains:
		arg.Why = append(s.describeDoubt(value, sum.bound), s.describeWork(sum)...)
		return arg
	default:
		arg.Why = append(s.describeDoubt(value, chains), s.describeChains(chains)...)
		return arg
	}
	arg.Minimal = f.minimal
	arg.Puzzle = &puzzles.Puzzle{
		Name: puzzle.Name + "-core", Title: "Why nothing beats " + scheduling.DescribeValue(s.Problem, value),
		Schedule: s.smaller(arg.Core),
	}
	return arg
}
