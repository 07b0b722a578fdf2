package schedule

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
)

// chronological is a schedule under the default order.
type chronological struct {
	*scheduling.Index
	order   []int // topological
	horizon int
	guessed bool
}

func newChronological(x *scheduling.Index) *chronological {
	p := x.Problem()
	return &chronological{Index: x, order: p.Topological(), horizon: p.Horizon()}
}

func (c *chronological) Better(a, b engine.Decision) bool {
	return c.Placement(a).End <= b.Value || a.Family == b.Family && a.Value < b.Value
}

func (c *chronological) Members(spans ...engine.Span) []engine.Decision {
	var all []engine.Decision
	for _, s := range spans {
		if s.To >= engine.Infinity {
			s.To = max(s.From, c.horizon-(c.Placement(s.First()).End-s.From))
		}
		for d := s.First(); d.Value <= s.To && len(all) <= byhand.Many; d.Value += c.Grain() {
			all = append(all, d)
		}
	}
	return all
}

// A partial schedule is consistent if its missing predecessors fit in. All other
// activities can run at the end.
type partial struct {
	*chronological
	placed []model.Placement
	at     []int // by activity: its position in placed, from 1
	needed []int // the placed activities and their ancestors, in order
	tries  int
}

func (c *chronological) Consistent(decisions []engine.Decision) bool {
	const tries = 2000
	s := partial{chronological: c, at: make([]int, len(c.order)), tries: tries}
	for _, d := range decisions {
		switch p := c.Placement(d); {
		case s.at[p.Activity] > 0 && s.placed[s.at[p.Activity]-1] == p:
		case s.at[p.Activity] > 0 || !s.fits(p):
			return false
		default:
			s.place(p)
		}
	}
	need := make([]bool, len(c.order))
	for _, a := range slices.Backward(c.order) {
		if need[a] || s.at[a] > 0 {
			s.needed = append(s.needed, a)
			for _, before := range c.Problem().Activities[a].After {
				need[before] = true
			}
		}
	}
	slices.Reverse(s.needed)
	return s.completes()
}

func (s *partial) place(p model.Placement) {
	s.placed = append(s.placed, p)
	s.at[p.Activity] = len(s.placed)
}

// completes places the missing predecessors in every order, each at its earliest.
func (s *partial) completes() bool {
	next, ok := s.frontier()
	if !ok || len(next) == 0 {
		return ok
	}
	s.tries--
	if s.tries < 0 {
		s.guessed = true
		return true
	}
	for _, p := range next {
		s.place(p)
		if s.completes() {
			return true
		}
		s.placed, s.at[p.Activity] = s.placed[:len(s.placed)-1], 0
	}
	return false
}

// frontier returns the earliest placements of the missing activities that wait for
// no other, and false if a placed one starts too soon whatever these do.
func (s *partial) frontier() (next []model.Placement, ok bool) {
	ends, open := make([]int, len(s.at)), make([]bool, len(s.at))
	for _, a := range s.needed {
		act := &s.Problem().Activities[a]
		ready, waits := act.Release, false
		for _, before := range act.After {
			ready, waits = max(ready, ends[before]+s.Problem().Activities[before].Wait), waits || open[before]
		}
		switch _, instant := act.Instant(); {
		case instant:
			ends[a], open[a] = ready, waits
		case s.at[a] > 0:
			p := s.placed[s.at[a]-1]
			ends[a] = p.End
			if p.Start < ready {
				return nil, false
			}
		default:
			ends[a], open[a] = model.Never, true
			for mode := range act.Modes {
				p := s.earliest(a, mode, ready)
				ends[a] = min(ends[a], p.End)
				if !waits && p.Start < model.Never {
					next = append(next, p)
				}
			}
		}
	}
	return next, true
}

func (s *partial) earliest(a, mode, t int) model.Placement {
	return s.Placement(s.Decision(a, mode, s.Problem().FirstFit(a, mode, t, s.placed)))
}

func (s *partial) fits(p model.Placement) bool { return s.earliest(p.Activity, p.Mode, p.Start) == p }
