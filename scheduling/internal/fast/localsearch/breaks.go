package localsearch

import (
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// earliestAroundBreaks is [generator.earliest] for a problem with breaks. They may repeat
// for ever, so the profiles get them only as far as a task reaches, and not at all if they are dense.
func (g *generator) earliestAroundBreaks(m *mode, t int) (start, work int) {
	if g.dense {
		return g.earliestAmongPlaced(m, t)
	}
	for {
		t = m.blocking.FirstGap(t, m.duration)
		if t >= model.Never {
			return t, work
		}
		for _, r := range m.resources {
			work += g.closeUntil(r, t+m.duration)
		}
		free, looked := g.earliestInProfiles(m, t)
		work += looked
		if free == t {
			return t, work
		}
		t = free
	}
}

func (g *generator) earliestAmongPlaced(m *mode, t int) (start, work int) {
	p := g.plan
	var placed []model.Placement
	for _, a := range p.order[:g.next] {
		if p.end[a] > t {
			placed = append(placed, model.Placement{Activity: a, Mode: p.mode[a], Start: p.start[a], End: p.end[a]})
		}
	}
	return g.problem.FirstFit(m.activity, m.index, t, placed), placeWork * (2 + len(placed))
}

// closeUntil takes the breaks of a resource out of its profile. Nothing that uses the
// resource has been placed past g.closed, so they fit.
func (g *generator) closeUntil(r, until int) (work int) {
	var c calendar.Closure
	for c = range g.calendars[r].During(g.closed[r], until) {
		need := g.layout.Add(nil, model.Demand{Resource: r, Amount: c.Amount})[0]
		g.layout.Profiles[need.Profile].Take(c.From, c.To, need.Amounts)
		work += placeWork
	}
	g.closed[r] = max(g.closed[r], until, c.To)
	return work
}
