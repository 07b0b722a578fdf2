package scheduling

import (
	"math/bits"

	"github.com/pbsviz/pbsviz/engine"
)

// Make schedules an activity and works out what that makes inconsistent. Dropping
// it is left to steps of P2 and P3.
func (s *chronological) Make(d engine.Decision) {
	s.record(call{effect: engine.Make, span: d.Span()})
	t := &s.trail
	f := &s.families[d.Family]
	end := s.index.end(d)
	s.made = append(s.made[:s.nMade], d)
	t.set(&s.nMade, s.nMade+1)
	t.set(&s.tasks[f.activity].made, s.nMade)

	s.split(d.Family, d.Value+s.grain, d.Value+s.grain)
	for o, to := s.familiesOf(f.activity); o < to; o++ {
		s.raiseHead(o, never)
		t.raise(&s.starts[o].reach, never)
		s.ready.put(t, o, false)
	}
	for _, demand := range f.demands {
		s.hold(demand, d)
	}
	s.precede(f.activity, end, end)
	s.propagate()
	s.releaseSuccessors(f.activity)
}

func (s *chronological) raiseHead(o engine.Family, head int) bool {
	st := &s.starts[o]
	if !s.trail.raise(&st.head, head) {
		return false
	}
	s.stale.put(&s.trail, o, st.q < head)
	return true
}

// release makes an activity ready, now that its predecessors are scheduled.
func (s *chronological) release(a int) {
	if s.tasks[a].instant {
		s.releaseSuccessors(a)
		return
	}
	for o, to := s.familiesOf(a); o < to; o++ {
		s.ready.put(&s.trail, o, true)
	}
}

func (s *chronological) releaseSuccessors(a int) {
	for _, b := range s.successors[a] {
		waiting := &s.tasks[b].waiting
		s.trail.set(waiting, *waiting-1)
		if *waiting == 0 {
			s.release(b)
		}
	}
}

// touch marks an unscheduled activity for propagate.
func (s *chronological) touch(a int) {
	word, bit := s.dirty.locate(s.rank[a])
	*word |= bit
}

// precede passes an activity's earliest ends, by head and by reach, to its successors.
func (s *chronological) precede(a, head, reach int) {
	wait := s.index.problem.Activities[a].Wait
	for _, b := range s.successors[a] {
		next := &s.tasks[b]
		headMoved := s.trail.raise(&next.head, head+wait)
		reachMoved := s.trail.raise(&next.reach, min(reach+wait, never))
		if headMoved || reachMoved {
			s.touch(b)
		}
	}
}

// propagate brings head and reach up to date. In topological order each activity
// needs one look.
func (s *chronological) propagate() {
	for w := range s.dirty {
		for s.dirty[w] != 0 {
			a := s.index.order[w*bits.UintSize+bits.TrailingZeros(uint(s.dirty[w]))]
			s.dirty[w] &= s.dirty[w] - 1
			task := &s.tasks[a]
			if task.instant {
				s.precede(a, task.head, max(task.head, task.reach))
				continue
			}
			head, reach := never, never
			for o, to := s.familiesOf(a); o < to; o++ {
				st, duration := &s.starts[o], s.families[o].duration
				s.raiseHead(o, task.head)
				s.trail.raise(&st.reach, max(st.head, st.u, task.reach))
				if len(s.index.problem.Breaks) > 0 {
					s.raiseHead(o, s.firstFit(o, st.head))
					s.trail.raise(&st.reach, s.firstGap(o, max(st.reach, st.head)))
				}
				head, reach = min(head, st.head+duration), min(reach, st.reach+duration)
			}
			s.precede(a, head, reach)
		}
	}
}
