package auditor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/pbsviz/pbsviz/puzzles"
)

// A Kind is a family of random puzzles.
type Kind string

// The kinds, with their default sizes.
const (
	JobShop  Kind = "jobshop"  // 3 jobs on 3 machines
	Project  Kind = "project"  // 6 activities on 2 resources
	Flexible Kind = "flexible" // 3 jobs on 2 machines
	Logic    Kind = "logic"    // 7 decisions
)

// Kinds lists the kinds.
func Kinds() []Kind { return []Kind{JobShop, Project, Flexible, Logic} }

// A Sample describes random puzzles. A size of 0 means the kind's default.
type Sample struct {
	Kind  Kind
	Count int
	Seed  uint64
	// Size is the number of jobs, activities or decisions, and Resources that of
	// machines or resources.
	Size, Resources int
}

// longest keeps durations short, since faults hide where times coincide.
const longest = 6

func (s Sample) puzzle(seed uint64) (*puzzles.Puzzle, error) {
	switch s.Kind {
	case JobShop:
		return puzzles.JobShop(cmp.Or(s.Size, 3), cmp.Or(s.Resources, 3), longest, seed)
	case Project:
		return puzzles.Project(cmp.Or(s.Size, 6), cmp.Or(s.Resources, 2), longest, seed)
	case Flexible:
		return puzzles.FlexibleShop(cmp.Or(s.Size, 3), cmp.Or(s.Resources, 2), longest, seed)
	case Logic:
		return puzzles.LogicPuzzle(cmp.Or(s.Size, 7), seed)
	default:
		return nil, fmt.Errorf("unknown kind %q: want one of jobshop, project, flexible, logic", s.Kind)
	}
}

// Random is [Puzzle] for a sample of random puzzles. It stops at the first fault
// that loses a solution, or soon after one that does not.
func Random(ctx context.Context, sample Sample, opts Options) (Result, error) {
	if sample.Count < 1 {
		return Result{}, errors.New("an audit needs at least 1 puzzle")
	}
	seeds := rand.New(rand.NewPCG(sample.Seed, 0))
	return run(ctx, sample.Count, func() (*puzzles.Puzzle, error) { return sample.puzzle(uint64(seeds.Uint32())) }, opts)
}
