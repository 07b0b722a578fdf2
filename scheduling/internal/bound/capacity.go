package bound

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/profile"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// capacities is the reasoning about resources that activities can share. Its
// parts run from cheap to costly, each only once those before it find nothing more.
type capacities struct {
	timetables   []timetable
	disjunctions [][]int // by task: later tasks that it cannot overlap, if there are few tasks
	energy       energy
}

// addCapacities adds the constraints of the resources with a capacity above 1, and
// those that span several resources. It is given the users of every resource.
func (w *Windows) addCapacities(users [][]user) {
	layout := profile.NewLayout(w.problem.Resources)
	needs := make([][]profile.Need, len(w.tasks))
	c := &capacities{}
	for r, resource := range w.problem.Resources {
		if resource.Capacity < 2 || len(users[r]) < 2 {
			continue
		}
		for _, u := range users[r] {
			needs[u.task] = layout.Add(needs[u.task], model.Demand{Resource: r, Amount: u.amount})
		}
		c.energy.add(w, resource.Capacity, users[r])
	}
	c.timetables = newTimetables(w, layout, needs)
	if len(c.timetables) == 0 && !w.holdsSeveral(users) {
		return
	}
	if len(w.modes) <= fewTasks {
		g := newConflicts(w, users)
		c.disjunctions = g.disjunctions()
		if w.level >= EdgeFinding {
			w.addCliques(g)
			if w.scales == nil {
				w.scales = c.findScales(w, g)
			}
			for _, s := range w.scales {
				c.energy.add(w, s.capacity, slices.Clone(s.users))
			}
		}
	}
	var tasks []int
	for _, some := range users {
		tasks = append(tasks, tasksOf(some)...)
	}
	slices.Sort(tasks)
	c.energy.prepare()
	w.watch(c, slices.Compact(tasks))
}

// holdsSeveral reports whether some task needs more than one resource.
func (w *Windows) holdsSeveral(users [][]user) bool {
	seen := make([]bool, len(w.tasks))
	for _, some := range users {
		for _, u := range some {
			if seen[u.task] {
				return true
			}
			seen[u.task] = true
		}
	}
	return false
}

func (c *capacities) propagate(w *Windows) bool {
	before := len(w.log)
	for i := range c.timetables {
		if !c.timetables[i].propagate(w) {
			return false
		}
	}
	if !w.narrowedSince(before) {
		c.orderPairs(w)
	}
	return w.narrowedSince(before) || c.energy.check(w)
}

// narrowedSince reports whether an endpoint has moved since the log had this length.
func (w *Windows) narrowedSince(length int) bool {
	return slices.ContainsFunc(w.log[length:], func(c change) bool { return c.cell < 2*len(w.tasks) })
}

// orderPairs orders two tasks that cannot overlap, if only one order is left.
func (c *capacities) orderPairs(w *Windows) {
	for a, disjunctions := range c.disjunctions {
		if len(disjunctions) == 0 || w.est(a) >= w.lst(a) {
			continue // the timetable sees to a task that is fixed
		}
		ect, lst := w.ect(a), w.lst(a)
		for _, b := range disjunctions {
			if ect > w.lst(b) {
				w.precede(b, a)
			} else if w.ect(b) > lst {
				w.precede(a, b)
			}
		}
		w.work += len(disjunctions)
	}
}

func (w *Windows) precede(a, b int) {
	w.startFrom(b, w.ect(a))
	w.endBy(a, w.lst(b))
}
