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
