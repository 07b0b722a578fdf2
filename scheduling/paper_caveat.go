package scheduling

import (
	"cmp"
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Caveat is empty only if the speeds are task-independent, which is the paper's
// condition, and a search confirms that ≺₂ keeps an optimum of this very problem.
// The condition alone is not enough. Of three activities that take 3 on a fast
// machine and 5 on a slow one, and a fourth that takes 4 and 8, the optimum 9 gives
// the slow machine to the fourth; ≺₂ gives it to one of the three and ends at 10.
func (s *paper) Caveat() string {
	if why := taskDependence(s.index.problem); why != "" {
		return "speeds are not task-independent (" + why + "), so the paper's order may lose the optimum"
	}
	switch c := s.comparison(); {
	case !c.decided:
		return "the paper's order can lose the optimum, and this puzzle is too hard to check that it does not"
	case !c.kept:
		return fmt.Sprintf("the paper's order loses the optimum, %s, although speeds are task-independent; preferences: chronological keeps it", s.index.problem.FormatTime(c.optimum))
	}
	return ""
}

// LowerBound holds for all schedules, preferred or not.
func (s *paper) LowerBound(ctx context.Context) int {
	return max(s.comparison().optimum, s.chronological.LowerBound(ctx))
}

// taskDependence names two activities that disagree on which of two machines is
// the faster, or returns "". A tie disagrees with a strict difference. Only
// activities that can use both machines have a say.
func taskDependence(p *model.Problem) string {
	type opinion struct{ activity, sign int }
	first := map[[2]int]opinion{}
	for a, act := range p.Activities {
		if _, instant := act.Instant(); instant {
			continue
		}
		for _, m := range act.Modes {
			for _, n := range act.Modes {
				pair, own := [2]int{m.Machine, n.Machine}, opinion{a, cmp.Compare(m.Duration, n.Duration)}
				other, seen := first[pair]
				if !seen {
					first[pair] = own
				} else if (own.sign < 0) != (other.sign < 0) {
					if other.sign < 0 {
						own, other = other, own
					}
					return fmt.Sprintf("%s is faster than %s for %s but not for %s", p.Resources[m.Machine].Name, p.Resources[n.Machine].Name,
						p.Activities[own.activity].Name, p.Activities[other.activity].Name)
				}
			}
		}
	}
	return ""
}

// A comparison holds ≺₂ against the chronological order, which keeps an optimum.
type comparison struct {
	optimum int  // 0 if there is no schedule, or it is not known
	kept    bool // some ≺₂-preferred schedule is optimal, or there is no schedule
	decided bool
}

func compareOrders(p *model.Problem) comparison {
	opts := Options{Bound: BoundEdgeFinding}
	best, found, decided := probe(newChronological(p, opts), 200_000, false)
	if !found || !decided {
		return comparison{kept: true, decided: decided}
	}
	tight := p.Clone()
	for a := range tight.Activities {
		tight.Activities[a].Due = new(min(tight.Activities[a].DueDate(), best.Value))
	}
	c := comparison{optimum: best.Value}
	if space, err := newPaper(tight, opts); err == nil {
		_, c.kept, c.decided = probe(space, 20_000, true)
	}
	return c
}

// probe searches for at most some steps: to the optimum, or to the first solution.
func probe(space engine.Space, steps int, first bool) (best engine.Solution, found, decided bool) {
	search := engine.New(space, engine.Options{Rules: engine.PBS1})
	err := search.Run(context.Background(), func(step *engine.Step) bool {
		return step.Number >= steps || first && step.Effect == engine.Solve
	})
	best, found = search.Best()
	return best, found, err == nil && (search.Done() || first && found)
}
