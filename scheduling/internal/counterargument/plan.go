package counterargument

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A plan is a partial schedule whose starts are tied by differences. Its earliest
// solution stands for all the others. Plans are values: changing one copies it.
type plan struct {
	tasks []task
	lags  []lag
	// during is a break in which the moment lies, or nil.
	during *model.Break
	// Unless alpha is 0, it is the task of the decision, which all but the activity rival must leave room.
	alpha, rival int
}

// A task is an activity in a mode, with a window for its start.
type task struct {
	role           role
	activity, mode int
	start, latest  int
	duration       int
	demands        []model.Demand
}

type role uint8

const (
	moment role = iota // no activity: the time at which the decision lacks room
	asked              // the decision itself
	made               // in A
	chosen             // in the counterargument
	spared             // must stay consistent with it
)

// A lag keeps one task's start at least gap after another's.
type lag struct{ from, to, gap int }

func (p *task) end() int { return p.start + p.duration }

func (p *task) placement() model.Placement {
	return model.Placement{Activity: p.activity, Mode: p.mode, Start: p.start, End: p.end()}
}

func (p plan) clone() plan {
	p.tasks, p.lags = append(make([]task, 0, len(p.tasks)+1), p.tasks...), slices.Clip(p.lags)
	return p
}

// with returns the plan with more lags.
func (p plan) with(lags ...lag) plan {
	p = p.clone()
	p.lags = append(p.lags, lags...)
	return p
}

// find returns the task of an activity, or -1.
func (p plan) find(activity int) int {
	return slices.IndexFunc(p.tasks, func(x task) bool { return x.role >= made && x.activity == activity })
}

// raiseStarts raises the starts until the lags hold, and reports whether the windows
// allow that. Starts that still rise after a round for each task are on a cycle.
func (p plan) raiseStarts() bool {
	for range len(p.tasks) + 1 {
		moved := false
		for _, l := range p.lags {
			if t := p.tasks[l.from].start + l.gap; t > p.tasks[l.to].start {
				p.tasks[l.to].start = t
				moved = true
			}
		}
		if slices.ContainsFunc(p.tasks, func(x task) bool { return x.start > x.latest || x.start >= model.Never }) {
			return false
		}
		if !moved {
			return true
		}
	}
	return false
}

// clash returns a minimal set of tasks that overload a resource at one time, or nil. If
// that takes a break, it also returns the break. One task does not count.
func (p plan) clash(resources []model.Resource, calendars []calendar.Calendar, without int) ([]int, *model.Break) {
	demands := p.tasks[without].demands
	p.tasks[without].demands = nil
	defer func() { p.tasks[without].demands = demands }()
	for _, x := range p.tasks {
		for _, d := range x.demands {
			if tasks := p.exceed(d.Resource, x.start, resources[d.Resource].Capacity); tasks != nil {
				return tasks, nil
			}
			// The load rises only at a start, so each break matters only where it first comes after one.
			breaks := calendars[d.Resource].Breaks()
			for i, b := range breaks {
				from, _ := b.Next(x.start)
				if from >= x.end() {
					continue
				}
				if tasks := p.exceed(d.Resource, max(from, x.start), b.Capacity); tasks != nil {
					return tasks, &breaks[i]
				}
			}
		}
	}
	return nil, nil
}

// shared returns the time in which some tasks all run.
func (p plan) shared(tasks []int) (from, to int) {
	to = model.Never
	for _, i := range tasks {
		from, to = max(from, p.tasks[i].start), min(to, p.tasks[i].end())
	}
	return from, to
}

// exceed returns the fewest tasks that hold more than some capacity at a time, or nil.
func (p plan) exceed(resource, t, capacity int) []int {
	amount := func(k int) int { return amountOf(p.tasks[k].demands, resource) }
	running := make([]int, 0, 16)
	for k := range p.tasks {
		if p.tasks[k].start <= t && t < p.tasks[k].end() && amount(k) > 0 {
			running = append(running, k)
		}
	}
	slices.SortStableFunc(running, func(a, b int) int { return amount(b) - amount(a) })
	load := 0
	for n, k := range running {
		load += amount(k)
		if load > capacity {
			return slices.Clone(running[:n+1])
		}
	}
	return nil
}

func amountOf(demands []model.Demand, resource int) int {
	for _, d := range demands {
		if d.Resource == resource {
			return d.Amount
		}
	}
	return 0
}
