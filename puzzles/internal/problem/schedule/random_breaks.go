package schedule

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// RandomBreaks returns a shop or a project with what checkers of the first release never
// met: breaks, waits, and now and then setups, decimals and due dates that are targets.
func RandomBreaks(d problem.Draw) *model.Problem {
	g := newGenerator(d)
	g.calendar = true
	if d.OneIn(4) {
		return g.shop(d.OneIn(2))
	}
	return g.anything(4)
}

func (g *generator) addWaits() {
	for a := range g.Activities {
		if act := &g.Activities[a]; g.OneIn(2) {
			act.Wait = g.duration()
		}
	}
}

// addBreaks puts them where the work is, with their ends on those of an activity or next to them.
func (g *generator) addBreaks() {
	if !g.calendar {
		return
	}
	schedule := g.anySchedule(&g.Problem)
	for range problem.Pick(g.Dice, 1, 1, 2, 3, 5) {
		near := problem.Pick(g.Dice, schedule...)
		b := model.Break{Resource: g.IntN(len(g.Problem.Resources))}
		if demands := g.Activities[near.Activity].Demands(near.Mode); len(demands) > 0 {
			b.Resource = problem.Pick(g.Dice, demands...).Resource
		}
		length := max(g.duration(), 1)
		b.From = max(problem.Pick(g.Dice, near.Start, near.End-1, near.End, near.Start-length, near.Start-length+1, g.Between(near.Start, near.End)), 0)
		b.To = b.From + length
		resource := &g.Problem.Resources[b.Resource]
		b.Capacity = problem.Pick(g.Dice, 0, 0, resource.Capacity-1, g.IntN(resource.Capacity))
		if (g.crews || g.OneIn(2)) && !g.OneIn(3) && resource.Capacity < 100_000 {
			// With room to spare at other times, rivals count only because of the break.
			b.Capacity = resource.Capacity
			resource.Capacity += problem.Pick(g.Dice, 1, resource.Capacity, 3*resource.Capacity)
		}
		g.addBreak(b)
		if g.OneIn(2) { // and one that repeats it, overlaps it or follows on
			by := problem.Pick(g.Dice, 0, 0, -1, 1, length, -length)
			b.From, b.To = max(b.From+by, 0), max(b.To+by, 1)+problem.Pick(g.Dice, 0, 0, g.duration())
			b.Capacity = problem.Pick(g.Dice, b.Capacity, resource.Capacity-1, resource.Capacity, g.Between(b.Capacity, resource.Capacity))
			g.addBreak(b)
		}
	}
	g.Breaks = problem.Shuffled(g.Dice, g.Breaks)
}

// addBreak adds a break, or one that repeats and so meets its time, or would if it began earlier.
func (g *generator) addBreak(once model.Break) {
	b := once
	b.Every = b.To - b.From + problem.Pick(g.Dice, 0, 1, 1+g.duration(), 1+g.duration()+g.unit*g.longest, 1+g.duration()+g.unit*g.longest)
	passed := b.From / b.Every
	periods := problem.Pick(g.Dice, -passed, -passed, -min(passed, 1), -min(passed, 2), 0, 1, 1, 2)
	b.From += periods * b.Every
	b.To += periods * b.Every
	g.Breaks = append(g.Breaks, b)
	if g.OneIn(3) || g.Validate() != nil || g.meetsManyRepeats(b) {
		g.Breaks[len(g.Breaks)-1] = once
	}
}

// meetsManyRepeats reports whether a break would make the exact checker slow.
func (g *generator) meetsManyRepeats(b model.Break) bool {
	return slices.ContainsFunc(g.Activities, func(a model.Activity) bool { return a.Modes[0].Duration > 20*b.Every })
}

// addTargets makes the due dates targets, with deadlines in their place.
func (g *generator) addTargets() {
	g.Objective = problem.Pick(g.Dice, model.MaxLateness, model.Tardiness, model.LateJobs)
	for a, at := range g.anySchedule(&g.Problem) {
		act := &g.Activities[a]
		act.EndBy, act.Due = cmp.Or(act.EndBy, act.Due), nil
		if a == 0 || !g.OneIn(3) {
			act.Due = new(max(at.End+problem.Pick(g.Dice, 0, -1, -g.duration(), g.duration()), 0))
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
