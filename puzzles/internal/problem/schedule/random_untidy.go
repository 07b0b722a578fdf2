package schedule

import (
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// untidy writes the problem as people do. That changes no schedule, or only its unit.
func (g *generator) untidy() {
	g.Sometimes(3, g.addImpliedPrecedences)
	g.Sometimes(3, func() { reorder(&g.Problem, g.Perm(len(g.Activities))) })
	if g.crews && g.Draw.Resources == 0 {
		g.Sometimes(4, g.addIdleResource)
	}
	if g.MaxTime == 0 && g.Horizon() < 1_000_000 && g.OneIn(8) {
		unit := problem.Pick(g.Dice, 2, 5, 15, 60) // and only its multiples are start times
		g.eachTime(func(t *int) { *t *= unit })
	}
	if g.calendar && g.OneIn(4) && scheduling.NewIndex(&g.Problem).Grain()%10 != 0 { // or a file would have fewer
		g.Decimals = problem.Pick(g.Dice, 1, 1, 2, 3, model.MaxDecimals)
	}
}

func (g *generator) addImpliedPrecedences() {
	for a := range g.Activities {
		act := &g.Activities[a]
		for _, before := range slices.Clone(act.After) {
			if earlier := g.Activities[before].After; len(earlier) > 0 && !g.OneIn(3) {
				act.After = append(act.After, problem.Pick(g.Dice, earlier...))
			}
		}
	}
}

// reorder lists the activities in another order, which is also that of each pool.
func reorder(p *model.Problem, order []int) {
	renumber := func(list []int) {
		for i, a := range list {
			list[i] = slices.Index(order, a)
		}
	}
	old := slices.Clone(p.Activities)
	for place, a := range order {
		renumber(old[a].After)
		slices.Sort(old[a].After)
		p.Activities[place] = old[a]
	}
	for _, job := range p.Jobs {
		renumber(job.Steps)
	}
}

// addIdleResource adds one that nothing holds: what asks for it takes no time, or none of it.
func (g *generator) addIdleResource() {
	idle := len(g.Problem.Resources)
	g.Problem.Resources = append(g.Problem.Resources, model.Resource{Name: problem.Pick(g.Dice, "Idle", "unused"), Capacity: g.Between(0, 1)})
	for a := range g.Activities {
		act := &g.Activities[a]
		if _, instant := act.Instant(); instant {
			act.Uses = append(act.Uses, model.Demand{Resource: idle, Amount: 2})
		} else if g.OneIn(2) {
			act.Uses = append(act.Uses, model.Demand{Resource: idle})
		}
	}
	if g.calendar {
		g.Breaks = append(g.Breaks, model.Break{Resource: idle, To: max(g.Horizon(), 1)})
	}
}
