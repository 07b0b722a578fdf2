package auditor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/schedule"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Kind is a family of random puzzles. Within it, features, sizes, times and names vary
// from puzzle to puzzle.
type Kind string

// The kinds.
const (
	JobShop  Kind = "jobshop"  // each step needs one machine, of capacity 1
	Project  Kind = "project"  // activities need amounts of resources, machines, or both
	Flexible Kind = "flexible" // a job shop with alternative machines, and crews if the checker reads them
	Logic    Kind = "logic"
	Breaks   Kind = "breaks" // shops and projects with breaks, waits, setups, decimals and targets
	All      Kind = "all"    // each of [Kinds] in turn
)

// Kinds lists the kinds, without [All].
func Kinds() []Kind { return []Kind{JobShop, Project, Flexible, Logic, Breaks} }

var generators = map[Kind]func(problem.Draw) *puzzles.Puzzle{
	JobShop:  schedules(schedule.RandomJobShop),
	Project:  schedules(schedule.RandomProject),
	Flexible: schedules(schedule.RandomFlexibleShop),
	Breaks:   schedules(schedule.RandomBreaks),
	Logic:    func(d problem.Draw) *puzzles.Puzzle { return &puzzles.Puzzle{Logic: logic.Random(d)} },
}

func schedules(draw func(problem.Draw) *model.Problem) func(problem.Draw) *puzzles.Puzzle {
	return func(d problem.Draw) *puzzles.Puzzle { return &puzzles.Puzzle{Schedule: draw(d)} }
}

// A Sample describes random puzzles.
type Sample struct {
	Kind  Kind
	Count int
	Seed  uint64
	// Size is the number of jobs, activities or decisions, and Resources that of
	// machines or resources. Each varies if it is 0.
	Size, Resources int
	// MaxSize caps the activities or decisions, and MaxTime each duration and date, unless they are 0.
	MaxSize, MaxTime int
}

// The largest sizes of a sample.
const largestSize, mostResources = 1000, 200

// The answers with which a random puzzle is sampled: most are worth few, but not those of
// a size that was asked for.
const answersEach, answersOfGivenSize = 600, 50_000

func (s Sample) validate() error {
	var names []string
	for _, k := range append(Kinds(), All) {
		names = append(names, string(k))
	}
	switch {
	case !slices.Contains(names, string(s.Kind)):
		return fmt.Errorf("unknown kind %q: want one of %s", s.Kind, strings.Join(names, ", "))
	case s.Count < 1:
		return errors.New("an audit needs at least 1 puzzle")
	case s.MaxSize < 0 || s.MaxTime < 0 || s.MaxSize > 0 && s.Size > 0:
		return errors.New("a cap on random puzzles is a number from 1, and a size is either capped or fixed")
	case s.Size < 0 || s.Size > largestSize || s.Resources < 0 || s.Resources > mostResources:
		return fmt.Errorf("a random puzzle has 1 to %d jobs, activities or decisions, and 1 to %d resources", largestSize, mostResources)
	}
	return nil
}

// readsCrews reports whether a checker sees that two steps on different machines compete for
// a crew. One that is written for machines alone gets flexible shops without crews.
func (o *Options) readsCrews(ctx context.Context) bool {
	step := func(name string, machine int) model.Activity {
		return model.Activity{Name: name, Modes: []model.Mode{{Machine: machine, Duration: 1}}, Uses: []model.Demand{{Resource: 2, Amount: 1}}}
	}
	t, err := o.try(ctx, &puzzles.Puzzle{Schedule: &model.Problem{
		Resources:  []model.Resource{{Name: "M1", Capacity: 1}, {Name: "M2", Capacity: 1}, {Name: "crew", Capacity: 1}},
		Activities: []model.Activity{step("A1", 0), step("A2", 1)},
	}}, audit.Options{})
	return err == nil && t.Fault == nil
}

// Random is [Puzzle] for a sample of random puzzles. It stops at the first fault
// that loses a solution, or soon after one that does not.
func Random(ctx context.Context, sample Sample, opts Options) (Result, error) {
	if err := sample.validate(); err != nil {
		return Result{Details: &Details{}}, err
	}
	kinds := []Kind{sample.Kind}
	if sample.Kind == All {
		kinds = Kinds()
	}
	if sample.Size > 0 {
		opts.Answers = cmp.Or(opts.Answers, answersOfGivenSize)
	}
	opts.Answers = cmp.Or(opts.Answers, answersEach)
	seeds := rand.New(rand.NewPCG(sample.Seed, 0))
	r := run{Options: opts, random: true}
	crews := slices.Contains(kinds, Flexible) && sample.MaxSize != 1 && (!opts.isOwn() || opts.readsCrews(ctx))
	result, err := r.all(ctx, sample.Count, func(i int) *puzzles.Puzzle {
		k := kinds[i%len(kinds)]
		p := generators[k](problem.Draw{
			Dice: problem.NewDice(seeds.Uint64()), Number: i / len(kinds), Crews: crews,
			Size: sample.Size, Resources: sample.Resources, MaxSize: sample.MaxSize, MaxTime: sample.MaxTime,
		})
		p.Name = fmt.Sprintf("random-%s-%d", k, i+1)
		return p
	})
	result.Untested = sample.Kind == Breaks && slices.Contains(result.LeftOut, schedule.Breaks)
	return result, err
}
