package bound

import "math/bits"

// A sequence is a machine with no optional task, and so few that a set of them
// fits in a word. Shaving spends nearly all its time here, so it has the rules of
// [machine] in a faster form: it remembers which pairs are in order, keeps those
// apart change by change, and looks at sets only once the pairs are at rest.
type sequence struct {
	id      int32 // among the constraints
	members []member
	all     uint
	items   [2][]item // by each endpoint, as of the last run
}

type member struct {
	endpoint endpoint // of its start
	duration int
	// The two cells from here hold the members known to follow it, and to precede it.
	order int
}

// A position is a task's place in a sequence.
type position struct {
	*sequence
	index int
}

const wordSize = bits.UintSize

func (w *Windows) addSequence(tasks []int) {
	s := &sequence{id: int32(len(w.constraints))}
	for i, t := range tasks {
		task := &w.tasks[t]
		task.positions = append(task.positions, position{s, i})
		s.all |= 1 << i
		s.members = append(s.members, member{2 * t, task.duration, len(w.cells)})
		for side := range 2 {
			w.newCell(0)
			s.items[side] = append(s.items[side], item{duration: task.duration, endpoint: 2*t + side, index: i})
		}
	}
	w.sequences = append(w.sequences, s)
	w.watch(s, nil)
}

// moved draws the consequences for pairs when one side of a member's window moves.
func (s *sequence) moved(w *Windows, i, side int) {
	cells, me := w.cells, &s.members[i]
	ect := cells[me.endpoint+side] + me.duration
	after, open := uint(cells[me.order+side]), s.open(w, i)
	w.work += len(s.members) / 2
	for ; after != 0; after &= after - 1 {
		w.raise(s.members[bits.TrailingZeros(after)].endpoint+side, ect)
	}
	if open == 0 {
		return
	}
	w.enqueue(s.id)
	for ; open != 0; open &= open - 1 {
		j := bits.TrailingZeros(open)
		other := &s.members[j]
		if ect+other.duration+cells[other.endpoint+(side^1)] > 0 { // no room for it afterwards
			s.order(w, side, j, i)
		}
	}
}

// order puts member i before member j, as one side sees it.
func (s *sequence) order(w *Windows, side, i, j int) {
	cells := w.cells
	first := &s.members[i]
	second := &s.members[j]
	back := side ^ 1
	w.set(first.order+side, cells[first.order+side]|1<<j)
	w.set(second.order+back, cells[second.order+back]|1<<i)
	w.raise(second.endpoint+side, cells[first.endpoint+side]+first.duration)
	w.raise(first.endpoint+back, cells[second.endpoint+back]+second.duration)
}

// open returns the members whose order with member i is not known.
func (s *sequence) open(w *Windows, i int) uint {
	order := s.members[i].order
	return s.all &^ uint(w.cells[order]|w.cells[order+1]|1<<i)
}

func (s *sequence) propagate(w *Windows) bool {
	for _, items := range s.items {
		for i := range items {
			it := &items[i]
			it.est, it.lct = w.cells[it.endpoint], -w.cells[it.endpoint^1]
		}
		sortItems(items)
	}
	n := len(s.members)
	from, to := n-len(pending(s.items[0])), len(pending(s.items[1]))
	w.work += 4 * n
	if to-from < 3 {
		return true
	}
	w.work += 2 * (to - from) * (to - from)
	forward, backward := s.items[0][from:to], s.items[1][n-to:n-from]
	if !s.findEdges(w, forward, backward) {
		return false
	}
	if w.level >= EdgeFinding {
		s.findEdges(w, backward, forward)
		s.followSets(w, forward)
		s.followSets(w, backward)
	}
	return true
}

// findEdges is [machine.findEdges] with the items that are due as a set of ranks.
func (s *sequence) findEdges(w *Windows, items, mirror []item) bool {
	var rank [wordSize]uint8
	for r := range items {
		rank[uint(items[r].index)%wordSize] = uint8(r)
	}
	last := len(mirror) - 1
	inside := uint(1) << (rank[uint(mirror[last].index)%wordSize] % wordSize)
	for k := last - 1; k >= 0; k-- {
		inside |= 1 << (rank[uint(mirror[k].index)%wordSize] % wordSize)
		due, done := -mirror[k].est, finish(items, inside)
		if done > due {
			return false
		}
		if w.level < EdgeFinding {
			continue
		}
		for i := range mirror[:k] {
			// It would gain from coming last, and is too long for the room that is left.
			if it := &mirror[i]; (-it.lct-done)&(due-done-it.duration) < 0 &&
				finish(items, inside|1<<(rank[uint(it.index)%wordSize]%wordSize)) > due {
				w.raise(it.endpoint^1, done)
			}
		}
	}
	return true
}

// finish returns the earliest time by which the items of some ranks can be done.
func finish(items []item, ranks uint) int {
	done := -endless
	for ; ranks != 0; ranks &= ranks - 1 {
		it := &items[bits.TrailingZeros(ranks)]
		done = max(done, it.est) + it.duration
	}
	return done
}

// followSets starts each item once all that precede it can be done. With the pairs
// at rest, those have earlier starts.
func (s *sequence) followSets(w *Windows, items []item) {
	earlier := -endless // by when all earlier items can be done
	for i := range items {
		me := &items[i]
		ect := me.est + me.duration
		if earlier > me.est {
			done, before := -endless, w.cells[s.members[me.index].order+(me.endpoint&1^1)]
			for j := range items[:i] {
				it := &items[j]
				if end := max(done, it.est) + it.duration; before>>(uint(it.index)%wordSize)&1 != 0 {
					done = end
				}
			}
			w.raise(me.endpoint, done)
		}
		earlier = max(earlier+me.duration, ect)
	}
}
