package localsearch

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/internal/timetable"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An instance is a problem in the form that the searches read.
type instance struct {
	tasks     []task
	order     []int // topological
	table     *timetable.Timetable
	objective *objective.Function
	breaks    bool
	// shop says that no mode needs more than one resource, and that none of these
	// can be shared: a schedule is then a sequence for each machine.
	shop     bool
	flexible bool
	machines int
}

type task struct {
	modes         []mode
	before, after []int // predecessors and successors
	release, due  int   // the due date is the one in Δ
	target        int   // the same, or else the one that the objective measures against
}

type mode struct {
	timetable.Mode
	machine int // in a shop; or model.NoMachine
}

func newInstance(p *model.Problem) *instance {
	in := &instance{tasks: make([]task, len(p.Activities)), order: p.Topological(), shop: true, machines: len(p.Resources)}
	in.table = timetable.New(p)
	in.objective = objective.Of(p)
	in.breaks = len(p.Breaks) > 0
	successors := p.Successors()
	for a := range p.Activities {
		activity := &p.Activities[a]
		t := &in.tasks[a]
		*t = task{before: activity.After, after: successors[a], release: activity.Release, due: p.LatestEnd(a)}
		t.target = min(t.due, activity.DueDate())
		for m := range activity.Modes {
			t.modes = append(t.modes, in.newMode(p, a, m))
		}
		in.flexible = in.flexible || len(t.modes) > 1
	}
	return in
}

func (in *instance) newMode(p *model.Problem, a, index int) mode {
	activity := &p.Activities[a]
	m := mode{Mode: in.table.Mode(a, index), machine: model.NoMachine}
	for i, d := range activity.Demands(index) {
		m.machine = d.Resource
		in.shop = in.shop && i == 0 && 2*d.Amount > p.Resources[d.Resource].Capacity
	}
	return m
}

// reversible reports whether a schedule's mirror image, and its longest path, say how
// good it is. Backward passes and tabu search need that.
func (in *instance) reversible() bool { return in.objective.IsMakespan() && !in.breaks }

// latestStarts returns when each task must start at the latest, resources
// aside, for all to meet their due dates and end by the horizon.
func (in *instance) latestStarts(horizon int) []int {
	latest := make([]int, len(in.tasks))
	for _, a := range slices.Backward(in.order) {
		t := &in.tasks[a]
		end := min(horizon, t.target)
		for _, b := range t.after {
			end = min(end, latest[b])
		}
		shortest := model.Never
		for _, m := range t.modes {
			shortest = min(shortest, m.Duration)
		}
		latest[a] = end - shortest
	}
	return latest
}

// A plan is a schedule, and a recipe for one: the tasks in an order that
// respects the precedences, and a mode for each.
type plan struct {
	order      []int
	mode       []int // or anyMode
	start, end []int
	cost
}

// anyMode asks for whichever mode ends first.
const anyMode = -1

// A cost ranks plans: due dates come before the objective.
type cost struct{ late, value, makespan int }

func (c cost) less(d cost) bool {
	return c.late < d.late || c.late == d.late && c.value < d.value
}

func newPlan(n int) *plan {
	return &plan{order: make([]int, n), mode: make([]int, n), start: make([]int, n), end: make([]int, n)}
}

func (p *plan) set(q *plan) {
	copy(p.order, q.order)
	copy(p.mode, q.mode)
	copy(p.start, q.start)
	copy(p.end, q.end)
	p.cost = q.cost
}

func (p *plan) schedule() model.Schedule {
	s := make(model.Schedule, len(p.order))
	for a := range s {
		s[a] = model.Placement{Activity: a, Mode: p.mode[a], Start: p.start[a], End: p.end[a]}
	}
	return s
}
