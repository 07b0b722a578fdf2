// Package checkers helps to write and to judge counterargument checkers for
// schedules under the chronological order.
//
// [Adapt] turns a function of placements and ranges of start times into an
// [engine.Checker]. The simplest sound one answers "possible" whenever some entry
// of the pool shares a resource with the decision and can start before it ends.
//
// [Exact] decides the question, and is what an audit holds other checkers against.
package checkers

import (
	"context"
	"errors"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// ErrPaperOrder refuses a problem with [model.Paper] preferences. There an activity
// may be placed before its predecessors, so resources alone do not say what
// refutes a decision.
var ErrPaperOrder = errors.New("with `preferences: paper` only the checkers default, exact and none work; use `preferences: chronological`")

// A Question asks whether activities of the pool can leave the decision too
// little of a resource. Made leaves it enough, and holds all its predecessors.
type Question struct {
	Rule     engine.Rule
	Decision model.Placement
	Made     []model.Placement
	// Pool has the start times still open to other unscheduled activities.
	Pool []model.Range
	// Y is the set that the rule is about. It holds Decision, and for P6 and P7 no more.
	Y []model.Placement
	// Bound is the value of the objective that a schedule must beat, or nil.
	Bound *int
}

// Adapt makes a checker of a function, for a valid problem. Where the pool can run
// the decision's own activity on another machine, that is a counterargument, and
// the checker says "possible" without calling the function.
// [scheduling.Index.Decision] gives the decisions for an answer's counterargument.
func Adapt(p *model.Problem, check func(context.Context, Question) (engine.Answer, error)) engine.Checker {
	index := scheduling.NewIndex(p)
	return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
		if p.Preferences == model.Paper {
			return engine.Answer{}, ErrPaperOrder
		}
		asked := Question{Rule: q.Rule, Decision: index.Placement(q.Decision), Bound: q.Bound}
		for _, span := range q.Pool {
			switch r := index.Range(span); {
			case r.Activity != asked.Decision.Activity:
				asked.Pool = append(asked.Pool, r)
			case r.Mode != asked.Decision.Mode:
				return engine.Answer{Possible: true, Why: "it could run on another machine (the checker was not asked)"}, nil
			}
		}
		for _, d := range q.Made {
			asked.Made = append(asked.Made, index.Placement(d))
		}
		for _, d := range q.Y {
			asked.Y = append(asked.Y, index.Placement(d))
		}
		return check(ctx, asked)
	})
}
