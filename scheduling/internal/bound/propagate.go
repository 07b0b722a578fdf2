package bound

import (
	"context"
	"slices"
)

// A constraint narrows windows with startFrom and endBy, or returns false.
// It is run again after any change to a task it watches, its own changes too.
// What it does, and the work it adds to w.work (about one unit a loop step), must
// depend on the cells alone.
type constraint interface {
	propagate(w *Windows) bool
}

// An agenda holds the constraints that wait to run.
type agenda struct {
	constraints []constraint
	waiting     []bool
	queue       []int32
	failures    []int // in the running Propagate

	ctx      context.Context // of the running Propagate
	err      error
	work     int
	nextPoll int
	logLimit int // the length of the log past which reasoning stops; see longLog
}

// pollEvery is the work between looks at the context, well under a millisecond.
const pollEvery = 1 << 16

// watch adds a constraint on some tasks.
func (w *Windows) watch(c constraint, tasks []int) {
	for _, t := range tasks {
		w.tasks[t].watchers = append(w.tasks[t].watchers, int32(len(w.constraints)))
	}
	w.constraints, w.waiting = append(w.constraints, c), append(w.waiting, false)
	w.failures = append(w.failures, 0)
}

// Propagate narrows the windows to schedules that meet Δ and keep the objective within
// a limit, and reports whether any may be left. It shaves only if thorough.
// If it fails, or ctx ends it, the windows stay as they were.
func (w *Windows) Propagate(ctx context.Context, limit int, thorough bool) (ok bool, err error) {
	w.ctx, w.err = ctx, nil
	clear(w.failures)
	before := w.mark()
	w.impose(limit)
	ok = w.fixpoint()
	if thorough {
		ok = ok && w.balance(nodeRounds) && (w.level < Shaving || w.shaveNode())
	}
	if !ok {
		w.undo(before)
		return false, w.err
	}
	w.raiseLower(w.log[before.propagated:])
	return true, nil
}

// HasThorough reports whether a thorough Propagate can find more than another.
func (w *Windows) HasThorough() bool { return w.level >= Shaving || w.load != nil }

// impose limits the objective, and so each of its terms. It sweeps against the
// precedences so that each window moves once.
func (w *Windows) impose(limit int) {
	if limit >= w.cells[w.limit] {
		return
	}
	w.set(w.limit, limit)
	for _, c := range w.onLimit {
		w.enqueue(c)
	}
	if w.objective.Sum {
		return
	}
	for _, a := range slices.Backward(w.order) {
		if term, ok := w.objective.Term(a); ok {
			w.endBy(a, w.objective.LatestEnd(term, limit))
		}
		for _, e := range w.next[2*a+1] {
			w.raise(int(e), -w.lst(a))
		}
	}
}

func (w *Windows) raiseLower(changes []change) {
	if !w.objective.IsMakespan() {
		w.raise(w.lower, w.objective.Value(w.earliestEnd))
		return
	}
	lower := 0
	for _, c := range changes {
		if t := c.cell / 2; t < len(w.tasks) && w.certain(t) && w.possible(t) {
			lower = max(lower, w.ect(t)+w.tasks[t].tail)
		}
	}
	w.raise(w.lower, lower)
}

// fixpoint draws consequences until there are no more, or something fails.
func (w *Windows) fixpoint() bool {
	ok := w.err == nil && w.follow()
	for ok && len(w.queue) > 0 {
		c := w.dequeue()
		ok = !w.interrupted() && w.constraints[c].propagate(w) && w.follow()
		if !ok {
			w.failures[c]++
		}
	}
	for _, c := range w.queue {
		w.waiting[c] = false
	}
	w.queue = w.queue[:0]
	return ok
}

// dequeue takes the waiting constraint that has failed most often. Most trials of
// shaving fail, and this way they fail sooner.
func (w *Windows) dequeue() int32 {
	next, most := 0, -1
	for i, c := range w.queue[:min(len(w.queue), lookahead)] {
		if n := w.failures[c]; n > most {
			next, most = i, n
		}
	}
	c := w.queue[next]
	w.queue, w.waiting[c] = slices.Delete(w.queue, next, next+1), false
	return c
}

// interrupted reports whether the context has ended. A constraint that may run
// for milliseconds asks now and then, and returns false if so.
func (w *Windows) interrupted() bool {
	if w.work >= w.nextPoll {
		w.nextPoll, w.err = w.work+pollEvery, w.ctx.Err()
	}
	return w.err != nil
}

func (w *Windows) wake(t int) {
	for _, c := range w.tasks[t].watchers {
		w.enqueue(c)
	}
}

func (w *Windows) enqueue(c int32) {
	if !w.waiting[c] {
		w.waiting[c] = true
		w.queue = append(w.queue, c)
	}
}
