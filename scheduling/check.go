package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A pool is U − succ(Y). It holds the start times before the earliest end in Y,
// except the later ones of Y's own families.
type pool struct {
	*chronological
	y     []engine.Decision
	limit int
	// bounded leaves out the start times that cannot meet Δ and the bound. A wanted
	// solution has none of them, so neither has its counterargument to a query.
	bounded bool
}

func (s *chronological) poolOf(y []engine.Decision, bounded bool) pool {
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

func (s *chronological) Pool(y []engine.Decision, buf []engine.Span) []engine.Span {
	p := s.poolOf(y, false)
	return p.spans(buf)
}

func (p *pool) spans(buf []engine.Span) []engine.Span {
	for o := range engine.Family(len(p.starts)) {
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
// conflict with one another.
func (s *chronological) Check(alpha engine.Decision, y []engine.Decision) engine.Answer {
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
		if p.mayOverload(alpha, demand) {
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

// mayOverload reports whether the pool may leave too little of a resource for alpha.
func (p *pool) mayOverload(alpha engine.Decision, demand model.Demand) bool {
	own := p.families[alpha.Family].activity
	room := p.capacity(demand.Resource) - demand.Amount
	load, counted := 0, own
	for _, u := range p.users[demand.Resource] {
		if p.starts[u.family].reach >= p.limit || u.activity == own || u.activity == counted {
			continue
		}
		if _, ok := p.earliest(u.family); ok {
			load += u.amount
			counted = u.activity
		}
		if load > room {
			return true
		}
	}
	return load > 0 && p.overloadedUntil(alpha, demand) < never
}

// overloadedUntil returns a time until which any counterargument that leaves alpha
// too little of a resource goes on doing so, or never if there is none.
//
// The overload cannot begin before all rivals, at their earliest, the made
// decisions and the breaks leave too little room. It lasts until one of them ends.
func (p *pool) overloadedUntil(alpha engine.Decision, demand model.Demand) int {
	r, own := demand.Resource, p.families[alpha.Family].activity
	events := p.events[:0]
	firstEnd, counted := never, own
	for _, u := range p.users[r] {
		if p.starts[u.family].reach >= p.limit || u.activity == own {
			continue
		}
		t, ok := p.earliest(u.family)
		if !ok {
			continue
		}
		firstEnd = min(firstEnd, t+u.duration)
		if u.activity == counted {
			// An activity takes one of its modes, so it counts once.
			last := &events[len(events)-1]
			*last = event{min(last.time, t), max(last.amount, u.amount)}
			continue
		}
		events = append(events, event{t, u.amount})
		counted = u.activity
	}
	p.events = events
	if len(events) == 0 || p.capacity(r) == 1 {
		return firstEnd
	}
	p.events = p.withClosures(p.loadFrom(r, alpha.Value, events), r, alpha.Value, p.index.end(alpha))
	sortEvents(p.events)
	load := demand.Amount
	for i, e := range p.events {
		if e.time >= p.index.end(alpha) {
			break
		}
		load += e.amount
		if load > p.capacity(r) {
			if j := slices.IndexFunc(p.events[i:], func(e event) bool { return e.amount < 0 }); j >= 0 {
				return min(firstEnd, p.events[i+j].time)
			}
			return firstEnd
		}
	}
	return never
}
