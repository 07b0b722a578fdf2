package checkers

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// defaultBudget is the number of partial schedules that [Exact] tries for one question.
const defaultBudget = 100_000

// Exact looks for a live counterargument: decisions of the pool that fit in with
// the made ones, include each unscheduled predecessor of theirs, and leave the
// decision no room. The one it returns is minimal. It reads nothing but the problem
// and the question, and is safe for concurrent use.
//
// It branches on which activities take part and in what order, never on start
// times, so the unit of time has no bearing on its cost. Past its budget, and for
// a decision with unscheduled predecessors, it answers "possible", marked as
// undecided.
type Exact struct {
	index   *scheduling.Index
	problem *model.Problem
	budget  int
	demands [][][]model.Demand // by activity and mode
	// Activities of zero duration are no decisions. These two hold what they pass on.
	before  [][]int
	release []int
}

// NewExact returns the exact checker of a valid problem under the chronological
// order. The budget is in partial schedules a question; 0 means a default.
func NewExact(p *model.Problem, budget int) *Exact {
	if budget <= 0 {
		budget = defaultBudget
	}
	n := len(p.Activities)
	x := &Exact{
		index: scheduling.NewIndex(p), problem: p, budget: budget,
		demands: make([][][]model.Demand, n), before: make([][]int, n), release: make([]int, n),
	}
	for _, a := range p.Topological() {
		act := &p.Activities[a]
		for m := range act.Modes {
			x.demands[a] = append(x.demands[a], act.Demands(m))
		}
		x.release[a] = act.Release
		for _, b := range act.After {
			if _, instant := p.Activities[b].Instant(); instant {
				x.before[a], x.release[a] = append(x.before[a], x.before[b]...), max(x.release[a], x.release[b])
			} else {
				x.before[a] = append(x.before[a], b)
			}
		}
		slices.Sort(x.before[a])
		x.before[a] = slices.Compact(x.before[a])
	}
	return x
}

// Check answers a question.
func (x *Exact) Check(ctx context.Context, q engine.Question) (engine.Answer, error) {
	answer, _, err := x.answer(ctx, q, nil)
	return answer, err
}

// Spares is Check for counterarguments that leave some decision of beta
// consistent, which it returns. P8 and P11 claim that there is none.
func (x *Exact) Spares(ctx context.Context, q engine.Question, beta engine.Span) (engine.Answer, engine.Decision, error) {
	return x.answer(ctx, q, new(x.index.Range(beta)))
}

func (x *Exact) answer(ctx context.Context, q engine.Question, beta *model.Range) (answer engine.Answer, spared engine.Decision, err error) {
	if x.problem.Preferences == model.Paper {
		return answer, spared, ErrPaperOrder
	}
	h := newHunt(ctx, x, q)
	if !h.isReady(h.alpha.Activity) || beta != nil && !h.isReady(beta.Activity) {
		return undecided("a predecessor is not scheduled"), spared, nil
	}
	switch found := h.run(beta); {
	case ctx.Err() != nil:
		return answer, spared, ctx.Err()
	case !found && h.left < 0:
		return undecided(fmt.Sprintf("%d partial schedules were not enough", x.budget)), spared, nil
	case !found:
		return engine.Answer{Why: "nothing in the pool that can still be made refutes it"}, spared, nil
	}
	var names []string
	for _, at := range h.minimal() {
		d := x.index.Decision(at.Activity, at.Mode, at.Start)
		answer.Counterargument, names = append(answer.Counterargument, d), append(names, x.index.Name(d.Span()))
	}
	answer.Possible, answer.Why = true, strings.Join(names, " with ")+" would refute it"
	if len(names) == 0 {
		answer.Why = "A already refutes it"
	}
	if beta != nil {
		spared = x.index.Decision(beta.Activity, beta.Mode, h.found.pieces[h.found.find(beta.Activity)].start)
	}
	return answer, spared, nil
}

func undecided(why string) engine.Answer {
	return engine.Answer{Possible: true, Undecided: true, Why: "undecided: " + why}
}

// amount returns how much of a resource an activity holds in a mode.
func (x *Exact) amount(activity, mode, resource int) int {
	return amountOf(x.demands[activity][mode], resource)
}

func amountOf(demands []model.Demand, resource int) int {
	for _, d := range demands {
		if d.Resource == resource {
			return d.Amount
		}
	}
	return 0
}
