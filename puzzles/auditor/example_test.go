package auditor_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A job-shop checker that takes a decision's end for its last busy moment, and so
// overlooks a rival that starts just before it.
func ExampleRandom() {
	newChecker := func(p *puzzles.Puzzle) engine.Checker {
		machine := func(activity int) int { return p.Schedule.Activities[activity].Modes[0].Machine }
		return checkers.Adapt(p.Schedule, func(_ context.Context, q checkers.Question) (engine.Answer, error) {
			possible := slices.ContainsFunc(q.Pool, func(r model.Range) bool {
				return machine(r.Activity) == machine(q.Decision.Activity) && r.From < q.Decision.End-1
			})
			return engine.Answer{Possible: possible}, nil
		})
	}
	result, err := auditor.Random(context.Background(), auditor.Sample{Kind: auditor.JobShop, Count: 100}, auditor.Options{Checker: newChecker})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s on %s, with %d solution lost\n", result.Verdict(), result.Shrunk.Puzzle.Size(), len(result.Shrunk.Fault.Lost))
	// Output: unsound on 2 jobs × 1 machine, with 1 solution lost
}
