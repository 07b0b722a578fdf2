// Package bound is the test of Γ ∪ A ∪ Δ ∪ {z < v}: it narrows the time window
// of every activity and fails when one closes. It only prunes, and never
// refutes a decision. Package derive says why a test fails.
//
// Changes to the windows are logged on a trail. The loop in propagate.go carries
// each along the precedences and wakes the constraints that watch it: a sequence or
// a machine for each resource of capacity 1, capacities for the others, and load for
// alternative machines. Shaving tries assumptions against that same loop.
//
// Every result is a function of the calls that no [Windows.Pop] has undone.
// Effort is therefore counted in units of work, never read from a clock.
package bound

import (
	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Level is a strength of reasoning. Each includes those before it.
type Level uint8

const (
	// Path follows precedences, release dates and due dates.
	Path Level = iota
	// Resource adds pairwise reasoning, time-tabling and overload checks.
	Resource
	// EdgeFinding adds reasoning about sets of activities.
	EdgeFinding
	// Shaving also tries the ends of each window, and cuts off those that fail.
	Shaving
)

// A task is something with a window. Task a is activity a. An activity with
// several modes has one more task for each, which is optional until it is the
// last one left; task a then spans them all and has the shortest duration.
type task struct {
	activity, mode int // mode is anyMode for a task that spans several
	duration       int
	breaks         model.Breaks // those that it cannot run in
	tail           int          // the longest chain of work that must follow
	watchers       []int32      // constraints to run when the window narrows
	positions      []position   // in the sequences that it belongs to
}

const anyMode = -1

// An endpoint is one end of a window: 2t holds the earliest start of task t, and
// 2t+1 its latest end, negated. So both only rise, and code written for earliest
// starts serves for latest ends when it is given e^1 instead of e.
type endpoint = int

// Windows holds, for each activity and mode, the times at which it can still run.
type Windows struct {
	trail
	*costly
	problem   *model.Problem
	level     Level
	objective *objective.Function
	horizon   int
	tasks     []task
	modes     [][]int   // by activity and mode: its task, or -1 if it is never used
	next      [][]int32 // by endpoint of an activity: the endpoints that it pushes
	order     []int     // the activities, topologically

	// Cells of the trail, besides the endpoints.
	choices   int // the first of one an activity: how many modes it has left
	limit     int // on the objective
	lower     int
	shavedFor int // the limit at the last shaving
	effort    int // and its work

	agenda
	onLimit   []int32 // constraints to run when the limit falls
	sequences []*sequence
	load      *load // nil without alternative machines
	shaver    shaver
	root      shavedRoot
}

// New returns the widest windows of a valid problem without waits.
func New(p *model.Problem, level Level) *Windows { return newWindows(p, level, &costly{}) }

// costly holds what depends on the problem alone, and takes long to find.
type costly struct {
	scales     []scale
	lagrangian *lagrangian
}

// widest returns new windows of the same problem, for the same goroutine.
func (w *Windows) widest() *Windows { return newWindows(w.problem, w.level, w.costly) }

func newWindows(p *model.Problem, level Level, found *costly) *Windows {
	w := &Windows{problem: p, level: level, costly: found, order: p.Topological(), objective: objective.Of(p), horizon: p.Horizon()}
	w.logLimit = longLog
	w.addTasks()
	w.cells = make([]int, 2*len(w.tasks))
	for t, task := range w.tasks {
		w.cells[2*t], w.cells[2*t+1] = -model.Never, -model.Never-1
		w.raise(2*t, p.Activities[task.activity].Release)
		w.raise(2*t+1, -p.LatestEnd(task.activity))
		if task.mode != anyMode {
			w.tasks[t].breaks = p.Blocking(task.activity, task.mode)
		}
	}
	w.choices = len(w.cells)
	for a := range p.Activities {
		if w.tasks[a].mode == anyMode {
			w.newCell(len(w.modes[a]))
		} else {
			w.newCell(1)
		}
	}
	w.limit, w.lower = w.newCell(model.Never), w.newCell(w.objective.Least)
	w.shavedFor, w.effort = w.newCell(model.Never), w.newCell(0)
	w.addPrecedences()
	if w.objective.Sum {
		w.addSum()
	}
	if level >= Resource {
		w.addResources()
	}
	if level >= Shaving {
		w.addShaver()
	}
	return w
}

func (w *Windows) addTasks() {
	activities := w.problem.Activities
	w.tasks = make([]task, len(activities))
	w.modes = make([][]int, len(activities))
	for a := range activities {
		modes := activities[a].Modes
		w.modes[a] = make([]int, len(modes))
		if only, instant := activities[a].Instant(); instant || len(modes) == 1 {
			for m := range modes {
				w.modes[a][m] = -1
			}
			w.modes[a][only] = a
			w.tasks[a] = task{activity: a, mode: only, duration: modes[only].Duration}
			continue
		}
		w.tasks[a] = task{activity: a, mode: anyMode, duration: model.Never}
		for m, mode := range modes {
			w.modes[a][m] = len(w.tasks)
			w.tasks = append(w.tasks, task{activity: a, mode: m, duration: mode.Duration})
			w.tasks[a].duration = min(w.tasks[a].duration, mode.Duration)
		}
	}
}

// A user is a task that holds an amount of a resource.
type user struct{ task, amount int }

// addResources gives each resource its constraints.
func (w *Windows) addResources() {
	users := make([][]user, len(w.problem.Resources))
	for t, task := range w.tasks {
		if task.mode == anyMode {
			continue
		}
		for _, d := range w.problem.Activities[task.activity].Demands(task.mode) {
			users[d.Resource] = append(users[d.Resource], user{t, d.Amount})
		}
	}
	for r, resource := range w.problem.Resources {
		if resource.Capacity == 1 {
			w.addMachine(tasksOf(users[r]))
		}
	}
	w.addCapacities(users)
	w.addLoad()
}

func tasksOf(users []user) []int {
	tasks := make([]int, len(users))
	for i, u := range users {
		tasks[i] = u.task
	}
	return tasks
}

// Fix records a made decision. Reasoning waits for [Windows.Propagate].
func (w *Windows) Fix(a, mode, start int) {
	t := w.modes[a][mode]
	w.choose(t)
	w.startFrom(t, start)
	w.endBy(t, start+w.tasks[t].duration)
}

// NotBefore rules out the starts before t in one mode; [model.Never] rules out the mode.
func (w *Windows) NotBefore(a, mode, t int) {
	if task := w.modes[a][mode]; task >= 0 {
		w.startFrom(task, min(t, model.Never))
	}
}

// Earliest returns the first start left in a mode, or [model.Never].
func (w *Windows) Earliest(a, mode int) int {
	t := w.modes[a][mode]
	if t < 0 || !w.possible(t) {
		return model.Never
	}
	return w.est(t)
}

// Latest returns the last start left in a mode: [model.Never] if nothing limits
// it, and -1 if the mode is impossible.
func (w *Windows) Latest(a, mode int) int {
	t := w.modes[a][mode]
	switch {
	case t < 0 || !w.possible(t):
		return -1
	case w.lct(t) > unlimited:
		return model.Never
	}
	return w.lst(t)
}

// Lower returns a value that no schedule within the windows is below.
func (w *Windows) Lower() int { return w.cells[w.lower] }

// unlimited separates real times from [model.Never] less a few durations.
const unlimited = model.Never / 2

// The earliest and latest start and completion times of a task.
func (w *Windows) est(t int) int { return w.cells[2*t] }
func (w *Windows) lct(t int) int { return -w.cells[2*t+1] }
func (w *Windows) ect(t int) int { return w.est(t) + w.tasks[t].duration }
func (w *Windows) lst(t int) int { return w.lct(t) - w.tasks[t].duration }

// startFrom and endBy narrow a window. If that closes it, the propagation loop
// notices: it fails, or drops the mode if the task is optional.
func (w *Windows) startFrom(t, time int) { w.raise(2*t, time) }
func (w *Windows) endBy(t, time int)     { w.raise(2*t+1, -time) }

// slack returns how far the task of an endpoint can still move.
func (w *Windows) slack(e endpoint) int { return -w.cells[e^1] - w.cells[e] - w.tasks[e>>1].duration }

// possible reports whether the task still fits its window.
func (w *Windows) possible(t int) bool { return w.ect(t) <= w.lct(t) }

// certain reports whether a possible task is sure to run. Only such tasks may
// push others; an optional one is narrowed as if it ran.
func (w *Windows) certain(t int) bool {
	return t < len(w.modes) || w.cells[w.choices+w.tasks[t].activity] == 1
}

// fixed reports whether a possible task is sure to run, at one time.
func (w *Windows) fixed(t int) bool { return w.est(t) == w.lst(t) && w.certain(t) }

// hasChoice reports whether a task belongs to an activity with several modes.
func (w *Windows) hasChoice(t int) bool { return t >= len(w.modes) || w.tasks[t].mode == anyMode }

// choose rules out the other modes of a task's activity.
func (w *Windows) choose(t int) {
	if t < len(w.modes) {
		return
	}
	for _, other := range w.modes[w.tasks[t].activity] {
		if other != t {
			w.startFrom(other, model.Never)
		}
	}
}
