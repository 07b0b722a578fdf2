package scheduling

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/bound"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/dominance"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/localsearch"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/portfolio"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/symmetry"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	// dominanceBytes caps the memory for exhausted states. Two side searches may take a
	// quarter as much each, the garbage collector may double it all, and the process still
	// stays under 1 GiB.
	dominanceBytes = 256 << 20
	// dominanceActivities is the size above which the search does not come back to
	// a set of activities often enough to pay for the test.
	dominanceActivities = 1000
	// headStart is the work that the tree does by itself, so that the tree of a small
	// puzzle shows its whole proof.
	headStart = 1_000_000
)

// aids is what Options.Fast adds to a space. Each part is built when the search
// first asks for it, which a replay never does.
type aids struct {
	turns          *portfolio.Turns    // local search with provers,
	rounds         *localsearch.Rounds // or else alone
	exhausted      *dominance.Table
	dominanceBytes int
	placed         []model.Placement // scratch
}

// Propose gives the side searches their turns.
func (s *chronological) Propose(ctx context.Context, node int) (engine.Solution, bool) {
	if !s.opts.Fast {
		return engine.Solution{}, false
	}
	if s.turns == nil && s.rounds == nil {
		s.startSideSearches(ctx)
	}
	var schedule model.Schedule
	if s.turns != nil {
		schedule = s.turns.At(ctx, node, s.shavedNodeWork())
	} else {
		s.rounds.Charge(node, s.windows.Effort())
		schedule = s.rounds.At(ctx, node)
	}
	if schedule == nil {
		return engine.Solution{}, false
	}
	return s.solutionOf(schedule), true
}

// solutionOf translates a preferred schedule of inGrains.
func (s *chronological) solutionOf(schedule model.Schedule) engine.Solution {
	solution := engine.Solution{Value: Value(s.inGrains, schedule) * s.index.valueGrain()}
	for _, p := range schedule[:len(s.tasks)] { // the rest are waits
		if p.Start < p.End {
			solution.Decisions = append(solution.Decisions, s.index.Decision(p.Activity, p.Mode, p.Start*s.grain))
		}
	}
	return solution
}

func (s *chronological) startSideSearches(ctx context.Context) {
	improver, provers := localsearch.New(s.inGrains), s.provers()
	if len(provers) > 0 && s.level == bound.Shaving {
		// Shaving for a lower bound often takes longer than they do.
		improver.StopAt(bound.Root(ctx, s.inGrains, bound.EdgeFinding))
	} else {
		improver.StopAt(s.LowerBound(ctx) / s.index.valueGrain())
	}
	if len(provers) == 0 {
		s.rounds = localsearch.NewRounds(improver, s.nodeWork())
		return
	}
	improver.WalkPastBreaks()
	// The provers go before the root is shaved, which often spares that.
	s.turns = portfolio.New(s.inGrains, improver, provers, s.rootWork()-headStart)
}

// rootWork guesses the nanoseconds that shaving the root will take.
func (s *chronological) rootWork() int {
	if s.level < bound.Shaving {
		return 0
	}
	return min(2500*len(s.families)*len(s.families), 1e8)
}

// Proved names the side search, if any, that has shown the bound to be the optimum.
func (s *chronological) Proved(node, beat int) (by int, ok bool) {
	if s.turns == nil {
		return 0, false
	}
	by = s.turns.Proved(node, s.valueInGrains(beat))
	return by, by != 0
}

func (s *chronological) valueInGrains(value int) int {
	if value >= never {
		return never
	}
	return value / s.index.valueGrain()
}

// nodeWork guesses the nanoseconds that a node takes, shaving apart. A clock would
// know better, but the tree would then differ from run to run.
func (s *chronological) nodeWork() int {
	return 400 * len(s.families)
}

// shavedNodeWork adds what the last shaving took.
func (s *chronological) shavedNodeWork() int { return s.nodeWork() + s.windows.Effort() }

// Dominated tests the state against the exhausted ones, and remembers it.
func (s *chronological) Dominated(step, node int) (by int, ok bool) {
	if !s.opts.Fast || len(s.tasks) > dominanceActivities {
		return 0, false
	}
	if s.exhausted == nil {
		s.exhausted = dominance.New(s.index.inGrains(), s.dominanceBytes)
		s.exhausted.Rename(s.identicalJobs())
	}
	s.placed = s.placed[:0]
	for _, d := range s.made[:s.nMade] {
		p := s.index.Placement(d)
		p.Start, p.End = s.toGrains(p.Start), s.toGrains(p.End)
		s.placed = append(s.placed, p)
	}
	return s.exhausted.Dominated(s.placed, wantedStarts{s}, step, node)
}

// identicalJobs returns those that dominance takes for one another.
func (s *chronological) identicalJobs() [][][]int {
	if s.opts.TreeOnly {
		return nil
	}
	return symmetry.IdenticalJobs(s.index.problem)
}

// Forget undoes what Dominated remembered from a step on.
func (s *chronological) Forget(step int) {
	if s.exhausted != nil {
		s.exhausted.Forget(step)
	}
}

// wantedStarts tells, in grains, how early activities start in the solutions of
// the state that meet Δ and beat the bound.
type wantedStarts struct{ space *chronological }

func (w wantedStarts) Earliest(activity, mode int) int {
	s := w.space
	reach := s.starts[s.index.firstFamily[activity]+engine.Family(mode)].reach
	return max(s.toGrains(reach), s.windows.Earliest(activity, mode))
}
