package counterargument

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A plan is a partial schedule whose starts are tied by differences. Its earliest
// solution stands for all the others. Plans are values: changing one copies it.
type plan struct {
	tasks []task
	lags  []lag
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
	moment  role = iota // no activity: the time at which the decision lacks room
	made                // in A
	closure             // no activity: part of a break
	chosen              // in the counterargument
	spared              // must stay consistent with it
)

// A lag keeps one task's start at least gap after another's.
type lag struct{ from, to, gap int }

func (p *task) end() int { return p.start + p.duration }

func (p plan) clone() plan {
	return plan{append(make([]task, 0, len(p.tasks)+1), p.tasks...), slices.Clip(p.lags)}
}

// with returns the plan with more lags.
func (p plan) with(lags ...lag) plan {
	p = p.clone()
	p.lags = append(p.lags, lags...)
	return p
}

// closureCost is what the plan's closures take of a budget. A long activity can meet hundreds of
// closures, and the time to find a clash grows with their square.
func (p plan) closureCost() int {
	closures := 0
	for _, x := range p.tasks {
		if x.role == closure {
			closures++
		}
	}
	return closures * closures / 256
}

// find returns the task of an activity, or -1.
func (p plan) find(activity int) int {
	return slices.IndexFunc(p.tasks, func(x task) bool { return x.role != moment && x.role != closure && x.activity == activity })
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
		if slices.ContainsFunc(p.tasks, func(x task) bool { return x.start > x.latest }) {
			return false
		}
		if !moved {
			return true
		}
	}
	return false
}

// clash returns a minimal set of tasks that overload a resource at one time, or nil.
func (p plan) clash(resources []model.Resource) []int {
	var running []int
	for i := range p.tasks {
		t := p.tasks[i].start
		for _, d := range p.tasks[i].demands {
			amount := func(k int) int { return amountOf(p.tasks[k].demands, d.Resource) }
			running = running[:0]
			for k := range p.tasks {
				if p.tasks[k].start <= t && t < p.tasks[k].end() && amount(k) > 0 {
					running = append(running, k)
				}
			}
			slices.SortStableFunc(running, func(a, b int) int { return amount(b) - amount(a) })
			load := 0
			for n, k := range running {
				load += amount(k)
				if load > resources[d.Resource].Capacity {
					return running[:n+1]
				}
			}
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
