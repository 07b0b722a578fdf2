package schedule

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// finish adds what any shape may have. Each has odds of its own, so that every two meet.
func (g *generator) finish() *model.Problem {
	if most := g.Capped(len(g.Activities)); most < len(g.Activities) {
		g.RemoveActivities(func(a int) bool { return a >= most })
	}
	if g.calendar {
		g.Sometimes(4, g.addSetups)
		g.Sometimes(2, g.addWaits)
	}
	g.Sometimes(2, g.addReleases)
	g.Sometimes(3, g.delay)
	// The rival may come just in time in spite of the breaks, or meet them itself.
	for _, add := range problem.Shuffled(g.Dice, []func(){g.addLateRival, g.addBreaks}) {
		add()
	}
	g.Sometimes(3, g.addDueDates)
	g.Sometimes(4, g.chooseObjective)
	if g.Number >= problem.Plain {
		g.untidy()
	}
	if g.MaxTime > 0 {
		g.capTimes()
	}
	// The reader of a file puts these lists in order.
	slices.SortStableFunc(g.Breaks, func(a, b model.Break) int { return a.Resource - b.Resource })
	for a := range g.Activities {
		slices.Sort(g.Activities[a].After)
		g.Activities[a].After = slices.Compact(g.Activities[a].After)
	}
	return &g.Problem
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
	const most = model.Never / 16 // which is less where an int has 32 bits
	round := problem.Pick(g.Dice, 10, 24, 100, 100, 256, 1000, 1440, 10_000, 1<<15, 1<<16, 1_000_000, 1<<25,
		min(1_000_000_000, most), min(1<<31, most), min(1<<32, most), min(10_000_000_000, most))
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

// anySchedule returns a random preferred schedule.
func (g *generator) anySchedule(p *model.Problem) model.Schedule {
	space, err := scheduling.NewSpace(p.Clone(), scheduling.Options{})
	if err != nil {
		return make(model.Schedule, len(p.Activities)) // the caller of the generator validates
	}
	for !space.Empty(engine.U) {
		if refuted := space.Refuted(engine.U, nil); len(refuted) > 0 {
			space.Drop(engine.U, refuted)
		} else {
			space.Make(problem.Pick(g.Dice, space.Best(nil)...))
		}
	}
	return space.Index().Schedule(space.State().A)
}

// addLateRival adds an activity whose one rival comes just in time, after some of the others.
// Whatever a checker gets wrong about those, if it takes the rival to come later, it says "none".
func (g *generator) addLateRival() {
	n := len(g.Activities)
	if !g.lateRival || g.Capped(n+2) < n+2 {
		return
	}
	contested := len(g.Problem.Resources)
	g.Problem.Resources = append(g.Problem.Resources, model.Resource{Name: "X", Capacity: 1})
	g.addJob(g.spareName("K"), []int{contested})
	g.addJob(g.spareName("L"), []int{contested})
	rival, long := &g.Activities[n], &g.Activities[n+1]
	rival.Modes[0].Duration = max(rival.Modes[0].Duration, 1)
	g.follow(n)
	if g.crews && g.OneIn(2) {
		for _, act := range []*model.Activity{rival, long} {
			act.Modes[0].Machine = model.NoMachine
			act.Uses = []model.Demand{{Resource: contested, Amount: g.Between(1, 3)}}
		}
		g.Problem.Resources[contested].Capacity = rival.Uses[0].Amount + long.Uses[0].Amount - 1
	}
	first, arrival := g.arrival(n)
	long.Release = problem.Pick(g.Dice, first, first, g.Between(first, arrival))
	long.Modes[0].Duration = arrival - long.Release + problem.Pick(g.Dice, 1, 1, 1, 1+g.duration())
}

// follow makes the late rival the last step of a job, or lets it wait for any activities.
func (g *generator) follow(rival int) {
	act, jobs := &g.Activities[rival], len(g.Jobs)-2
	if jobs == 0 {
		act.Name, g.Activities[rival+1].Name = g.Jobs[0].Name, g.Jobs[1].Name
		g.Jobs = nil // as in the rest of a project
		act.After = append(act.After, slices.DeleteFunc(g.Topological(), func(a int) bool { return a >= rival })[rival-1])
	} else {
		job := &g.Jobs[g.IntN(jobs)]
		act.Name, act.After = draft.StepName(job.Name, len(job.Steps)), []int{job.Steps[len(job.Steps)-1]}
		job.Steps = append(job.Steps, rival)
		g.Jobs = slices.Delete(g.Jobs, jobs, jobs+1)
	}
	if jobs == 0 || g.OneIn(3) {
		act.After = append(act.After, g.Perm(rival)[:g.Between(0, min(rival, 3))]...)
	}
}

// arrival returns when the work that an activity waits for begins, and about the earliest that it can start.
func (g *generator) arrival(activity int) (first, arrival int) {
	needed := map[int]bool{activity: true}
	for _, a := range slices.Backward(g.Topological()) {
		for _, before := range g.Activities[a].After {
			needed[before] = needed[before] || needed[a]
		}
	}
	alone := g.Clone()
	alone.RemoveActivities(func(a int) bool { return !needed[a] })
	first, arrival = model.Never, model.Never
	for range 4 {
		schedule := g.anySchedule(alone)
		arrival = min(arrival, schedule[len(schedule)-1].Start)
		for _, at := range schedule {
			first = min(first, at.Start)
		}
	}
	return first, arrival
}

// addDueDates takes them from a schedule, which meets most of them only just.
func (g *generator) addDueDates() {
	odds := max(g.Between(1, 3), len(g.Activities)/5)
	for a, at := range g.anySchedule(&g.Problem) {
		switch act, due := &g.Activities[a], at.End+problem.Pick(g.Dice, 0, 0, 0, 0, 1); {
		case !g.OneIn(odds):
		case g.OneIn(4):
			act.EndBy, act.Due = &due, problem.Pick(g.Dice, nil, new(due+g.duration()))
		default:
			act.Due = &due
		}
	}
}

// chooseObjective changes what a bound means.
func (g *generator) chooseObjective() {
	g.Objective = model.Completion
	if g.calendar && !g.OneIn(4) {
		g.addTargets()
	}
	for a := range g.Activities {
		if g.OneIn(3) {
			g.Activities[a].Weight = new(problem.Pick(g.Dice, 0, 0, 2, 5))
		}
	}
}

// capTimes cuts the few times that are above the cap, and drops what cannot be cut.
func (g *generator) capTimes() {
	late := func(t *int) bool { return t != nil && *t > g.MaxTime }
	g.Breaks = slices.DeleteFunc(g.Breaks, func(b model.Break) bool { return late(&b.To) || late(&b.Every) })
	for a := range g.Activities {
		if act := &g.Activities[a]; late(act.EndBy) || late(act.Due) && !g.Objective.HasTargets() {
			act.EndBy = nil
			if !g.Objective.HasTargets() {
				act.Due = nil
			}
		}
	}
	g.eachTime(func(t *int) { *t = min(*t, g.MaxTime) })
}

func (g *generator) eachTime(visit func(*int)) {
	for i := range g.Breaks {
		b := &g.Breaks[i]
		visit(&b.From)
		visit(&b.To)
		visit(&b.Every)
	}
	for a := range g.Activities {
		act := &g.Activities[a]
		times := []*int{&act.Release, &act.Wait, &act.Setup, act.Due, act.EndBy}
		for m := range act.Modes {
			times = append(times, &act.Modes[m].Duration)
		}
		for _, t := range times {
			if t != nil {
				visit(t)
			}
		}
	}
}
