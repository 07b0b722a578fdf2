package bound

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// energy is the overload check for capacities. Even if every task starts as late
// as it can, a resource must have room for the work done from now until any time;
// and likewise from any time to the end, if every task starts as early as it can.
//
// It checks several scales at once. A scale gives each task a weight, such that
// the tasks that run at one time never weigh more than its capacity. Each resource
// is a scale, and [capacities.addScales] finds sharper ones.
type energy struct {
	capacities []int // by scale
	horizon    int   // later ends are taken to be no limit
	tasks      []int
	weights    [][]int // by task and scale

	sorted      [2][]event // by side, as of the last run
	events      []event    // scratch
	slack, rate []int      // by scale; scratch
}

type event struct {
	at, task int
	sign     int // +1 at its start, -1 at its end
}

// add adds a scale, unless work on it could overflow.
func (e *energy) add(w *Windows, capacity int, users []user) {
	if e.horizon == 0 {
		e.horizon = 2 * w.horizon
	}
	if e.horizon > unlimited/capacity/(len(users)+1) {
		return
	}
	if e.weights == nil {
		e.weights = make([][]int, len(w.tasks))
	}
	for t := range e.weights {
		e.weights[t] = append(e.weights[t], 0)
	}
	for _, u := range users {
		e.weights[u.task][len(e.capacities)] = u.amount
	}
	e.capacities = append(e.capacities, capacity)
}

// prepare follows the last add.
func (e *energy) prepare() {
	for t, weights := range e.weights {
		if slices.Max(weights) > 0 {
			e.tasks = append(e.tasks, t)
			for side := range e.sorted {
				e.sorted[side] = append(e.sorted[side], event{task: t, sign: +1}, event{task: t, sign: -1})
			}
		}
	}
	e.slack, e.rate = make([]int, len(e.capacities)), make([]int, len(e.capacities))
}

func (e *energy) check(w *Windows) bool {
	// The endpoints of the span in which tasks can still move.
	span := [2]int{model.Never, model.Never}
	for _, t := range e.tasks {
		if w.est(t) < w.lst(t) && w.certain(t) {
			span = [2]int{min(span[0], w.cells[2*t]), min(span[1], w.cells[2*t+1])}
		}
	}
	return span[0] == model.Never || e.sweep(w, 0, span[0]) && e.sweep(w, 1, span[1])
}

// sweep checks the intervals that begin at one endpoint of the span.
func (e *energy) sweep(w *Windows, side, from int) bool {
	if from < -e.horizon || from > e.horizon {
		return true
	}
	events := e.load(w, side, from)
	w.work += len(e.tasks) + len(events)*(2+len(e.capacities))
	slack, rate := e.slack, e.rate[:len(e.slack)]
	clear(slack)
	copy(rate, e.capacities)
	now := from
	for _, ev := range events {
		if passed := ev.at - now; passed > 0 {
			now = ev.at
			for k := range slack {
				slack[k] += passed * rate[k]
				if slack[k] < 0 {
					return false
				}
			}
		}
		for k, weight := range e.weights[ev.task][:len(rate)] {
			rate[k] -= ev.sign * weight
		}
	}
	return true
}

// load returns the events of one side from a time on, in order.
func (e *energy) load(w *Windows, side, from int) []event {
	all := e.sorted[side]
	for i := range all {
		ev := &all[i]
		ev.at = -w.cells[2*ev.task+1-side]
		if ev.sign > 0 {
			ev.at -= w.tasks[ev.task].duration
		}
	}
	sortEvents(all)
	events := e.events[:0]
	for _, ev := range all {
		t := ev.task
		if end := -w.cells[2*t+1-side]; end > from && end <= e.horizon && (t < len(w.modes) || w.possible(t) && w.certain(t)) {
			events = append(events, ev)
		}
	}
	e.events = events
	return events
}

// sortEvents is quick when little has moved. The order of ties does not matter.
func sortEvents(events []event) {
	if len(events) > 2*fewTasks {
		slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.at, b.at) })
		return
	}
	for i := 1; i < len(events); i++ {
		ev, j := events[i], i
		for ; j > 0 && events[j-1].at > ev.at; j-- {
			events[j] = events[j-1]
		}
		events[j] = ev
	}
}
