package nogood

import (
	"math"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A machine fails when it has more work in an interval than fits. The arcs keep its
// tasks apart in pairs, and so could only find that out by trying all their orders.
type machine struct {
	byStart []task  // as of the last run
	chosen  []*task // scratch
	// Its windows count only the time between these.
	closures []closure
}

// A closure is a time in which a machine is closed, and how long it has been open before.
type closure struct{ from, to, open int32 }

// newMachine leaves dense breaks out, which is weaker but sound.
func newMachine(c calendar.Calendar, p *model.Problem) *machine {
	m := &machine{}
	if c.Empty() || calendar.Dense(p) {
		return m
	}
	closed := 0
	for at := range c.During(0, p.Horizon()) {
		m.closures = append(m.closures, closure{int32(at.From), int32(at.To), int32(at.From - closed)})
		closed += at.To - at.From
	}
	return m
}

// openUntil returns how long the machine is open before a time.
func (m *machine) openUntil(t int32) int32 {
	open := t
	for _, c := range m.closures {
		if t <= c.from {
			break
		}
		open = c.open + max(0, t-c.to)
	}
	return open
}

// reaches returns the first time before which the machine is open so long.
func (m *machine) reaches(open int32) int32 {
	t := open
	for _, c := range m.closures {
		if open <= c.open {
			break
		}
		t = c.to + open - c.open
	}
	return t
}

// A task is an activity in a mode that needs the machine.
type task struct {
	est, lct, duration int32
	start, end         endpoint
	delay              int32 // from the variable end to its end
	chosen             literal
}

func (m *machine) propagate(s *Search) bool {
	all := m.byStart
	for i := range all {
		t := all[i]
		t.est, t.lct = m.openUntil(s.bounds[t.start]), m.openUntil(t.delay-s.bounds[t.end^1])
		j := i
		for ; j > 0 && all[j-1].est > t.est; j-- {
			all[j] = all[j-1]
		}
		all[j] = t
	}
	tasks, allDone := m.chosen[:0], int32(0)
	for i := range all {
		if t := &all[i]; s.holds(t.chosen) {
			tasks = append(tasks, t)
			allDone = max(allDone, t.est) + t.duration
		}
	}
	m.chosen = tasks
	s.work += 20 * len(all)
	first := int32(math.MaxInt32)
	for _, last := range tasks {
		due := last.lct
		if due >= min(allDone, first) {
			continue
		}
		done := int32(0)
		for _, t := range tasks {
			if end := max(done, t.est) + t.duration; t.lct <= due {
				done = end
			}
		}
		s.work += 3 * len(tasks)
		if done > due {
			first = due
		}
	}
	return first == math.MaxInt32 || m.failOverload(s, tasks, first)
}

// failOverload blames the shortest interval up to a time that is overloaded, and makes
// it as wide as it can be and still fail.
func (m *machine) failOverload(s *Search, tasks []*task, due int32) bool {
	i, work := len(tasks), int32(0)
	for work == 0 || tasks[i].est+work <= due {
		i--
		if tasks[i].lct <= due {
			work += tasks[i].duration
		}
	}
	from := (tasks[i].est + due - work + 2) / 2
	s.failure = s.failure[:0]
	for _, t := range tasks[i:] {
		if t.lct <= due {
			s.failure = append(s.failure, t.chosen, literal{t.start, m.reaches(from)}, literal{t.end, m.reaches(from+work) - t.delay}.not())
		}
	}
	return false
}
