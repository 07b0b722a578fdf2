package nogood

import "math"

// A machine fails when it has more work in an interval than fits. The arcs keep its
// tasks apart in pairs, and so could only find that out by trying all their orders.
type machine struct {
	byStart []task  // as of the last run
	chosen  []*task // scratch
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
		t.est, t.lct = s.bounds[t.start], t.delay-s.bounds[t.end^1]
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
	return first == math.MaxInt32 || s.failOverload(tasks, first)
}

// failOverload blames the shortest interval up to a time that is overloaded, and makes
// it as wide as it can be and still fail.
func (s *Search) failOverload(tasks []*task, due int32) bool {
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
			s.failure = append(s.failure, t.chosen, literal{t.start, from}, literal{t.end, from + work - t.delay}.not())
		}
	}
	return false
}
