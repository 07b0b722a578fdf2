package oracle

import (
	"fmt"
	"math/rand/v2"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Kinds lists the kinds of problem that Random makes.
var Kinds = []string{"jobshop", "project", "flexible", "mixed"}

// Random returns a problem small enough for Active. About half have release
// dates, and a quarter each zero durations and due dates.
func Random(kind string, seed int) *model.Problem {
	g := generator{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), p: &model.Problem{}}
	g.longest, g.zeros = 2+g.IntN(8), g.IntN(4) == 0
	switch kind {
	case "jobshop":
		g.shop(3+g.IntN(2), 8, 1)
	case "flexible":
		g.shop(3, 6, 2)
	case "project":
		g.project(6+g.IntN(2), 0)
	default:
		g.project(5, 2)
	}
	releases, dues := g.IntN(2) == 0, g.IntN(4) == 0
	for a := range g.p.Activities {
		act := &g.p.Activities[a]
		if releases && g.IntN(2) == 0 {
			act.Release = g.IntN(2 * g.longest)
		}
		if dues && g.IntN(3) == 0 {
			act.Due = new(act.Release + g.longest + g.IntN(2*g.longest))
		}
	}
	return g.p
}

// Enrich gives a problem an objective with its due dates and weights, and about half the
// time each, breaks, waits and deadlines. The result is valid.
func Enrich(p *model.Problem, seed int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 2))
	longest := 1
	for _, act := range p.Activities {
		for _, m := range act.Modes {
			longest = max(longest, m.Duration)
		}
	}
	for {
		q := p.Clone()
		q.Objective = model.Objectives()[seed%len(model.Objectives())]
		waits, deadlines := r.IntN(2) == 0, r.IntN(3) == 0
		for a := range q.Activities {
			act := &q.Activities[a]
			if q.Objective.HasTargets() && r.IntN(3) > 0 {
				act.Due = new(r.IntN(4 * longest))
			}
			if r.IntN(2) == 0 {
				act.Weight = new(r.IntN(5))
			}
			if waits && r.IntN(2) == 0 {
				act.Wait = r.IntN(longest + 1)
			}
			if deadlines && r.IntN(4) == 0 {
				act.EndBy = new(2*longest + r.IntN(3*longest))
			}
		}
		for range r.IntN(2) * (1 + r.IntN(3)) {
			b := model.Break{Resource: r.IntN(len(q.Resources)), From: r.IntN(2 * longest)}
			b.To = b.From + 1 + r.IntN(3)
			b.Every = r.IntN(2) * (longest + 3) * (1 + r.IntN(2))
			if r.IntN(6) == 0 {
				b.Every = 4 // which some modes never fit
			}
			b.Capacity = r.IntN(q.Resources[b.Resource].Capacity)
			q.Breaks = append(q.Breaks, b)
		}
		if q.Validate() == nil {
			return q
		}
	}
}

type generator struct {
	*rand.Rand
	p       *model.Problem
	longest int
	zeros   bool
}

func (g generator) duration() int {
	if g.zeros && g.IntN(6) == 0 {
		return 0
	}
	return 1 + g.IntN(g.longest)
}

func (g generator) resources(n, capacity int) {
	for range n {
		g.p.Resources = append(g.p.Resources, model.Resource{Name: fmt.Sprint("r", len(g.p.Resources)), Capacity: 1 + g.IntN(capacity)})
	}
}

func (g generator) modes(machines, most int) []model.Mode {
	var modes []model.Mode
	for _, m := range g.Perm(machines)[:1+g.IntN(most)] {
		modes = append(modes, model.Mode{Machine: m, Duration: g.duration()})
	}
	return modes
}

func (g generator) shop(jobs, steps, alternatives int) {
	g.resources(2+g.IntN(2), 1)
	for a := range steps {
		act := model.Activity{Name: fmt.Sprintf("j%d.%d", a%jobs, a/jobs+1), Modes: g.modes(len(g.p.Resources), alternatives)}
		if a >= jobs {
			act.After = []int{a - jobs}
		}
		g.p.Activities = append(g.p.Activities, act)
	}
}

func (g generator) project(n, machines int) {
	g.resources(machines, 2)
	g.resources(1+g.IntN(2), 5)
	for a := range n {
		act := model.Activity{Name: fmt.Sprint("a", a), Modes: []model.Mode{{Machine: model.NoMachine, Duration: g.duration()}}}
		if machines > 0 && g.IntN(4) > 0 {
			act.Modes = g.modes(machines, machines)
		}
		for r := machines; r < len(g.p.Resources); r++ {
			if amount := g.IntN(g.p.Resources[r].Capacity + 1); amount > 0 {
				act.Uses = append(act.Uses, model.Demand{Resource: r, Amount: amount})
			}
		}
		for before := range a {
			if g.IntN(6) == 0 {
				act.After = append(act.After, before)
			}
		}
		g.p.Activities = append(g.p.Activities, act)
	}
}
