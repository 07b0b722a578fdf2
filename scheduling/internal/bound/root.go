package bound

import (
	"context"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	// rootWork caps each stage of [Root], at about a tenth of a second.
	rootWork = 30_000_000
	// A problem of up to so many tasks is solved in the time that shaving would take
	// to bound it.
	smallProblem = 120
)

// Root returns a value that no schedule is below: it tries limits, and returns the
// first that it cannot rule out. If ctx ends it early the result is weaker.
func Root(ctx context.Context, p *model.Problem, level Level) int {
	return New(p, level).lowerBound(ctx)
}

// Root is [Root] for the problem and the level of some windows, whatever their state.
func (w *Windows) Root(ctx context.Context) int { return w.widest().lowerBound(ctx) }

func (w *Windows) lowerBound(ctx context.Context) int {
	lower := w.objective.Value(w.earliestEnd)
	if w.objective.IsMakespan() {
		lower = w.plainLower()
		if w.load != nil {
			lower = max(lower, w.load.evenShare(w))
		}
	}
	if ok, _ := w.Propagate(ctx, model.Never, false); !ok {
		return lower
	}
	lower = w.refuteLimits(lower, 1, func() bool { return w.balance(rootRounds) })
	if w.level >= Shaving && len(w.tasks) > smallProblem {
		maxWork := w.work + rootWork
		lower = w.refuteLimits(lower, 1+max(lower, 0)/64, func() bool { return w.shave(maxWork) })
	}
	return lower
}

// plainLower returns the longest chain or, from level Resource on, the time that the
// busiest resource needs.
func (w *Windows) plainLower() int {
	type usage struct{ head, work, tail int }
	used := make([]usage, len(w.problem.Resources))
	lower := 0
	for a := range w.modes {
		task := &w.tasks[a]
		lower = max(lower, w.ect(a)+task.tail)
		if task.mode == anyMode || w.level < Resource {
			continue
		}
		for _, d := range w.problem.Activities[a].Demands(task.mode) {
			u := &used[d.Resource]
			if u.work == 0 {
				u.head, u.tail = model.Never, model.Never
			}
			work := min(d.Amount, unlimited/task.duration) * task.duration
			*u = usage{min(u.head, w.est(a)), min(u.work+work, unlimited), min(u.tail, task.tail)}
		}
	}
	for r, u := range used {
		if u.work > 0 {
			lower = max(lower, u.head+(u.work-1)/w.problem.Resources[r].Capacity+1+u.tail)
		}
	}
	return lower
}

// refuteLimits raises a lower bound past the limits that fail the test.
// Its strides double until one survives, and then halve, so it has a result whenever
// its work runs out.
func (w *Windows) refuteLimits(lower, stride int, test func() bool) int {
	feasible := w.objective.Value(func(int) int { return w.horizon })
	maxWork := w.work + rootWork
	for limit := lower; lower < feasible && w.work < maxWork; stride *= 2 {
		before := w.mark()
		w.impose(limit)
		ok := w.fixpoint() && test()
		w.undo(before)
		switch {
		case w.err != nil:
			return lower
		case ok:
			feasible = limit
		default:
			lower = limit + 1
		}
		stride = min(stride, (feasible-lower+1)/2)
		limit = lower + max(0, stride-1)
	}
	return lower
}
