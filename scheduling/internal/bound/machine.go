package bound

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A machine is a set of tasks of which no two can overlap.
//
// Its rules are written for earliest starts, and run a second time on the mirror
// image. They are quadratic scans, which need no tree to be kept up to date.
type machine struct {
	sorted [2][]item // by each endpoint, as of the last run
	items  [2][]item // those of them that are possible
}

// An item is a task as one side sees it. An optional one has no latest end, so
// that it never pushes another.
type item struct {
	est, lct, duration int
	endpoint           endpoint
	index              int // in its sequence
}

// lookahead is how many tasks, from the earliest on, may push others. It keeps a run
// linear on huge machines.
const lookahead = 64

// addMachine keeps tasks from overlapping.
func (w *Windows) addMachine(tasks []int) {
	if len(tasks) < 2 {
		return
	}
	if len(tasks) <= wordSize && !slices.ContainsFunc(tasks, w.hasChoice) {
		w.addSequence(tasks)
		return
	}
	m := &machine{}
	for side := range 2 {
		m.items[side] = make([]item, 0, len(tasks))
		for _, t := range tasks {
			m.sorted[side] = append(m.sorted[side], item{endpoint: 2*t + side, duration: w.tasks[t].duration})
		}
	}
	w.watch(m, tasks)
}

func (m *machine) propagate(w *Windows) bool {
	m.load(w, 0)
	m.load(w, 1)
	for side := range 2 {
		items := pending(m.items[side])
		if !m.findEdges(w, side, items) {
			return false
		}
		w.detectPrecedences(items)
	}
	return true
}

// load reads the windows into the items of one side.
func (m *machine) load(w *Windows, side int) {
	sorted, items := m.sorted[side], m.items[side][:0]
	for i := range sorted {
		it := &sorted[i]
		it.est, it.lct = w.cells[it.endpoint], -w.cells[it.endpoint^1]
	}
	sortItems(sorted)
	for _, it := range sorted {
		if it.est+it.duration <= it.lct {
			if !w.certain(it.endpoint >> 1) {
				it.lct = endless
			}
			items = append(items, it)
		}
	}
	m.items[side] = items
	w.work += 4 * len(sorted)
}

// endless is later than any latest end, on either side.
const endless = 2 * model.Never

// sortItems sorts by start, quickly when little has moved. Ties go by endpoint, so that
// the order does not depend on earlier runs.
func sortItems(items []item) {
	if len(items) > 2*lookahead {
		slices.SortFunc(items, func(a, b item) int { return cmp.Or(cmp.Compare(a.est, b.est), a.endpoint-b.endpoint) })
		return
	}
	for i := 1; i < len(items); i++ {
		if items[i-1].est < items[i].est {
			continue
		}
		it, j := items[i], i
		for ; j > 0 && (items[j-1].est > it.est || items[j-1].est == it.est && items[j-1].endpoint > it.endpoint); j-- {
			items[j] = items[j-1]
		}
		items[j] = it
	}
}

// pending leaves out the first items while their windows overlap no other.
func pending(items []item) []item {
	for len(items) > 1 && items[0].lct <= items[1].est {
		items = items[1:]
	}
	return items
}

// findEdges takes each latest end in turn, and the tasks that must be done by then.
// If they cannot be, the machine is overloaded. If they can, but not together with
// one more task, that task comes after them all.
func (m *machine) findEdges(w *Windows, side int, items []item) bool {
	if len(items) < 2 {
		return true
	}
	all := -endless // by when everything can be done
	for i := range items {
		all = max(all, items[i].est) + items[i].duration
	}
	mirror := m.items[side^1]
	tried := 0
	last := 0
	for k := len(mirror) - 1; k >= 0; k-- {
		due := -mirror[k].est
		if due >= all {
			break
		}
		if due <= items[0].est || k > 0 && mirror[k-1].est == -due {
			continue
		}
		tried++
		if tried > lookahead && k > 0 && -mirror[k-1].est < all {
			continue
		}
		for i := last; i < len(items) && items[i].est < due; i++ {
			if items[i].lct <= due {
				last = i + 1
			}
		}
		done, withOne := completion(items[:last], due)
		w.work += 4 + last
		if done > due {
			return false
		}
		if w.level < EdgeFinding {
			continue
		}
		if withOne > due {
			w.pushBehind(items[:last], due, done)
		}
		for i := last; i < len(items) && items[i].est < done; i++ {
			if done+items[i].duration > due {
				w.raise(items[i].endpoint, done)
			}
		}
	}
	return true
}

// completion returns the earliest time by which the items that must end by due
// can be done, and the latest that this becomes when one of the others joins them.
func completion(items []item, due int) (done, withOne int) {
	done, withOne = -endless, -endless
	for i := range items {
		it := &items[i]
		end := max(done, it.est) + it.duration
		inside, outside := withOne+it.duration, max(withOne, end)
		withOne = outside
		if it.lct <= due {
			withOne = inside
		}
		if it.lct <= due {
			done = end
		}
	}
	return done, withOne
}

// pushBehind makes the items that do not fit among those due start once these are done.
func (w *Windows) pushBehind(items []item, due, done int) {
	left := 0
	for _, it := range items {
		if it.lct <= due {
			left += it.duration
		}
	}
	free := -endless
	for _, it := range items {
		end := max(free, it.est) + it.duration
		if it.lct <= due {
			free, left = end, left-it.duration
		} else if end+left > due {
			w.raise(it.endpoint, done)
		}
	}
}

// detectPrecedences starts each item after those that it cannot precede: after
// each of them at level Resource, and after all of them together above it.
func (w *Windows) detectPrecedences(items []item) {
	ahead := items[:min(len(items), lookahead)]
	urgent := endless
	for i := range ahead {
		urgent = min(urgent, ahead[i].lct-ahead[i].duration)
	}
	together := w.level >= EdgeFinding
	for i := range items {
		ect, done := items[i].est+items[i].duration, -endless
		if ect <= urgent {
			continue
		}
		j := 0
		for ; j < len(ahead) && ahead[j].est < ect; j++ {
			it := &ahead[j]
			end := max(done, it.est+it.duration)
			if together {
				end = max(done, it.est) + it.duration
			}
			lst := it.lct - it.duration
			if j == i {
				lst = endless
			}
			if lst < ect {
				done = end
			}
		}
		w.work += 2 + j
		if done > items[i].est {
			w.raise(items[i].endpoint, done)
		}
	}
}
