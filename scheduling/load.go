package scheduling

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// holdings are the made decisions that use one resource.
type holdings struct {
	all []hold
	n   int // on the trail
}

type hold struct {
	engine.Decision
	end, amount int
}

// An event is a change of a resource's load.
type event struct{ time, amount int }

// sortEvents orders events by time, ends before starts.
func sortEvents(events []event) {
	slices.SortFunc(events, func(a, b event) int {
		if a.time != b.time {
			return cmp.Compare(a.time, b.time)
		}
		return cmp.Compare(a.amount, b.amount)
	})
}

func (s *chronological) held(r int) []hold { return s.holds[r].all[:s.holds[r].n] }

// loadFrom appends the events of the made decisions that still hold a resource at
// the given time or later.
func (s *chronological) loadFrom(r, time int, events []event) []event {
	for _, h := range s.held(r) {
		if h.end > time {
			events = append(events, event{h.Value, h.amount}, event{h.end, -h.amount})
		}
	}
	return events
}

// hold books a resource for a made decision, and moves the heads of its other
// users past the last time at which it has no room for them.
func (s *chronological) hold(demand model.Demand, d engine.Decision) {
	r, h := demand.Resource, &s.holds[demand.Resource]
	h.all = append(h.all[:h.n], hold{d, s.index.end(d), demand.Amount})
	s.trail.set(&h.n, h.n+1)

	// Each peak is a load that lasts until its time and is not reached again.
	s.events = append(s.events[:0], event{s.index.end(d), demand.Amount})
	peaks := s.events
	if s.capacity(r) > 1 {
		events := s.loadFrom(r, d.Value, peaks[:0])
		sortEvents(events)
		slices.Reverse(events)
		load, highest := 0, 0
		peaks = events[:0]
		for _, e := range events {
			load -= e.amount
			if load > highest {
				peaks = append(peaks, event{e.time, load})
				highest = load
			}
		}
	}
	s.events = peaks
	capacity := s.capacity(r)
	for _, u := range s.users[r] {
		if capacity > 1 && !s.calendars[r].Empty() && s.tasks[u.activity].made == 0 {
			s.touch(u.activity) // what a break leaves may now be too little
		}
		for _, peak := range peaks {
			if peak.amount+u.amount > capacity {
				if s.raiseHead(u.family, peak.time) {
					s.touch(u.activity)
				}
				break
			}
		}
	}
}
