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
	for w.drawn < len(w.log) {
		c := w.log[w.drawn]
		w.drawn++
		e, t := c.cell, c.cell>>1
		if t >= len(w.tasks) || w.cells[e] != c.to {
			continue // no edge, or one that has moved again since
		}
		w.wake(t)
		task := &w.tasks[t]
		if t >= len(w.modes) || task.mode == anyMode {
			if !w.joinModes(task.activity) {
				return false
			}
		} else {
			end := c.to + task.duration
			if end+w.cells[e^1] > 0 {
				return w.closed(t)
			}
			for _, next := range w.next[e] {
				w.raise(int(next), end)
			}
			for _, s := range task.seats {
				s.moved(w, s.index, e&1)
			}
			w.work += 8 + len(w.next[e])
		}
		if w.interrupted() {
			return false
		}
	}
	return true
}

func (w *Windows) closed(a int) bool {
	if w.est(a) > unlimited {
		return w.fail(Failure{Kind: NoMode, Activity: a})
	}
	return w.fail(Failure{Kind: Window, Activity: a, From: w.est(a), To: w.lct(a), Work: w.tasks[a].duration})
}

// joinModes keeps an activity's window equal to the span of those of its modes.
func (w *Windows) joinModes(a int) bool {
	est, lct := w.est(a), w.lct(a)
	first, ect, lst, last := model.Never, model.Never, -model.Never, -model.Never
	left, only := 0, 0
	for _, t := range w.modes[a] {
		if w.est(t) >= model.Never {
			continue
		}
		from, to, duration := max(est, w.est(t)), min(lct, w.lct(t)), w.tasks[t].duration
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
		return w.fail(Failure{Kind: NoMode, Activity: a})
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
