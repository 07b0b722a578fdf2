package schedule

import (
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// RandomBreaks returns a shop or a project with what checkers of the first release never
// met: breaks, waits, and now and then setups, decimals and due dates that are targets.
func RandomBreaks(d problem.Draw) *model.Problem {
	g := newGenerator(d)
	g.calendar = true
	if d.OneIn(3) {
		return g.shop(d.OneIn(2))
	}
	return g.project()
}

func (g *generator) addWaits() {
	for a := range g.Activities {
		if act := &g.Activities[a]; g.OneIn(3) {
			act.Wait = g.duration()
		}
	}
}

// addBreaks puts them where the work is. Most only lower a capacity, since a break then
// helps the rivals instead of ruling them out.
func (g *generator) addBreaks() {
	for range g.Between(1, 1+len(g.Problem.Resources)) {
		near := problem.Pick(g.Dice, g.Activities...)
		b := model.Break{Resource: g.IntN(len(g.Problem.Resources))}
		if demands := near.Demands(0); len(demands) > 0 {
			b.Resource = problem.Pick(g.Dice, demands...).Resource
		}
		b.From = max(near.Release+problem.Pick(g.Dice, 0, near.Modes[0].Duration-1, g.duration(), g.duration()+g.duration()), 0)
		b.To = b.From + max(g.duration(), 1)
		full := g.Problem.Resources[b.Resource].Capacity
		b.Capacity = problem.Pick(g.Dice, 0, full-1, full-1, g.IntN(full))
		if g.OneIn(2) {
			// The exact checker spells out each occurrence, so long work meets only a few.
			b.Every = b.To - b.From + g.duration() + max(g.duration(), g.unit*g.longest/2) + 1
		}
		g.Breaks = append(g.Breaks, b)
		last := &g.Breaks[len(g.Breaks)-1]
		if g.Validate() != nil { // some activity fits in no gap
			last.Every = 0
		}
		if last.Every > 0 { // so that the work meets a later occurrence
			earlier := last.From / last.Every * last.Every
			last.From -= earlier
			last.To -= earlier
		}
	}
}

// addTargets makes the due dates targets, with deadlines in their place.
func (g *generator) addTargets() {
	g.Objective = problem.Pick(g.Dice, model.MaxLateness, model.Tardiness, model.LateJobs)
	for a := range g.Activities {
		act := &g.Activities[a]
		act.EndBy = act.Due
		act.Due = new(act.Release + g.duration())
		if g.OneIn(3) {
			act.Weight = new(g.Between(2, 5))
		}
	}
}

func (g *generator) addSetups() {
	for a := range g.Activities {
		act := &g.Activities[a]
		if _, instant := act.Instant(); instant || !g.OneIn(2) {
			continue
		}
		act.Setup = max(g.duration(), 1)
		for m := range act.Modes {
			act.Modes[m].Duration += act.Setup
		}
	}
}
