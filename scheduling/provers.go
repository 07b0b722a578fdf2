package scheduling

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/nogood"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/portfolio"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/symmetry"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// provers returns the side searches that can prove an optimum. A share of 1 is the tree's.
func (s *chronological) provers() []portfolio.Prover {
	p := s.inGrains
	if s.opts.TreeOnly || !isModerate(p) || s.opts.BreaksStopProvers && len(p.Breaks) > 0 {
		return nil
	}
	var provers []portfolio.Prover
	if nogood.Applies(p) {
		provers = append(provers, portfolio.Prover{Name: int(explain.Learning), Share: learningShare(p), Start: func() portfolio.Search { return nogood.New(p) }})
	}
	share := 1.0
	addRewritten := func(name explain.ProverName, rewrite func() symmetry.Problem) {
		start := func() portfolio.Search { return newRewritten(rewrite()) }
		provers = append(provers, portfolio.Prover{Name: int(name), Share: share, Setup: setupWork, Start: start})
	}
	if len(symmetry.InterchangeableMachines(p)) > 0 {
		share = mergedShare
		addRewritten(explain.MergedMachines, func() symmetry.Problem { return symmetry.MergeMachines(p) })
	}
	if symmetry.HasMirror(p) {
		addRewritten(explain.Mirror, func() symmetry.Problem { return symmetry.Mirror(symmetry.MergeMachines(p)) })
	}
	return provers
}

const (
	// mergedShare is that of PBS without the choice among interchangeable machines.
	mergedShare = 4
	// setupWork is about what a new space costs. Learning often finishes sooner.
	setupWork = 3_000_000
)

// learningShare is large where learning nearly always finishes first. It does less well
// where the load of alternative machines decides, and in small projects, whose states
// repeat often enough for dominance.
func learningShare(p *model.Problem) float64 {
	switch {
	case slices.ContainsFunc(calendar.Of(p), calendar.Calendar.Partial):
		return 16 // dominance is off
	case !shavingPays(p):
		size := float64(len(p.Activities)) / 40
		return min(max(size*size*size, 0.5), 8)
	case slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return len(a.Modes) > 1 }):
		return 8
	default:
		return 16
	}
}

// A rewritten is PBS on an equivalent problem, as a side search.
type rewritten struct {
	problem symmetry.Problem
	space   *chronological
	search  *engine.Search
	beat    int
	work    int // done, less what has been granted
}

func newRewritten(p symmetry.Problem) *rewritten {
	r := &rewritten{problem: p, space: newChronological(p.Problem, Options{Fast: true})}
	r.space.dominanceBytes /= 4
	r.work = r.space.rootWork()
	// It has no side searches of its own, and nobody reads its steps.
	r.search = engine.New(struct {
		engine.Space
		engine.Excluder
		engine.Bounder
		engine.Dominator
		engine.Heuristic
	}{r.space, r.space, r.space, r.space, r}, engine.Options{Rules: engine.Full})
	return r
}

// Propose passes on the value that the other searches have reached.
func (r *rewritten) Propose(context.Context, int) (engine.Solution, bool) {
	r.work += r.space.shavedNodeWork()
	return engine.Solution{Value: r.beat}, true
}

func (r *rewritten) Run(_ model.Schedule, beat, work int) (best model.Schedule, exhausted bool) {
	r.beat = beat
	r.work -= work
	if r.work < 0 {
		// Nothing can fail: the context has no end, and the checker is the space's own.
		_ = r.search.Run(context.Background(), func(step *engine.Step) bool {
			if step.Effect == engine.Solve && step.Value < r.beat {
				best, r.beat = r.space.index.Schedule(r.space.State().A), step.Value
			}
			return step.Enters() && r.work+r.space.shavedNodeWork() >= 0
		})
	}
	if best != nil {
		best = r.problem.Restore(best)
	}
	return best, r.search.Done()
}
