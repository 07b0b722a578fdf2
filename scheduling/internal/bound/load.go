package bound

import (
	"context"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A load checks that alternative machines can share out the work left.
//
// Put any price on a unit of each machine's time. Every activity costs at least
// its cheapest mode, and all of them together cannot cost more than the free time
// of the machines is worth. Equal prices compare total work with total time; higher
// prices on busy machines single those out. Good prices give the bound of the
// linear programme.
type load struct {
	activities []int // those that need a machine in every mode
	machine    []int // by task
	prices     int   // the first of one cell a resource

	// By resource, as of the last run.
	from, to, work []int
	open           []int // the activities that are not fixed
}

const (
	fullPrice  = 1 << 10
	nodeRounds = 8 // of repricing, at a node
	rootRounds = 200
)

func (w *Windows) addLoad() {
	resources := len(w.problem.Resources)
	if len(w.tasks) == len(w.modes) || w.horizon > unlimited/fullPrice/len(w.tasks) {
		return
	}
	l := &load{
		machine: make([]int, len(w.tasks)), prices: len(w.cells), open: make([]int, 0, len(w.modes)),
		from: make([]int, resources), to: make([]int, resources), work: make([]int, resources),
	}
	var tasks []int
	for a := range w.modes {
		if w.needsMachine(a) {
			l.activities = append(l.activities, a)
			for m, t := range w.modes[a] {
				l.machine[t] = w.problem.Activities[a].Modes[m].Machine
				tasks = append(tasks, t)
			}
		}
	}
	for range resources {
		w.newCell(fullPrice)
	}
	w.load = l
	w.watch(l, tasks)
}

func (w *Windows) needsMachine(a int) bool {
	for _, mode := range w.problem.Activities[a].Modes {
		if mode.Duration == 0 || mode.Machine == model.NoMachine {
			return false
		}
	}
	return true
}

// evenShare returns the time that the machines need if every activity takes its
// fastest and the work divides evenly.
func (l *load) evenShare(w *Windows) int {
	work := 0
	units := 0
	counted := make([]bool, len(w.problem.Resources))
	for _, a := range l.activities {
		work += w.tasks[a].duration
		for _, t := range w.modes[a] {
			if r := l.machine[t]; !counted[r] {
				units += min(w.problem.Resources[r].Capacity, len(l.activities))
				counted[r] = true
			}
		}
	}
	units = max(units, 1)
	return (work + units - 1) / units
}

func (l *load) propagate(w *Windows) bool {
	return !l.findSpans(w) || l.filter(w, l.slack(w))
}

// findSpans finds the span of each machine's open work, and reports whether all are finite.
func (l *load) findSpans(w *Windows) bool {
	for r := range l.from {
		l.from[r], l.to[r] = model.Never, 0
	}
	l.open = l.open[:0]
	horizon := 0
	for _, a := range l.activities {
		open := false
		for _, t := range w.modes[a] {
			if r := l.machine[t]; w.possible(t) && (w.est(t) < w.lst(t) || !w.certain(t)) {
				l.from[r], l.to[r] = min(l.from[r], w.est(t)), max(l.to[r], w.lct(t))
				open, horizon = true, max(horizon, w.lct(t))
			}
		}
		if open {
			l.open = append(l.open, a)
		}
		w.work += len(w.modes[a])
	}
	return horizon <= unlimited/fullPrice/len(w.tasks)
}

// free returns the time that a resource has for the open activities.
func (l *load) free(w *Windows, r int) int {
	return max(0, l.to[r]-l.from[r]) * min(w.problem.Resources[r].Capacity, len(l.open))
}

func (l *load) cost(w *Windows, t int) int {
	return w.cells[l.prices+l.machine[t]] * w.tasks[t].duration
}

func (l *load) cheapest(w *Windows, a int) (task, cost int) {
	cost = model.Never
	for _, t := range w.modes[a] {
		if c := l.cost(w, t); c < cost && w.possible(t) {
			task, cost = t, c
		}
	}
	w.work += len(w.modes[a])
	return task, cost
}

// slack returns the value of the free time less the cost of the cheapest modes,
// and notes the work that these put on each machine.
func (l *load) slack(w *Windows) int {
	slack := 0
	for r := range l.work {
		l.work[r] = 0
		slack += w.cells[l.prices+r] * l.free(w, r)
	}
	for _, a := range l.open {
		t, cost := l.cheapest(w, a)
		l.work[l.machine[t]] += w.tasks[t].duration
		slack -= cost
	}
	return slack
}

// filter drops the modes that cost more than the slack allows.
func (l *load) filter(w *Windows, slack int) bool {
	if slack < 0 {
		return false
	}
	for _, a := range l.open {
		_, least := l.cheapest(w, a)
		for _, t := range w.modes[a] {
			if l.cost(w, t)-least > slack {
				w.startFrom(t, model.Never)
			}
		}
	}
	return true
}

// balance looks for better prices. It raises those of overbooked machines in ever
// smaller steps, and keeps the best that it meets.
func (w *Windows) balance(rounds int) bool {
	l := w.load
	if l == nil || !l.findSpans(w) {
		return true
	}
	best, tightest := w.mark(), 2.0
	for round := range rounds {
		slack := l.slack(w)
		value := 1
		highest := 1
		if slack < 0 {
			return false
		}
		for r := range l.work {
			value += w.cells[l.prices+r] * l.free(w, r)
		}
		if share := float64(slack) / float64(value); share < tightest {
			best, tightest = w.mark(), share
		}
		for r, work := range l.work {
			price, free := w.cells[l.prices+r]+1, l.free(w, r)
			// The price is kept in work, which has served its purpose.
			l.work[r] = 16*price + price*(work-free)/(work+free+1)*64/(8+round)
			highest = max(highest, l.work[r])
		}
		for r, price := range l.work {
			w.set(l.prices+r, price*fullPrice/highest)
		}
		if w.interrupted() {
			return false
		}
	}
	w.undo(best)
	return l.filter(w, l.slack(w)) && w.fixpoint()
}

// Prices returns good prices for the machines of a valid problem without waits, under a limit
// on its objective. They are nil if no activity has a choice, or if times are too large.
func Prices(p *model.Problem, limit int) []int {
	w := New(p, Resource)
	if w.load == nil {
		return nil
	}
	if ok, _ := w.Propagate(context.Background(), limit, false); ok {
		w.balance(rootRounds)
	}
	return w.cells[w.load.prices:][:len(p.Resources)]
}
