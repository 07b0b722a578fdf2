package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A journal is how Pop restores a state. The trail alone would do, but with
// thousands of jobs on a machine each decision moves thousands of heads, and a dive
// would fill gigabytes. So a long trail gives way to a copy of the state, and what
// lies before the copy is reached by redoing the calls from an earlier one.
type journal struct {
	calls  []call
	marks  []mark
	copies []stateCopy // the trail starts at the last
	cells  []*int      // all that the trail can change
	// longestTrail, in changes, and copiedCells, over all copies, cap the memory.
	longestTrail, copiedCells int
}

// A call is one of Make, Postpone and Drop.
type call struct {
	span    engine.Span
	effect  engine.Effect
	from    engine.Set
	changes int // the length of the trail before it
}

// A mark is a Push.
type mark struct {
	calls, nFixed int
	propagated    bool
}

// A stateCopy is the values of the cells after a number of calls.
type stateCopy struct {
	calls  int
	values []int
}

func (s *chronological) initJournal() {
	j := &s.journal
	j.longestTrail, j.copiedCells = 1<<22, 1<<23
	j.cells = []*int{&s.nMade, &s.inQ, &s.inU}
	for i := range s.starts {
		st := &s.starts[i]
		j.cells = append(j.cells, &st.q, &st.u, &st.head, &st.reach)
	}
	for i := range s.tasks {
		t := &s.tasks[i]
		j.cells = append(j.cells, &t.waiting, &t.made, &t.head, &t.reach)
	}
	for i := range s.holds {
		j.cells = append(j.cells, &s.holds[i].n)
	}
	for i := range s.ready {
		j.cells = append(j.cells, &s.ready[i], &s.postponed[i], &s.stale[i])
	}
	s.copyState()
}

// copyState starts the trail afresh.
func (s *chronological) copyState() {
	j := &s.journal
	if len(j.copies) > 2 && len(j.copies)*len(j.cells) > j.copiedCells {
		// Every other copy goes. Redoing the calls makes them again when they are needed.
		for i := len(j.copies) - 2; i > 0; i -= 2 {
			j.copies = slices.Delete(j.copies, i, i+1)
		}
	}
	values := make([]int, len(j.cells))
	for i, cell := range j.cells {
		values[i] = *cell
	}
	j.copies = append(j.copies, stateCopy{len(j.calls), values})
	s.trail.changes = s.trail.changes[:0]
}

// record notes a call that is about to change the state.
func (s *chronological) record(c call) {
	if len(s.trail.changes) > s.journal.longestTrail {
		s.copyState()
	}
	c.changes = len(s.trail.changes)
	s.journal.calls = append(s.journal.calls, c)
}

func (s *chronological) Push() {
	s.journal.marks = append(s.journal.marks, mark{len(s.journal.calls), s.nFixed, s.propagated})
	s.windows.Push()
}

func (s *chronological) Pop() {
	j := &s.journal
	m := j.marks[len(j.marks)-1]
	j.marks = j.marks[:len(j.marks)-1]
	s.nFixed = m.nFixed
	s.propagated = m.propagated
	s.windows.Pop()
	switch {
	case m.calls < j.copies[len(j.copies)-1].calls:
		s.redo(m.calls)
	case m.calls < len(j.calls):
		s.trail.undo(j.calls[m.calls].changes)
		j.calls = j.calls[:m.calls]
	}
}

// redo returns to the state after a number of calls, from the last copy before it.
func (s *chronological) redo(calls int) {
	j := &s.journal
	j.copies = slices.DeleteFunc(j.copies, func(c stateCopy) bool { return c.calls > calls })
	from := j.copies[len(j.copies)-1]
	for i, cell := range j.cells {
		*cell = from.values[i]
	}
	again := j.calls[from.calls:calls]
	j.calls, s.trail.changes = j.calls[:from.calls], s.trail.changes[:0]
	var spans []engine.Span
	for _, c := range again {
		switch c.effect {
		case engine.Make:
			s.Make(c.span.First())
		case engine.Postpone:
			s.Postpone(c.span)
		default:
			spans = s.Refuted(c.from, spans[:0])
			s.Drop(c.from, spans)
		}
	}
}
