package scheduling

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// firstGap returns the first start from t on that the breaks alone allow.
func (s *chronological) firstGap(o engine.Family, t int) int {
	return s.families[o].blocking.FirstGap(t, s.families[o].duration)
}

// firstFit returns the first start from t on that the breaks and the made decisions
// leave room for, or never.
func (s *chronological) firstFit(o engine.Family, t int) int {
	f := &s.families[o]
	for {
		t = s.firstGap(o, t)
		next := t
		for _, demand := range f.demands {
			if t < never && s.capacity(demand.Resource) > 1 && !s.calendars[demand.Resource].Empty() {
				next = max(next, s.shortUntil(demand, t, t+f.duration))
			}
		}
		if next == t {
			return t
		}
		t = next
	}
}

// shortUntil returns the end of the last shortage of a resource that overlaps a span of
// time, or else the span's start.
func (s *chronological) shortUntil(demand model.Demand, from, to int) int {
	s.events = s.closuresDuring(demand.Resource, from, to, s.loadFrom(demand.Resource, from, s.events[:0]))
	sortEvents(s.events)
	until, load := from, demand.Amount
	for i, e := range s.events {
		load += e.amount
		if load > s.capacity(demand.Resource) && e.time < to {
			until = max(until, s.events[i+1].time)
		}
	}
	return until
}

// closuresDuring appends the events of the breaks in a span of time.
func (s *chronological) closuresDuring(r, from, to int, events []event) []event {
	for c := range s.calendars[r].During(from, to) {
		events = append(events, event{c.From, c.Amount}, event{c.To, -c.Amount})
	}
	return events
}
