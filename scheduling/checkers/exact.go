package checkers

import (
	"context"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/counterargument"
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
	index  *scheduling.Index
	finder *counterargument.Finder
	budget int
}

// NewExact returns the exact checker of a valid problem under the chronological
// order. The budget is in partial schedules a question; 0 means a default.
func NewExact(p *model.Problem, budget int) *Exact {
	if budget <= 0 {
		budget = defaultBudget
	}
	index := scheduling.NewIndex(p)
	return &Exact{index: index, finder: counterargument.New(p, index.Grain()), budget: budget}
}

// Check answers a question.
func (x *Exact) Check(ctx context.Context, q engine.Question) (engine.Answer, error) {
	found, err := x.find(ctx, q, nil)
	if err != nil {
		return engine.Answer{}, err
	}
	return x.answer(found), nil
}

// Spares is Check for counterarguments that leave some decision of beta
// consistent, which it returns. P8 and P11 claim that there is none.
func (x *Exact) Spares(ctx context.Context, q engine.Question, beta engine.Span) (engine.Answer, engine.Decision, error) {
	found, err := x.find(ctx, q, new(x.index.Range(beta)))
	switch {
	case err != nil:
		return engine.Answer{}, engine.Decision{}, err
	case found.Outcome != counterargument.Found:
		return x.answer(found), engine.Decision{}, nil
	default:
		return x.answer(found), engine.Decision{Family: beta.Family, Value: found.Spared}, nil
	}
}

func (x *Exact) find(ctx context.Context, q engine.Question, spare *model.Range) (counterargument.Answer, error) {
	if x.index.Problem().Preferences == model.Paper {
		return counterargument.Answer{}, ErrPaperOrder
	}
	return x.finder.Find(ctx, x.question(q), spare), ctx.Err()
}

// Has reports whether a decision is a start time of an activity of the problem.
func (x *Exact) Has(d engine.Decision) bool {
	activities := x.index.Problem().Activities
	last := len(activities) - 1
	return 0 <= d.Family && d.Family <= x.index.Decision(last, len(activities[last].Modes)-1, 0).Family && 0 <= d.Value && d.Value < model.Never
}

func (x *Exact) question(q engine.Question) counterargument.Question {
	asked := counterargument.Question{Decision: x.index.Placement(q.Decision), Budget: x.budget}
	for _, d := range q.Made {
		asked.Made = append(asked.Made, x.index.Placement(d))
	}
	for _, span := range q.Pool {
		asked.Pool = append(asked.Pool, x.index.Range(span))
	}
	return asked
}

func (x *Exact) answer(found counterargument.Answer) engine.Answer {
	switch found.Outcome {
	case counterargument.NotReady:
		return undecided("a predecessor is not scheduled")
	case counterargument.OverBudget:
		return undecided(fmt.Sprintf("%d partial schedules were not enough", x.budget))
	case counterargument.None:
		return engine.Answer{Why: "nothing in the pool that can still be made refutes it"}
	}
	answer := engine.Answer{Possible: true, Why: "A already refutes it"}
	var names []string
	for _, at := range found.Counterargument {
		d := x.index.Decision(at.Activity, at.Mode, at.Start)
		answer.Counterargument = append(answer.Counterargument, d)
		names = append(names, x.index.Name(d.Span()))
	}
	if len(names) > 0 {
		answer.Why = strings.Join(names, " with ") + " would refute it"
	}
	return answer
}

func undecided(why string) engine.Answer {
	return engine.Answer{Possible: true, Undecided: true, Why: "undecided: " + why}
}
