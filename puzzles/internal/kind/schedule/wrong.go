package wrong

import (
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// forSchedule starts from a sound test: there is no counterargument unless a
// rival, which shares a resource with the decision, can start before it ends.
func (m Mistake) forSchedule(p *model.Problem) engine.Checker {
	return checkers.Adapt(p, func(_ context.Context, q checkers.Question) (engine.Answer, error) {
		alpha := q.Decision
		rival := func(test func(model.Range, model.Demand) bool) bool {
			return slices.ContainsFunc(p.Activities[alpha.Activity].Demands(alpha.Mode), func(d model.Demand) bool {
				return slices.ContainsFunc(q.Pool, func(r model.Range) bool {
					return p.Activities[r.Activity].Amount(r.Mode, d.Resource) > 0 && test(r, d)
				})
			})
		}
		switch m {
		case OffByOne:
			possible := rival(func(r model.Range, _ model.Demand) bool { return r.From < alpha.End-1 })
			return answer(possible, fmt.Sprintf("no rival can start before %d", alpha.End-1)), nil
		case Pairwise:
			possible := rival(func(r model.Range, d model.Demand) bool {
				load := d.Amount + p.Activities[r.Activity].Amount(r.Mode, d.Resource)
				for _, at := range q.Made {
					if at.End > alpha.Start {
						load += p.Activities[at.Activity].Amount(at.Mode, d.Resource)
					}
				}
				return load > p.Resources[d.Resource].Capacity && isReady(p, q.Made, r.Activity)
			})
			return answer(possible, "no rival can take its place without another decision"), nil
		default:
			possible := rival(func(r model.Range, _ model.Demand) bool { return r.From <= alpha.Start })
			return answer(possible, fmt.Sprintf("no rival can start by %d", alpha.Start)), nil
		}
	})
}

// isReady reports whether no predecessor of an activity is still to be decided.
func isReady(p *model.Problem, made []model.Placement, activity int) bool {
	seen := map[int]bool{}
	for _, at := range made {
		seen[at.Activity] = true
	}
	for todo := slices.Clone(p.Activities[activity].After); len(todo) > 0; todo = todo[1:] {
		if a := todo[0]; !seen[a] {
			if _, instant := p.Activities[a].Instant(); !instant {
				return false
			}
			seen[a], todo = true, append(todo, p.Activities[a].After...)
		}
	}
	return true
}
