package schedule

import (
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Wrong starts from a sound test: there is no counterargument unless a
// rival, which shares a resource with the decision, can start before it ends.
func (p instance) Wrong(m problem.Mistake) (engine.Checker, error) {
	if p.Preferences == model.Paper {
		return nil, checkers.ErrPaperOrder
	}
	return checkers.Adapt(p.Problem, func(_ context.Context, q checkers.Question) (engine.Answer, error) {
		alpha := q.Decision
		rival := func(test func(model.Range, model.Demand) bool) bool {
			return slices.ContainsFunc(p.Activities[alpha.Activity].Demands(alpha.Mode), func(d model.Demand) bool {
				return slices.ContainsFunc(q.Pool, func(r model.Range) bool {
					return p.Activities[r.Activity].Amount(r.Mode, d.Resource) > 0 && test(r, d)
				})
			})
		}
		switch m {
		case problem.OffByOne:
			possible := rival(func(r model.Range, _ model.Demand) bool { return r.From < alpha.End-1 })
			return problem.Answer(possible, fmt.Sprintf("no rival can start before %d", alpha.End-1)), nil
		case problem.Pairwise:
			possible := rival(func(r model.Range, d model.Demand) bool {
				load := d.Amount + p.Activities[r.Activity].Amount(r.Mode, d.Resource)
				for _, at := range q.Made {
					if at.End > alpha.Start {
						load += p.Activities[at.Activity].Amount(at.Mode, d.Resource)
					}
				}
				return load > p.Resources[d.Resource].Capacity && p.isReady(q.Made, r.Activity)
			})
			return problem.Answer(possible, "no rival can take its place without another decision"), nil
		default:
			possible := rival(func(r model.Range, _ model.Demand) bool { return r.From <= alpha.Start })
			return problem.Answer(possible, fmt.Sprintf("no rival can start by %d", alpha.Start)), nil
		}
	}), nil
}

// isReady reports whether no predecessor of an activity is still to be decided.
func (p instance) isReady(made []model.Placement, activity int) bool {
	seen := map[int]bool{}
	for _, at := range made {
		seen[at.Activity] = true
	}
	for todo := slices.Clone(p.Activities[activity].After); len(todo) > 0; todo = todo[1:] {
		a := todo[0]
		if seen[a] {
			continue
		}
		if _, instant := p.Activities[a].Instant(); !instant {
			return false
		}
		seen[a] = true
		todo = append(todo, p.Activities[a].After...)
	}
	return true
}
