package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// firstGap returns the first start from t on that the breaks alone allow.
func (s *chronological) firstGap(o engine.Family, t int) int {
	return s.families[o].blocking.FirstGap(t, s.families[o].duration)
}

// firstFit returns the first start from t on that the breaks and the made decisions leave
// room for, or never. The head is past all that the made decisions rule out by themselves,
// and t must not be before it.
func (s *chronological) firstFit(o engine.Family, t int) int {
	f := &s.families[o]
	if !slices.ContainsFunc(f.demands, func(d model.Demand) bool { return s.calendars[d.Resource].Partial() }) {
		return s.firstGap(o, t)
	}
	s.running = s.running[:0]
	for _, d := range s.made[:s.nMade] {
		if s.index.end(d) > t {
			s.running = append(s.running, s.index.Placement(d))
		}
	}
	return s.index.problem.FirstFit(f.activity, f.mode, t, s.running)
}

// withClosures adds to some events those of the breaks that could be the first to overload
// a resource in a span of time.
func (s *chronological) withClosures(events []event, r, from, to int) []event {
	if s.calendars[r].Empty() {
		return events
	}
	times := make([]int, len(events))
	for i, e := range events {
		times[i] = e.time
	}
	for _, c := range s.calendars[r].FirstAfter(times, from, to) {
		events = append(events, event{c.From, c.Amount}, event{c.To, -c.Amount})
	}
	return events
}
