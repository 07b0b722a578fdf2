package bound

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

func (w *Windows) addPrecedences() {
	w.next = make([][]int32, 2*len(w.modes))
	for _, a := range slices.Backward(w.order) {
		for _, before := range w.problem.Activities[a].After {
			w.next[2*before] = append(w.next[2*before], int32(2*a))
			w.next[2*a+1] = append(w.next[2*a+1], int32(2*before+1))
			w.tasks[before].tail = max(w.tasks[before].tail, w.tasks[a].duration+w.tasks[a].tail)
			w.endBy(before, w.lst(a))
		}
	}
	for _, a := range w.order {
		for _, e := range w.next[2*a] {
			w.raise(int(e), w.ect(a))
		}
	}
	for t := range w.tasks {
		w.tasks[t].tail = w.tasks[w.tasks[t].activity].tail
	}
}

// follow carries the logged changes along the precedences and between the modes
// of an activity, and wakes the constraints that watch them.
func (w *Windows) follow() bool {
	for w.propagated < len(w.log) {
		c := w.log[w.propagated]
		w.propagated++
		e, t := c.cell, c.cell>>1
		if t >= len(w.tasks) || w.cells[e] != c.to {
			continue // no endpoint, or one that has moved again since
		}
		task := &w.tasks[t]
		if task.breaks != nil {
			w.avoidBreaks(e)
		}
		logFull := w.propagated > w.logLimit
		if !logFull {
			w.wake(t)
		}
		if w.hasChoice(t) {
			if !w.joinModes(task.activity) || w.interrupted() {
				return false
			}
			continue
		}
		end := c.to + task.duration
		if end+w.cells[e^1] > 0 {
			return false
		}
		w.work += 8 + len(w.next[e])
		if w.interrupted() {
			return false
		}
		if logFull {
			w.pushInstants(e, end)
			continue
		}
		for _, next := range w.next[e] {
			w.raise(int(next), end)
		}
		for _, s := range task.positions {
			s.moved(w, s.index, e&1)
		}
	}
	return true
}

// longLog is the length, of about 100 MB, past which the log takes only what keeps
// the test exact on a finished schedule. A dive through thousands of activities, each
// of which delays all the rest, would otherwise fill the memory.
const longLog = 1 << 22

// pushInstants pushes the activities of zero duration, which no decision will fix.
func (w *Windows) pushInstants(e endpoint, end int) {
	for _, next := range w.next[e] {
		if w.tasks[next>>1].duration == 0 {
			w.raise(int(next), end)
		}
	}
}

// joinModes keeps an activity's window equal to the span of those of its modes.
func (w *Windows) joinModes(a int) bool {
	est, lct := w.est(a), w.lct(a)
	first := model.Never
	ect := model.Never
	lst := -model.Never
	last := -model.Never
	left, only := 0, 0
	for _, t := range w.modes[a] {
		if w.est(t) >= model.Never {
			continue
		}
		from := max(est, w.est(t))
		to := min(lct, w.lct(t))
		duration := w.tasks[t].duration
		if from+duration > to {
			w.startFrom(t, model.Never)
			continue
		}
		w.startFrom(t, from)
		w.endBy(t, to)
		first, ect = min(first, from), min(ect, from+duration)
		last, lst = max(last, to), max(lst, to-duration)
		left, only = left+1, t
	}
	w.work += 4 + 2*len(w.modes[a])
	if left == 0 {
		return false
	}
	if left != w.cells[w.choices+a] {
		w.set(w.choices+a, left)
		if left == 1 {
			w.wake(only)
		}
	}
	w.startFrom(a, first)
	w.endBy(a, last)
	for _, e := range w.next[2*a] {
		w.raise(int(e), ect)
	}
	for _, e := range w.next[2*a+1] {
		w.raise(int(e), -lst)
	}
	return true
}
