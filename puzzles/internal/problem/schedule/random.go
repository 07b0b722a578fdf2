package schedule

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// RandomJobShop returns jobs whose steps each need one machine, of capacity 1.
func RandomJobShop(d problem.Draw) *model.Problem { return newGenerator(d).shop(false) }

// RandomFlexibleShop is [RandomJobShop] with alternative machines.
func RandomFlexibleShop(d problem.Draw) *model.Problem { return newGenerator(d).shop(true) }

// RandomProject returns activities that may need anything: amounts, machines, or both.
func RandomProject(d problem.Draw) *model.Problem { return newGenerator(d).project() }

type generator struct {
	problem.Draw
	model.Problem
	// A duration is 1 to longest units, give or take 1.
	unit, longest int
	instants      bool
	calendar      bool     // with all that [RandomBreaks] adds
	uneven        bool     // a few long activities among many short ones
	confusable    []string // the names to use first, if any
}

func newGenerator(d problem.Draw) *generator {
	g := &generator{Draw: d, unit: 1, longest: problem.Pick(d.Dice, 1, 2, 3, 3, 4, 6, 6, 12, 30), instants: d.OneIn(5)}
	g.uneven = d.OneIn(3)
	if d.Number >= 5 && d.OneIn(2) {
		g.confusable = problem.Pick(d.Dice, confusable...)
	}
	if d.OneIn(3) {
		g.unit, g.longest = problem.Pick(d.Dice, 10, 60, 100, 1000, 86_400), d.Between(2, 4)
	}
	if d.MaxTime > 0 && 2*g.unit*g.longest > d.MaxTime {
		g.unit, g.longest = 1, g.Between(1, min(max(d.MaxTime/2, 1), 6))
	}
	return g
}

// least is the smallest size. The first few puzzles, which may be all, are not trivial.
func (g *generator) least() int {
	if g.Number < 10 {
		return 6
	}
	return 3
}

// duration keeps long times close to one another, since faults hide where times coincide.
func (g *generator) duration() int {
	switch {
	case g.instants && g.OneIn(6):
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
	case g.Large(5): // wide pools
		jobs, steps = g.Between(5, problem.Pick(g.Dice, 12, 40)), g.Between(1, 2)
		machines = g.Between(1+jobs/4, jobs)
	case g.Large(8): // long routes
		jobs, steps = 2, g.Between(5, 16)
		machines = g.Between(3, 12)
	case flexible:
		steps, machines = 8/jobs, machines+1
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
	if g.wantsLateRival() {
		g.addLateRival(true)
	}
	if flexible {
		g.addAlternatives()
	}
	return g.finish()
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
	odds, most := g.Between(2, 3), g.Between(1, 3)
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
	crowded := g.OneIn(3)
	switch {
	case crowded:
		n = g.Between(g.least(), 7)
		if g.Large(2) && !g.calendar {
			n = g.Between(8, 12) // beyond which the exact checker takes seconds
		}
	case g.Large(4):
		n = problem.Pick(g.Dice, g.Between(8, 16), g.Between(17, 40), g.Between(30, 40))
		resources, needs = g.Between(n/2, n), 1
	}
	n, resources = cmp.Or(g.Size, n), cmp.Or(g.Draw.Resources, resources)
	g.addResources(resources, "R")
	largest, machines := problem.Pick(g.Dice, 1, 1, 2, 3, 5, 12, 100, 1000), g.OneIn(3)
	for _, name := range g.names(n, "A") {
		act := model.Activity{Name: name, Modes: []model.Mode{{Machine: model.NoMachine, Duration: g.duration()}}}
		if machines && !g.OneIn(3) {
			act.Modes[0].Machine = g.IntN(resources)
		}
		count := g.Between(0, needs+1)
		if crowded {
			count = max(count, resources-1, 1)
		}
		for _, r := range g.Perm(resources)[:min(count, resources)] {
			act.Uses = append(act.Uses, model.Demand{Resource: r, Amount: g.Between(1, largest)})
		}
		g.Activities = append(g.Activities, act)
	}
	if machines && g.OneIn(2) {
		g.addAlternatives()
	}
	if !crowded || g.OneIn(4) {
		g.addPrecedences()
	}
	g.setCapacities(crowded)
	if g.wantsLateRival() {
		g.addLateRival(false)
	}
	return g.finish()
}

func (g *generator) wantsLateRival() bool {
	return g.Draw.Resources == 0 && len(g.Activities) <= 6 && g.Large(5)
}

// addLateRival adds a long activity whose one rival comes just in time, after several
// others. Those form a chain in a shop, and otherwise may run side by side.
func (g *generator) addLateRival(inJobs bool) {
	contested, feeder := len(g.Problem.Resources), len(g.Problem.Resources)+1
	g.Problem.Resources = append(g.Problem.Resources, model.Resource{Name: "X", Capacity: 1}, model.Resource{Name: "Y", Capacity: 1})
	first := len(g.Activities)
	g.addJob("K", append(slices.Repeat([]int{feeder}, g.Between(1, 4)), contested))
	rival := len(g.Activities) - 1
	arrival := 0
	for _, act := range g.Activities[first:rival] {
		arrival += act.Modes[0].Duration
	}
	g.addJob("L", []int{contested})
	g.Activities[rival+1].Modes[0].Duration = arrival + problem.Pick(g.Dice, 1, 1+g.duration())
	if inJobs {
		return
	}
	g.Jobs = nil
	if g.OneIn(3) {
		return
	}
	g.Activities[rival].After = nil
	for a := first; a < rival; a++ {
		g.Activities[a].After = nil
		g.Activities[rival].After = append(g.Activities[rival].After, a)
	}
}

// addPrecedences follows a hidden order, so that a predecessor may be listed later.
func (g *generator) addPrecedences() {
	order, odds := g.Perm(len(g.Activities)), problem.Pick(g.Dice, 2, 4, 6, 12)
	for i, a := range order {
		for _, before := range order[max(i-4, 0):i] {
			if g.OneIn(odds) {
				g.Activities[a].After = append(g.Activities[a].After, before)
			}
		}
	}
}

// setCapacities makes each resource just too small for some of its users, or just large
// enough. In a crowd it takes nearly all of them to fill it.
func (g *generator) setCapacities(crowded bool) {
	for r := range g.Problem.Resources {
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

// finish adds the dates.
func (g *generator) finish() *model.Problem {
	maybe := func(allowed bool, oneIn int, add func()) {
		if allowed && g.OneIn(oneIn) {
			add()
		}
	}
	if most := g.Capped(len(g.Activities)); most < len(g.Activities) {
		g.RemoveActivities(func(a int) bool { return a >= most })
	}
	maybe(g.calendar, 5, g.addSetups)
	maybe(g.calendar, 3, g.addWaits)
	maybe(true, 2, g.addReleases)
	maybe(!g.calendar, 4, g.delay)
	maybe(g.calendar, 2, g.delay)
	maybe(g.calendar, 1, g.addBreaks)
	maybe(len(g.Activities) <= 6, 3, g.addDueDates)
	maybe(g.calendar, 5, g.addTargets)
	maybe(g.calendar, 6, func() { g.Decimals = g.Between(1, 2) })
	maybe(g.MaxTime > 0, 1, g.capTimes)
	return &g.Problem
}

// capTimes cuts the few times that are above the cap, and drops what cannot be cut.
func (g *generator) capTimes() {
	late := func(t *int) bool { return t != nil && *t > g.MaxTime }
	g.Breaks = slices.DeleteFunc(g.Breaks, func(b model.Break) bool { return late(&b.To) || late(&b.Every) })
	for a := range g.Activities {
		act := &g.Activities[a]
		for _, t := range []*int{&act.Release, &act.Wait, &act.Setup} {
			*t = min(*t, g.MaxTime)
		}
		for m := range act.Modes {
			act.Modes[m].Duration = min(act.Modes[m].Duration, g.MaxTime)
		}
		if late(act.EndBy) {
			act.EndBy = nil
		}
		if late(act.Due) && g.Objective.HasTargets() {
			act.Due = new(g.MaxTime)
		} else if late(act.Due) {
			act.Due = nil
		}
	}
}

// addReleases lets most rivals come in the last moments of another activity.
func (g *generator) addReleases() {
	odds := g.Between(2, 4)
	ends := make([]int, len(g.Activities))
	seen := []int{g.duration() + 1}
	for _, a := range g.Topological() {
		act := &g.Activities[a]
		if g.OneIn(odds) {
			act.Release = max(problem.Pick(g.Dice, seen...)-problem.Pick(g.Dice, 0, 1, 1, 1, 2, g.duration()), 0)
		}
		start := act.Release
		for _, before := range act.After {
			start = max(start, ends[before])
		}
		ends[a] = start + act.Modes[0].Duration
		seen = append(seen, ends[a])
	}
}

// delay moves the whole problem to just before a round time, or well past it.
func (g *generator) delay() {
	const past32Bits = min(1<<32, model.Never/16)
	round := problem.Pick(g.Dice, 10, 100, 100, 256, 1000, 1440, 10_000, 1<<16, 1_000_000, 1<<25, past32Bits)
	by := max(round-problem.Pick(g.Dice, 1, 1+g.duration(), 2*g.duration(), -round), 1)
	if g.MaxTime > 0 && 2*by > g.MaxTime {
		return
	}
	for a := range g.Activities {
		if act := &g.Activities[a]; len(act.After) == 0 || act.Release > 0 {
			act.Release += by
		}
	}
}

// addDueDates takes them from a random preferred schedule, which just meets them.
func (g *generator) addDueDates() {
	space, err := scheduling.NewSpace(g.Clone(), scheduling.Options{})
	if err != nil {
		return // the caller validates
	}
	for !space.Empty(engine.U) {
		if refuted := space.Refuted(engine.U, nil); len(refuted) > 0 {
			space.Drop(engine.U, refuted)
		} else {
			space.Make(problem.Pick(g.Dice, space.Best(nil)...))
		}
	}
	for a, at := range space.Index().Schedule(space.State().A) {
		if g.OneIn(2) {
			g.Activities[a].Due = new(at.End)
		}
	}
}
