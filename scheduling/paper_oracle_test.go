package scheduling_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// tinyProblem has up to five activities, each after earlier ones only, with any
// of alternatives, a shared resource, release dates, due dates and zero durations.
func tinyProblem(seed int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 7))
	p := &model.Problem{Resources: []model.Resource{{Name: "m0", Capacity: 1}, {Name: "m1", Capacity: 1}, {Name: "crew", Capacity: 2 + r.IntN(2)}}}
	for a := range 3 + r.IntN(3) {
		act := model.Activity{Name: fmt.Sprint("a", a), Release: r.IntN(3) * r.IntN(2)}
		for _, m := range r.Perm(2)[:1+r.IntN(2)] {
			act.Modes = append(act.Modes, model.Mode{Machine: m, Duration: 1 + r.IntN(3)})
		}
		if r.IntN(8) == 0 {
			act.Modes = []model.Mode{{Machine: model.NoMachine, Duration: r.IntN(3)}}
		}
		if seed%2 == 0 {
			act.Uses = []model.Demand{{Resource: 2, Amount: 1 + r.IntN(2)}}
		}
		for b := range a {
			if r.IntN(6) < seed%4 {
				act.After = append(act.After, b)
			}
		}
		if r.IntN(12) == 0 {
			act.Due = new(act.Release + 3 + r.IntN(3))
		}
		p.Activities = append(p.Activities, act)
	}
	return p
}

// placements lists every start of every activity that takes time, to a little
// past the horizon.
func placements(p *model.Problem, grain int) []model.Placement {
	var all []model.Placement
	for a, act := range p.Activities {
		for m, mode := range act.Modes {
			for t := act.Release; mode.Duration > 0 && t+mode.Duration <= p.Horizon()+grain; t += grain {
				all = append(all, model.Placement{Activity: a, Mode: m, Start: t, End: t + mode.Duration})
			}
		}
	}
	return all
}

// definition1 returns the preferred schedules that meet the due dates, under the
// closure of a relation. In any total order, the next decision to be made is a
// consistent one with no consistent one before it.
func definition1(p *model.Problem, grain int, better func(a, b model.Placement) bool) map[string]int {
	all := placements(p, grain)
	before := make([][]bool, len(all))
	for i, a := range all {
		for _, b := range all {
			before[i] = append(before[i], better(a, b))
		}
	}
	for k := range all {
		for i := range all {
			for j := 0; before[i][k] && j < len(all); j++ {
				before[i][j] = before[i][j] || before[k][j]
			}
		}
	}
	found, seen := map[string]int{}, map[string]bool{}
	var visit func(made []model.Placement, open []int)
	visit = func(made []model.Placement, open []int) {
		s := make(model.Schedule, len(p.Activities))
		for _, at := range made {
			s[at.Activity] = at
		}
		if seen[oracle.Key(s)] {
			return
		}
		seen[oracle.Key(s)] = true
		open = slices.DeleteFunc(slices.Clone(open), func(i int) bool { return !oracle.Consistent(p, append(slices.Clip(made), all[i])) })
		for _, i := range open {
			if !slices.ContainsFunc(open, func(k int) bool { return before[k][i] }) {
				visit(append(slices.Clip(made), all[i]), open)
			}
		}
		if len(open) > 0 {
			return
		}
		for a, act := range p.Activities {
			if act.Modes[0].Duration == 0 {
				t := act.Release
				for _, b := range act.After {
					t = max(t, s[b].End)
				}
				s[a] = model.Placement{Activity: a, Start: t, End: t}
			}
		}
		if oracle.Check(p, s) == nil {
			found[oracle.Key(s)] = 1
		}
	}
	open := make([]int, len(all))
	for i := range open {
		open[i] = i
	}
	visit(nil, open)
	return found
}
