package bound

import (
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A shaver makes one assumption at a time, that a task starts as early as it can,
// ends as late as it can, or precedes another, and rules out those that fail.
// Nothing in it outlives a call.
type shaver struct {
	endpoints []endpoint // in the order of the first pass
	turns     []endpoint // in the order of this pass
	gain      []int      // by endpoint: the slack that its trials took away, for their work
	// By cell, what some trial of this pass has survived, and so needs no trial of its
	// own: for an endpoint the first such time, and for an order the members in it.
	survived []int
	limit    int // of w.work
	trial    int // where the running trial begins in the log
}

const (
	// shaveWork caps a call, at some tenths of a second.
	shaveWork = 60_000_000
	// A pass is followed by another if it took away one part in so many of all slack.
	worthwhile = 100
)

func (w *Windows) addShaver() {
	s, order := &w.shaver, slices.Clone(w.order)
	// Holding the last of a chain at its earliest start holds the others too.
	for side := range 2 {
		slices.Reverse(order)
		for _, a := range order {
			for _, t := range w.modes[a] {
				if t >= 0 && w.tasks[t].duration > 0 {
					s.endpoints = append(s.endpoints, 2*t+side)
				}
			}
		}
	}
	s.gain, s.survived = make([]int, 2*len(w.tasks)), make([]int, len(w.cells))
}

func (w *Windows) shaveNode() bool {
	limit, earlier := w.cells[w.limit], w.cells[w.shavedFor]
	if limit < earlier && earlier < model.Never && !w.inherit() {
		return false
	}
	w.set(w.shavedFor, limit)
	work := w.work
	ok := w.shave(work + shaveWork)
	w.set(w.effort, w.work-work)
	return ok
}

// Effort returns about how many nanoseconds the last shaving of these windows took.
// It is worked out from counts, so it is the same in every run.
func (w *Windows) Effort() int { return 4 * w.cells[w.effort] }

// shave goes over all assumptions while that pays, and w.work is below the limit.
func (w *Windows) shave(limit int) bool {
	s := &w.shaver
	s.turns, s.limit = append(s.turns[:0], s.endpoints...), limit
	clear(s.gain)
	for w.work < s.limit {
		clear(s.survived)
		for _, e := range s.endpoints {
			s.survived[e] = endless
		}
		slack := w.allSlack()
		if !w.shaveEndpoints() || !w.shaveOrders() {
			return false
		}
		if slack-w.allSlack() <= slack/worthwhile {
			break
		}
		slices.SortStableFunc(s.turns, func(a, b endpoint) int { return s.gain[b] - s.gain[a] })
	}
	return true
}

// allSlack sums how far the tasks can move, where something limits that.
func (w *Windows) allSlack() int {
	sum := 0
	for t := range w.tasks {
		if slack := w.slack(2 * t); slack > 0 && slack < unlimited {
			sum += slack
		}
	}
	w.work += len(w.tasks)
	return sum
}

func (w *Windows) shaveEndpoints() bool {
	s := &w.shaver
	for _, e := range s.turns {
		if w.work > s.limit {
			break
		}
		s.gain[e] /= 2
		work := w.work
		if slack := w.slack(e); slack < 0 || slack > unlimited || slack == 0 && w.certain(e>>1) || s.survived[e] == w.cells[e] {
			continue
		}
		if _, ok := w.try(e, 0); ok {
			continue
		}
		slack := w.allSlack()
		if !w.shaveEndpoint(e) {
			return false
		}
		s.gain[e] += min(slack-w.allSlack(), 1<<14) << 16 / (w.work - work)
	}
	return true
}

// shaveEndpoint moves an endpoint whose own time has failed to the first that survives.
func (w *Windows) shaveEndpoint(e endpoint) bool {
	for share := 8; w.slack(e) >= 0; share = 2 {
		first, found := w.try(e, w.slack(e)/share)
		w.raise(e, first)
		if !w.fixpoint() {
			return false
		}
		if found {
			break
		}
	}
	return true
}

// try begins a trial; see firstStart.
func (w *Windows) try(e endpoint, width int) (first int, found bool) {
	w.shaver.trial = len(w.log)
	return w.firstStart(e, width)
}

// firstStart looks for the first time that survives, up to width beyond an endpoint.
// If there is none it returns the next time. Each half that it tries is tried within
// the last that survived, so no consequence is drawn twice on the way down.
func (w *Windows) firstStart(e endpoint, width int) (first int, found bool) {
	before, last := w.mark(), w.cells[e]+width
	w.choose(e >> 1)
	w.raise(e^1, -last-w.tasks[e>>1].duration)
	for first = last + 1; !found && w.fixpoint(); {
		// Breaks that repeat quickly can make each of millions of times fail by itself.
		if w.slack(e) == 0 || w.work > w.shaver.limit+shaveWork {
			first, found = w.cells[e], true
			w.noteSurvivors()
		} else if next, ok := w.firstStart(e, w.slack(e)/2); ok {
			first, found = next, true
		} else {
			w.raise(e, next)
		}
	}
	w.undo(before)
	return first, found
}

// noteSurvivors notes the assumptions that the running trial has made good: the
// orders in it, and the endpoints at which it holds a task.
func (w *Windows) noteSurvivors() {
	s := &w.shaver
	for _, c := range w.log[s.trial:] {
		if t := c.cell >> 1; t >= len(w.tasks) {
			s.survived[c.cell] |= c.to
		} else if w.slack(c.cell) == 0 && w.certain(t) {
			s.survived[c.cell^1] = min(s.survived[c.cell^1], w.cells[c.cell^1])
		}
	}
}

func (w *Windows) shaveOrders() bool {
	for _, s := range w.sequences {
		for i, first := range s.members {
			for w.work < w.shaver.limit {
				untried := s.open(w, i) &^ uint(w.shaver.survived[first.order])
				if untried == 0 {
					break
				}
				if j := bits.TrailingZeros(untried); !w.mayPrecede(s, i, j) {
					s.order(w, 0, j, i)
					if !w.fixpoint() {
						return false
					}
				}
			}
		}
	}
	return true
}

func (w *Windows) mayPrecede(s *sequence, i, j int) bool {
	before := w.mark()
	w.shaver.trial = before.log
	// The order may close a cycle, which in wide windows would go round for ever.
	w.logLimit = min(longLog, before.log+16*len(w.cells))
	s.order(w, 0, i, j)
	ok := w.fixpoint()
	w.logLimit = longLog
	if ok {
		w.noteSurvivors()
	}
	w.undo(before)
	return ok
}
