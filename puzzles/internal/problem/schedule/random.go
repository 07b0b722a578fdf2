package schedule

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// RandomJobShop returns jobs whose steps each need one machine, of capacity 1.
func RandomJobShop(d problem.Draw) *model.Problem { return newGenerator(d).shop(false) }

// RandomFlexibleShop is [RandomJobShop] with alternative machines, and with crews if the draw allows them.
func RandomFlexibleShop(d problem.Draw) *model.Problem {
	g := newGenerator(d)
	g.crews = d.Crews && d.Number >= problem.Plain && d.OneIn(3)
	return g.shop(true)
}

// RandomProject returns activities that may need anything: amounts, machines, or both.
func RandomProject(d problem.Draw) *model.Problem { return newGenerator(d).anything(5) }

type generator struct {
	problem.Draw
	model.Problem
	// A duration is 1 to longest units, give or take 1.
	unit, longest int
	instants      bool
	crews         bool     // an activity may need more than one machine of capacity 1
	lateRival     bool     // see addLateRival
	calendar      bool     // with all that [RandomBreaks] adds
	uneven        bool     // a few long activities among many short ones
	confusable    []string // the names to use first, if any
}

func newGenerator(d problem.Draw) *generator {
	g := &generator{Draw: d, unit: 1, longest: problem.Pick(d.Dice, 1, 2, 3, 3, 4, 6, 6, 12, 30), instants: d.OneIn(4)}
	g.uneven = d.OneIn(3)
	g.lateRival = d.Size == 0 && d.Resources == 0 && d.Number >= problem.Plain && d.IntN(5) < 2
	g.instants = g.instants || g.lateRival && d.OneIn(3)
	if d.Number >= problem.Plain && !d.OneIn(3) {
		g.confusable = problem.Pick(d.Dice, confusable...)
	}
	if d.OneIn(4) {
		g.unit, g.longest = problem.Pick(d.Dice, 10, 60, 100, 1000, 86_400), d.Between(2, 4)
	}
	if d.MaxTime > 0 && 2*g.unit*g.longest > d.MaxTime {
		g.unit, g.longest = 1, g.Between(1, min(max(d.MaxTime/2, 1), 6))
	}
	return g
}

// anything returns a project, or once in so many times a shop with crews.
func (g *generator) anything(shopOneIn int) *model.Problem {
	g.crews = true
	if g.Draw.Resources == 0 && g.Size == 0 && g.OneIn(shopOneIn) {
		return g.shop(g.OneIn(2))
	}
	return g.project()
}

// least is the smallest size. The first few puzzles, which may be all, are not trivial.
func (g *generator) least() int {
	if g.Number < problem.Plain {
		return 6
	}
	return 3
}

// duration keeps long times close to one another, since faults hide where times coincide.
func (g *generator) duration() int {
	switch {
	case g.instants && g.OneIn(4):
		return 0
	case g.uneven && !g.OneIn(3):
		return g.Between(1, 2)
	case g.uneven && g.unit == 1:
		return g.Between(3, 3+2*g.longest)
	case g.unit == 1:
		return g.Between(1, g.longest)
	case g.OneIn(5):
		return g.Between(1, 3)
	default:
		return g.Between(1, g.longest)*g.unit + problem.Pick(g.Dice, -1, 0, 0, 1)
	}
}

func (g *generator) shop(flexible bool) *model.Problem {
	jobs, machines := g.Between(2, 4), g.Between(1, 4)
	steps := 10 / jobs
	switch {
	case g.lateRival:
		jobs, steps, machines = g.Between(1, 3), 3, g.Between(2, 4)
		steps += 3 - jobs
	case g.Large(3) && !g.crews: // wide pools; with a crew they are too much for the exact checker
		jobs, steps = problem.Pick(g.Dice, g.Between(5, 12), g.Between(13, 40), g.Between(33, 72)), 1
		if flexible {
			jobs = min(jobs, 20) // each alternative is asked about
		}
		if jobs < 20 {
			steps = g.Between(1, 2)
		}
		machines = g.Between(1+jobs/4, jobs)
	case g.Large(4): // long routes
		jobs, steps = 2, g.Between(5, 16)
		machines = g.Between(3, 12)
	case flexible:
		steps, machines = 8/jobs, machines+1
	}
	if g.crews {
		machines += 2 // or they would hide the crews
	}
	machines = cmp.Or(g.Draw.Resources, machines)
	returns := g.OneIn(2)
	full := g.Size > 0 && g.Draw.Resources > 0
	g.addResources(machines, "M")
	for _, name := range g.names(cmp.Or(g.Size, jobs), "J") {
		route := g.Perm(machines)
		if !full {
			route = g.route(machines, g.Between(1, steps), returns)
		}
		g.addJob(name, route)
	}
	if flexible {
		g.addAlternatives()
	}
	if g.crews && g.Draw.Resources == 0 {
		g.addCrews()
	}
	if g.Number >= problem.Plain {
		g.Sometimes(5, g.linkJobs)
	}
	return g.finish()
}

func (g *generator) addCrews() {
	first, largest := len(g.Problem.Resources), problem.Pick(g.Dice, 1, 2, 5)
	for _, name := range []string{"crew", "tools"}[:g.Between(1, 2)] {
		for a := range g.Activities {
			if act := &g.Activities[a]; !g.OneIn(3) {
				act.Uses = append(act.Uses, model.Demand{Resource: len(g.Problem.Resources), Amount: g.Between(1, largest)})
			}
		}
		g.Problem.Resources = append(g.Problem.Resources, model.Resource{Name: name})
	}
	if g.OneIn(3) {
		first = 0 // so that a machine may take several steps at once
	}
	g.setCapacities(first, false)
}

// linkJobs lets steps wait for those of earlier jobs.
func (g *generator) linkJobs() {
	for range g.Between(1, 3) {
		a, b := g.IntN(len(g.Activities)), g.IntN(len(g.Activities))
		if a < b {
			g.Activities[b].After = append(g.Activities[b].After, a)
		}
	}
}

func (g *generator) route(machines, steps int, returns bool) []int {
	if !returns {
		return g.Perm(machines)[:min(steps, machines)]
	}
	route := make([]int, steps)
	for i := range route {
		route[i] = g.IntN(machines)
	}
	return route
}

func (g *generator) addResources(n int, prefix string) {
	for _, name := range g.names(n, prefix) {
		g.Problem.Resources = append(g.Problem.Resources, model.Resource{Name: name, Capacity: 1})
	}
}

func (g *generator) addJob(name string, route []int) {
	job := model.Job{Name: name}
	for k, machine := range route {
		step := model.Activity{Name: draft.StepName(name, k), Modes: []model.Mode{{Machine: machine, Duration: g.duration()}}}
		if k > 0 {
			step.After = []int{len(g.Activities) - 1}
		}
		job.Steps = append(job.Steps, len(g.Activities))
		g.Activities = append(g.Activities, step)
	}
	g.Jobs = append(g.Jobs, job)
}

func (g *generator) addAlternatives() {
	odds, most := g.Between(1, 3), g.Between(1, 4)
	for a := range g.Activities {
		act := &g.Activities[a]
		if act.Modes[0].Machine == model.NoMachine || !g.OneIn(odds) {
			continue
		}
		others := slices.DeleteFunc(g.Perm(len(g.Problem.Resources)), func(m int) bool { return m == act.Modes[0].Machine })
		for _, m := range others[:min(len(others), g.Between(1, most))] {
			act.Modes = append(act.Modes, model.Mode{Machine: m, Duration: g.duration()})
		}
		act.Modes = problem.Shuffled(g.Dice, act.Modes)
	}
}

func (g *generator) project() *model.Problem {
	n, resources := g.Between(g.least(), 7), problem.Pick(g.Dice, 1, 1, 2, 2, 3, 4, 6)
	needs := g.Between(1, resources) // of one activity, at most
	crowded := !g.OneIn(3)
	switch {
	case g.lateRival:
		n, crowded = g.Between(2, 5), false
	case crowded:
		n = g.Between(g.least(), 7)
		if g.Large(2) && !g.calendar {
			n, g.instants = g.Between(8, 12), false // beyond which the exact checker takes seconds
		}
	case g.Large(1) && !g.OneIn(3):
		n = problem.Pick(g.Dice, g.Between(8, 16), g.Between(17, 40), g.Between(33, 72))
		resources, needs = g.Between(n/2, n), 1
	}
	n, resources = cmp.Or(g.Size, n), cmp.Or(g.Draw.Resources, resources)
	g.addResources(resources, "R")
	largest, machines := problem.Pick(g.Dice, 1, 1, 2, 3, 5, 12, 100, 1000, 70_000), g.OneIn(2) && n < 8 || g.OneIn(4)
	for _, name := range g.names(n, "A") {
		act := model.Activity{Name: name, Modes: []model.Mode{{Machine: model.NoMachine, Duration: g.duration()}}}
		if machines && !g.OneIn(3) {
			act.Modes[0].Machine = g.IntN(resources)
		}
		count := g.Between(0, needs+1)
		if g.lateRival && machines && g.OneIn(2) {
			act.Modes[0].Machine, count = 0, 0 // predecessors that queue for one machine
		}
		if crowded {
			count = max(count, resources-1, 1)
		}
		for _, r := range g.Perm(resources)[:min(count, resources)] {
			act.Uses = append(act.Uses, model.Demand{Resource: r, Amount: g.Between(1, largest)})
		}
		g.Activities = append(g.Activities, act)
	}
	if machines && (!crowded || n < 6) && g.OneIn(2) { // which would multiply the sets of a crowd
		g.addAlternatives()
	}
	if !crowded || g.OneIn(4) {
		g.addPrecedences()
	}
	g.setCapacities(0, crowded)
	return g.finish()
}

// addPrecedences follows a hidden order, so that a predecessor may be listed later.
func (g *generator) addPrecedences() {
	order, odds := g.Perm(len(g.Activities)), problem.Pick(g.Dice, 2, 4, 6, 12)
	if g.lateRival {
		odds = 2
	}
	for i, a := range order {
		for _, before := range order[max(i-4, 0):i] {
			if g.OneIn(odds) {
				g.Activities[a].After = append(g.Activities[a].After, before)
			}
		}
	}
}

// setCapacities makes each resource from the first on just too small for some of its users, or just large
// enough. In a crowd it takes nearly all of them to fill it.
func (g *generator) setCapacities(first int, crowded bool) {
	for r := first; r < len(g.Problem.Resources); r++ {
		amounts := []int{}
		for _, act := range g.Activities {
			most := 0
			for m := range act.Modes {
				most = max(most, act.Amount(m, r))
			}
			if most > 0 {
				amounts = append(amounts, most)
			}
		}
		users := g.Between(2, 3)
		if crowded {
			users = len(amounts) - problem.Pick(g.Dice, 0, 0, 0, 1, 2)
		}
		sum := problem.Pick(g.Dice, -1, -1, -1, -1, 0)
		for _, amount := range problem.Shuffled(g.Dice, amounts)[:min(max(users, 0), len(amounts))] {
			sum += amount
		}
		g.Problem.Resources[r].Capacity = slices.Max(append(amounts, sum, 1))
	}
}
