package plan_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

func TestRulesOnAWorkedExample(t *testing.T) {
	p := &model.Problem{Resources: []model.Resource{{Name: "saw", Capacity: 1}}, Objective: model.Tardiness}
	for _, job := range []struct {
		name                           string
		duration, due, weight, release int
	}{{"a", 4, 14, 1, 0}, {"b", 1, 9, 1, 2}, {"c", 6, 10, 4, 0}, {"d", 2, 8, 1, 0}, {"e", 5, 12, 3, 1}} {
		p.Activities = append(p.Activities, model.Activity{
			Name: job.name, Modes: []model.Mode{{Duration: job.duration}}, Due: new(job.due), Weight: new(job.weight), Release: job.release,
		})
	}
	for rule, want := range map[plan.Rule]string{
		"fifo":  "a c d e b",
		"spt":   "d b a e c",
		"lpt":   "c e a d b",
		"wspt":  "c b e d a", // b is not there at 0
		"edd":   "d b c e a",
		"mwkr":  "c e a d b",
		"slack": "c d e b a", // due − duration: 10, 8, 4, 6, 7
		"cr":    "c d e b a", // at 0 c has 10/6, at 6 d has 2/2, at 8 e has 4/5, at 13 b has −4/1
	} {
		s, err := plan.Dispatch(t.Context(), p, rule)
		var got []string
		for _, a := range plan.OrdersOf(p, s)[0] {
			got = append(got, p.Activities[a].Name)
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s gives %v, want %s: %v", rule, got, want, err)
		}
	}
}

func TestRulesAgreeWithASimulation(t *testing.T) {
	eachProblem(t, 25, func(t *testing.T, p *model.Problem, _ int) {
		for _, rule := range plan.Rules() {
			got, err := plan.Dispatch(t.Context(), p, rule)
			if want := simulate(p, rule); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s gives %v, want %v: %v", rule, got, want, err)
			}
			if oracle.Check(undated(p), got) != nil || !oracle.IsPreferred(p, got) {
				t.Fatalf("%s gives %v, which is no preferred solution", rule, got)
			}
		}
	})
}

// A floor is a shop whose clock ticks.
type floor struct {
	*model.Problem
	now     int
	started map[int]model.Placement
}

func simulate(p *model.Problem, rule plan.Rule) model.Schedule {
	f, s := floor{p, 0, map[int]model.Placement{}}, make(model.Schedule, len(p.Activities))
	for len(f.started) < len(s) {
		var first model.Placement
		var least *big.Rat
		for a := range s {
			at, ok := f.offer(a)
			if !ok {
				continue
			}
			if key := f.key(rule, at); least == nil || key.Cmp(least) < 0 {
				first, least = at, key
			}
		}
		if least == nil {
			f.now++
			continue
		}
		f.started[first.Activity], s[first.Activity] = first, first
	}
	return s
}

func (f floor) readyAt(a int) int {
	t := f.Activities[a].Release
	for _, b := range f.Activities[a].After {
		before, ok := f.started[b]
		if !ok {
			return model.Never
		}
		t = max(t, before.End+f.Activities[b].Wait)
	}
	return t
}

// offer returns the shortest way to start an activity now.
func (f floor) offer(a int) (best model.Placement, ok bool) {
	if _, done := f.started[a]; done || f.readyAt(a) > f.now {
		return best, false
	}
	for m, mode := range f.Activities[a].Modes {
		at := model.Placement{Activity: a, Mode: m, Start: f.now, End: f.now + mode.Duration}
		if f.hasRoom(at) && (!ok || at.End < best.End) {
			best, ok = at, true
		}
	}
	return best, ok
}

func (f floor) hasRoom(at model.Placement) bool {
	for t := at.Start; t < at.End; t++ {
		for r := range f.Resources {
			load := oracle.Amount(f.Problem, at, r)
			for _, other := range f.started {
				if t < other.End {
					load += oracle.Amount(f.Problem, other, r)
				}
			}
			if load > oracle.Capacity(f.Problem, r, t) {
				return false
			}
		}
	}
	return true
}

// downstream returns the due date, weight and work left of an activity.
func (f floor) downstream(a int) (due, weight, work int) {
	act := f.Activities[a]
	due, weight = model.Never, act.Importance()
	for _, date := range []*int{act.Due, act.EndBy} {
		if date != nil {
			due = min(due, *date)
		}
	}
	for b, other := range f.Activities {
		if slices.Contains(other.After, a) {
			d, w, rest := f.downstream(b)
			due, weight, work = min(due, d), max(weight, w), max(work, act.Wait+rest)
		}
	}
	return due, weight, work + act.Shortest()
}

func (f floor) key(rule plan.Rule, at model.Placement) *big.Rat {
	due, weight, work := f.downstream(at.Activity)
	duration := at.End - at.Start
	key := map[plan.Rule][2]int{
		"fifo": {f.readyAt(at.Activity), 1}, "spt": {duration, 1}, "lpt": {-duration, 1}, "wspt": {duration, weight},
		"edd": {due, 1}, "mwkr": {-work, 1}, "slack": {due - work, 1}, "cr": {due - f.now, work},
	}[rule]
	switch {
	case duration == 0:
		return big.NewRat(-model.Never, 1)
	case key[1] == 0 || key[0] > model.Never/2:
		return big.NewRat(model.Never, 1)
	}
	return big.NewRat(int64(key[0]), int64(key[1]))
}
