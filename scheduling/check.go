package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A pool is U − succ(Y). It holds the start times before the earliest end in Y,
// except the later ones of Y's own families.
type pool struct {
	*ranges
	y     []engine.Decision
	limit int
	// bounded leaves out the start times that cannot meet Δ and the bound. A wanted
	// solution has none of them, so neither has its counterargument to a query.
	bounded bool
}

func (s *ranges) poolOf(y []engine.Decision, bounded bool) pool {
	limit := never
	for _, alpha := range y {
		limit = min(limit, s.index.end(alpha))
	}
	return pool{s, y, limit, bounded && s.hasWindows()}
}

// earliest returns a family's first start time that can be part of a live
// counterargument, and whether the pool has one.
func (p *pool) earliest(o engine.Family) (int, bool) {
	t := p.starts[o].reach
	if t >= p.limit {
		return t, false
	}
	if p.bounded {
		t = max(t, p.earliestInWindow(o))
	}
	for _, alpha := range p.y {
		if alpha.Family == o && alpha.Value < t {
			return t, false
		}
	}
	return t, t < p.limit
}

func (s *ranges) Pool(y []engine.Decision, buf []engine.Span) []engine.Span {
	p := s.poolOf(y, false)
	for o := range engine.Family(len(s.starts)) {
		if span, ok := p.spanOf(o); ok {
			buf = append(buf, span)
		}
	}
	return buf
}

func (p *pool) spanOf(o engine.Family) (engine.Span, bool) {
	from, ok := p.earliest(o)
	if ok && slices.ContainsFunc(p.y, func(alpha engine.Decision) bool { return alpha.Family == o }) {
		return engine.Span{Family: o, From: from, To: from}, true
	}
	return engine.Span{Family: o, From: from, To: p.limit - 1}, ok
}

// Check errs towards "possible": it ignores that rivals, or their predecessors, may
// get in one another's way.
func (s *ranges) Check(alpha engine.Decision, y []engine.Decision) engine.Answer {
	p := s.poolOf(y, true)
	if p.refutes(alpha) {
		return engine.Answer{Possible: true}
	}
	if !p.bounded {
		return engine.Answer{}
	}
	p.bounded = false
	return engine.Answer{Bounded: p.refutes(alpha)}
}

// refutes reports whether the pool may hold a counterargument to alpha.
func (p *pool) refutes(alpha engine.Decision) bool {
	if p.elsewhere(alpha) {
		return true
	}
	for _, demand := range p.families[alpha.Family].demands {
		if p.crowds(alpha, demand) {
			return true
		}
	}
	return false
}

// elsewhere reports whether the pool can run alpha's activity on another machine,
// which refutes all of alpha's family.
func (p *pool) elsewhere(alpha engine.Decision) bool {
	for o, to := p.familiesOf(p.families[alpha.Family].activity); o < to; o++ {
		if o != alpha.Family {
			if _, ok := p.earliest(o); ok {
				return true
			}
		}
	}
	return false
}

// crowds reports whether the pool may leave too little of a resource for alpha.
func (p *pool) crowds(alpha engine.Decision, demand model.Demand) bool {
	own, room := p.families[alpha.Family].activity, p.capacity(demand.Resource)-demand.Amount
	load := 0
	for _, u := range p.users[demand.Resource] {
		if p.starts[u.family].reach < p.limit && u.activity != own {
			if _, ok := p.earliest(u.family); ok {
				if load += u.amount; load > room {
					return true
				}
			}
		}
	}
	return load > 0 && p.crowdedUntil(alpha, demand) < never
}

// crowdedUntil returns a time until which any counterargument that crowds alpha
// out of a resource keeps it so crowded, or never if there is none.
//
// The crowding cannot begin before all rivals, at their earliest, and the made
// decisions leave too little room. It lasts until one of them ends.
func (p *pool) crowdedUntil(alpha engine.Decision, demand model.Demand) int {
	r, own := demand.Resource, p.families[alpha.Family].activity
	events, firstEnd := p.events[:0], never
	for _, u := range p.users[r] {
		if p.starts[u.family].reach < p.limit && u.activity != own {
			if t, ok := p.earliest(u.family); ok {
				events, firstEnd = append(events, event{t, u.amount}), min(firstEnd, t+u.duration)
			}
		}
	}
	if p.events = events; len(events) == 0 || p.capacity(r) == 1 {
		return firstEnd
	}
	p.events = p.loadFrom(r, alpha.Value, events)
	sortEvents(p.events)
	load := demand.Amount
	for i, e := range p.events {
		if e.time >= p.index.end(alpha) {
			break
		}
		if load += e.amount; load > p.capacity(r) {
			if j := slices.IndexFunc(p.events[i:], func(e event) bool { return e.amount < 0 }); j >= 0 {
				return min(firstEnd, p.events[i+j].time)
			}
			return firstEnd
		}
	}
	return never
}
