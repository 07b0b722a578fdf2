package plan_test

import (
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// delayed starts an activity later, and pushes the others a unit at a time until each again
// follows all that it followed, and meets no break that closes one of its resources.
func delayed(p *model.Problem, s model.Schedule, a, delay int) model.Schedule {
	out := slices.Clone(s)
	push := func(a, by int) { out[a].Start, out[a].End = out[a].Start+by, out[a].End+by }
	tooSoon := func(at model.Placement) bool {
		for b := range s {
			holds := s[b].Start < s[b].End && at.Start < at.End && s[b].End <= s[at.Activity].Start && len(shared(p, s[b], at)) > 0
			follows := slices.Contains(p.Activities[at.Activity].After, b)
			if holds && at.Start < out[b].End || follows && at.Start < out[b].End+p.Activities[b].Wait {
				return true
			}
		}
		for t := at.Start; t < at.End; t++ {
			if slices.ContainsFunc(shared(p, at, at), func(r int) bool { return oracle.Capacity(p, r, t) == 0 }) {
				return true
			}
		}
		return false
	}
	push(a, delay)
	for b := slices.IndexFunc(out, tooSoon); b >= 0 && out[b].Start < 300; b = slices.IndexFunc(out, tooSoon) {
		push(b, 1)
	}
	return out
}

func TestSlackIsTheGreatestHarmlessDelay(t *testing.T) {
	eachProblem(t, 15, func(t *testing.T, p *model.Problem, seed int) {
		partial := slices.ContainsFunc(p.Breaks, func(b model.Break) bool { return b.Capacity > 0 })
		for _, s := range nearby(p, seed, 6) {
			if oracle.Check(p, s) != nil {
				continue
			}
			harmless := func(a, delay int) bool {
				later := delayed(p, s, a, delay)
				return oracle.Check(p, later) == nil && oracle.Value(p, later) <= oracle.Value(p, s)
			}
			for a, slack := range plan.Slack(p, s) {
				switch {
				case slack == model.Never && len(p.Breaks) > 0, partial: // pushing a unit at a time does not find these
				case slack == model.Never && harmless(a, 50):
				case !harmless(a, slack) || harmless(a, slack+1):
					t.Fatalf("activity %d of %v has no slack of %d", a, s, slack)
				}
			}
			if latest := allAtTheirLatest(s, plan.Slack(p, s)); latest != nil && oracle.Check(p, latest) != nil {
				t.Fatalf("%v with all its slack used is %v: %v", s, latest, oracle.Check(p, latest))
			}
		}
	})
}

func allAtTheirLatest(s model.Schedule, slack []int) model.Schedule {
	if slices.Contains(slack, model.Never) {
		return nil
	}
	s = slices.Clone(s)
	for a := range s {
		s[a].Start, s[a].End = s[a].Start+slack[a], s[a].End+slack[a]
	}
	return s
}

func TestLoadsCountEachUnitOfTime(t *testing.T) {
	eachProblem(t, 10, func(t *testing.T, p *model.Problem, _ int) {
		s, _ := plan.FromOrders(p, nil)
		for r, got := range plan.Loads(p, s) {
			var want plan.Load
			for now := range s.Makespan() {
				want.Open += oracle.Capacity(p, r, now)
				for _, at := range s {
					if at.Start <= now && now < at.End {
						want.Used += oracle.Amount(p, at, r)
					}
				}
			}
			if got != want {
				t.Errorf("resource %d has load %v in %v, want %v", r, got, s, want)
			}
		}
	})
}
