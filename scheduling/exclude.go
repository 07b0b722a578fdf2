package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Exclude is P8 and P11: whatever refutes a query keeps a resource too busy for a
// while, and so also excludes the next start times of the query's own activity.
func (s *chronological) Exclude(rule engine.Rule) (engine.Exclusion, bool) {
	x := &s.exclusion
	if s.denseBreaks {
		return *x, false // two queries would put each other's starts off in turn, a break at a time
	}
	if rule == engine.P8 {
		for o := range s.postponed.all() {
			x.Y = append(x.Y[:0], s.head(o))
			if s.excludeOwn() {
				return *x, true
			}
		}
		return *x, false
	}
	for o := range s.postponed.all() {
		for _, demand := range s.families[o].demands {
			if s.inQ > 1 && s.findSharers(o, demand.Resource) && s.excludeShared(demand.Resource) {
				return *x, true
			}
		}
	}
	return *x, false
}

// excludedUntil returns the time before which every counterargument to alpha in
// the pool excludes alpha's family. It is never if only another machine can refute
// alpha. It is 0 if nothing can, which is for P6 to say, or if U starts no earlier.
func (p *pool) excludedUntil(alpha engine.Decision) int {
	until := never
	for _, demand := range p.families[alpha.Family].demands {
		until = min(until, p.overloadedUntil(alpha, demand))
		if until <= p.starts[alpha.Family].u {
			return 0
		}
	}
	if until == never && !p.elsewhere(alpha) {
		return 0
	}
	return until
}

// excludeOwn completes the exclusion for its single query.
func (s *chronological) excludeOwn() bool {
	x := &s.exclusion
	alpha, p := x.Y[0], s.poolOf(x.Y, true)
	until := p.excludedUntil(alpha)
	if until == 0 {
		return false
	}
	x.Spans, x.Bounded = append(x.Spans[:0], s.span(alpha.Family, s.starts[alpha.Family].u, until)), p.bounded
	if p.bounded {
		p.bounded = false
		x.Bounded = p.excludedUntil(alpha) != until
	}
	return true
}

// findSharers sets the exclusion's Y to the queries that only an overload of r can refute.
// It reports whether there are several, and leaves each resource to the first
// postponed family that uses it.
func (s *chronological) findSharers(first engine.Family, r int) bool {
	x := &s.exclusion
	x.Y = x.Y[:0]
	for o := range s.postponed.all() {
		if s.index.amount(o, r) == 0 {
			continue
		}
		if o < first {
			return false
		}
		x.Y = append(x.Y, s.head(o))
	}
	if len(x.Y) < 2 {
		return false
	}
	// A query's own pool contains that of Y, so what it cannot do, Y's cannot.
	kept := 0
	for i, alpha := range x.Y {
		if p := s.poolOf(x.Y[i:i+1], false); !p.elsewhere(alpha) && !p.mayOverloadOther(alpha, r) {
			x.Y[kept] = alpha
			kept++
		}
	}
	x.Y = x.Y[:kept]
	return kept > 1
}

func (p *pool) mayOverloadOther(alpha engine.Decision, r int) bool {
	return slices.ContainsFunc(p.families[alpha.Family].demands, func(d model.Demand) bool {
		return d.Resource != r && p.mayOverload(alpha, d)
	})
}

// excludeShared completes the exclusion for queries on one resource. Whichever is
// refuted first, the resource is too busy from before any of them ends.
func (s *chronological) excludeShared(r int) bool {
	x := &s.exclusion
	p := s.poolOf(x.Y, true)
	until, amount := p.sharedUntil(r)
	if until == never {
		return false // that is for P9 to say
	}
	x.Spans = x.Spans[:0]
	for _, alpha := range x.Y {
		// Room that is too little for one demand may do for a smaller one.
		if from := s.starts[alpha.Family].u; from < until && s.index.amount(alpha.Family, r) >= amount {
			x.Spans = append(x.Spans, s.span(alpha.Family, from, until))
		}
	}
	x.Bounded = p.bounded && len(x.Spans) > 0
	if x.Bounded {
		p.bounded = false
		plainUntil, plainAmount := p.sharedUntil(r)
		x.Bounded = plainUntil != until || plainAmount != amount
	}
	return len(x.Spans) > 0
}

// sharedUntil returns the least overloadedUntil over Y, and the largest demand among
// the members that can be refuted.
func (p *pool) sharedUntil(r int) (until, amount int) {
	until = never
	for _, alpha := range p.y {
		demand := model.Demand{Resource: r, Amount: p.index.amount(alpha.Family, r)}
		if t := p.overloadedUntil(alpha, demand); t < never {
			until, amount = min(until, t), max(amount, demand.Amount)
		}
	}
	return until, amount
}
