package scheduling

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/dominance"
	"github.com/pbsviz/pbsviz/scheduling/internal/local"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	// dominanceBytes caps the memory for exhausted states. The garbage collector
	// may double it, and the process still stays under 1 GiB.
	dominanceBytes = 256 << 20
	// dominanceActivities is the size above which the search does not come back to
	// a set of activities often enough to pay for the test.
	dominanceActivities = 1000
)

// aids is what Options.Fast adds to a space. Each part is built when the search
// first asks for it, which a replay never does.
type aids struct {
	improver  *local.Search
	rounds    *local.Rounds
	exhausted *dominance.Table
	placed    []model.Placement // scratch
}

// Propose gives local search its turn.
func (s *ranges) Propose(ctx context.Context, node int) (engine.Solution, bool) {
	if !s.opts.Fast {
		return engine.Solution{}, false
	}
	if s.rounds == nil {
		s.improver = local.New(s.inGrains)
		s.rounds = local.NewRounds(s.improver, s.nodeWork())
	}
	if node == 1 {
		s.improver.StopAt(s.LowerBound(ctx) / s.index.valueGrain())
	}
	s.rounds.Charge(node, s.windows.Effort())
	schedule := s.rounds.At(ctx, node)
	if schedule == nil {
		return engine.Solution{}, false
	}
	solution := engine.Solution{Value: Value(s.inGrains, schedule) * s.index.valueGrain()}
	for _, p := range schedule[:len(s.tasks)] { // the rest are waits
		if p.Start < p.End {
			solution.Decisions = append(solution.Decisions, s.index.Decision(p.Activity, p.Mode, p.Start*s.grain))
		}
	}
	return solution, true
}

// nodeWork guesses the nanoseconds that a node takes, shaving apart. A clock would
// know better, but the tree would then differ from run to run.
func (s *ranges) nodeWork() int {
	return 400 * len(s.families)
}

// Dominated tests the state against the exhausted ones, and remembers it.
func (s *ranges) Dominated(step, node int) (by int, ok bool) {
	if !s.opts.Fast || len(s.tasks) > dominanceActivities {
		return 0, false
	}
	if s.exhausted == nil {
		s.exhausted = dominance.New(s.index.inGrains(), dominanceBytes)
	}
	s.placed = s.placed[:0]
	for _, d := range s.made[:s.nMade] {
		p := s.index.Placement(d)
		p.Start, p.End = s.toGrains(p.Start), s.toGrains(p.End)
		s.placed = append(s.placed, p)
	}
	return s.exhausted.Dominated(s.placed, wantedStarts{s}, step, node)
}

// Forget undoes what Dominated remembered from a step on.
func (s *ranges) Forget(step int) {
	if s.exhausted != nil {
		s.exhausted.Forget(step)
	}
}

// wantedStarts tells, in grains, how early activities start in the solutions of
// the state that meet Δ and beat the bound.
type wantedStarts struct{ space *ranges }

func (w wantedStarts) Earliest(activity, mode int) int {
	s := w.space
	reach := s.starts[s.index.firstFamily[activity]+engine.Family(mode)].reach
	return max(s.toGrains(reach), s.windows.Earliest(activity, mode))
}
