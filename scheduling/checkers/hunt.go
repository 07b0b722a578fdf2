package checkers

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A hunt is the search for a counterargument to one decision, alpha. That either
// places alpha's activity otherwise, or has culprits that all run at one moment of
// alpha and leave too little of a resource.
type hunt struct {
	*Exact
	ctx   context.Context
	left  int // of the budget
	alpha model.Placement
	made  []model.Placement
	ends  []int         // by activity; 0 unless it is made
	pool  []model.Range // without alpha, the earliest first
	found plan
}

func newHunt(ctx context.Context, x *Exact, q engine.Question) *hunt {
	h := &hunt{
		Exact: x, ctx: ctx, left: x.budget, alpha: x.index.Placement(q.Decision),
		made: make([]model.Placement, len(q.Made)), ends: make([]int, len(x.before)),
	}
	for i, d := range q.Made {
		at := x.index.Placement(d)
		h.made[i], h.ends[at.Activity] = at, at.End
	}
	for _, span := range q.Pool {
		r := x.index.Range(span)
		if span.Contains(q.Decision) {
			earlier := r
			earlier.To, r.From = h.alpha.Start-1, h.alpha.Start+x.index.Grain()
			h.pool = append(h.pool, earlier)
		}
		h.pool = append(h.pool, r)
	}
	h.pool = slices.DeleteFunc(h.pool, func(r model.Range) bool { return r.From > r.To || h.ends[r.Activity] > 0 })
	slices.SortStableFunc(h.pool, func(a, b model.Range) int { return cmp.Compare(a.From, b.From) })
	return h
}

func (h *hunt) isReady(activity int) bool {
	return !slices.ContainsFunc(h.before[activity], func(b int) bool { return h.ends[b] == 0 })
}

// earliest returns the start that the release date and made predecessors allow.
func (h *hunt) earliest(activity int) int {
	t := h.release[activity]
	for _, b := range h.before[activity] {
		t = max(t, h.ends[b])
	}
	return t
}

func (h *hunt) piece(as role, r model.Range) piece {
	return piece{
		role: as, activity: r.Activity, mode: r.Mode, start: max(r.From, h.earliest(r.Activity)), latest: r.To,
		duration: h.problem.Activities[r.Activity].Modes[r.Mode].Duration, demands: h.demands[r.Activity][r.Mode],
	}
}

// run reports whether there is a counterargument that spares a start of beta,
// which may be nil.
func (h *hunt) run(beta *model.Range) bool {
	if beta != nil && h.ends[beta.Activity] > 0 {
		return false
	}
	base := h.base(beta)
	if h.refutes(nil) {
		return h.complete(base)
	}
	own := func(r model.Range) bool { return r.Activity == h.alpha.Activity }
	for _, r := range h.pool {
		if own(r) && h.completeWith(base, r) {
			return true
		}
	}
	h.pool = slices.DeleteFunc(h.pool, own)
	return slices.ContainsFunc(h.demands[h.alpha.Activity][h.alpha.Mode], func(d model.Demand) bool {
		return h.crowd(base, h.suspects(base, d.Resource), h.problem.Resources[d.Resource].Capacity-d.Amount)
	})
}

// base returns the plan that all others extend. Its first piece is the moment.
func (h *hunt) base(beta *model.Range) plan {
	p := plan{pieces: []piece{{role: moment, start: h.alpha.Start, latest: h.alpha.End - 1}}}
	horizon := h.alpha.Start
	if len(h.pool) > 0 {
		horizon = min(horizon, h.pool[0].From)
	}
	if beta != nil {
		p.pieces, horizon = append(p.pieces, h.piece(spared, *beta)), min(horizon, beta.From)
	}
	for _, at := range h.made {
		if at.End > horizon {
			p.pieces = append(p.pieces, h.piece(made, only(at)))
		}
	}
	return p
}

func only(at model.Placement) model.Range {
	return model.Range{Activity: at.Activity, Mode: at.Mode, From: at.Start, To: at.Start}
}

// A suspect could hold a resource while alpha runs.
type suspect struct {
	model.Range
	amount int
	rest   int // the amounts from this suspect on
}

func (h *hunt) suspects(base plan, resource int) []suspect {
	var all []suspect
	add := func(r model.Range) {
		duration := h.problem.Activities[r.Activity].Modes[r.Mode].Duration
		if amount := h.amount(r.Activity, r.Mode, resource); amount > 0 && r.From < h.alpha.End && r.To+duration > h.alpha.Start {
			all = append(all, suspect{Range: r, amount: amount})
		}
	}
	for _, x := range base.pieces {
		if x.role == made {
			add(model.Range{Activity: x.activity, Mode: x.mode, From: x.start, To: x.start})
		}
	}
	for _, r := range h.pool {
		add(r)
	}
	for i, rest := len(all)-1, 0; i >= 0; i-- {
		rest += all[i].amount
		all[i].rest = rest
	}
	return all
}

// crowd makes culprits of suspects until they hold more than there is room for.
func (h *hunt) crowd(p plan, suspects []suspect, room int) bool {
	for k, s := range suspects {
		if s.rest <= room || h.left < 0 {
			break
		}
		next := p
		if h.ends[s.Activity] == 0 {
			var ok bool
			if next, ok = h.choose(p, s.Range); !ok {
				continue
			}
		}
		i := next.find(s.Activity)
		next = next.with(lag{i, 0, 0}, lag{0, i, h.index.Grain() - next.pieces[i].duration})
		// Culprits that cannot run together will not once there are more of them.
		if h.complete(next) && (s.amount > room || h.crowd(next, suspects[k+1:], room-s.amount)) {
			return true
		}
	}
	return false
}

// choose adds a decision of a range to the counterargument.
func (h *hunt) choose(p plan, r model.Range) (plan, bool) {
	p = p.clone()
	i := p.find(r.Activity)
	if i < 0 {
		i, p.pieces = len(p.pieces), append(p.pieces, h.piece(chosen, r))
	} else if x := &p.pieces[i]; x.role == spared && x.mode == r.Mode {
		x.role, x.start, x.latest = chosen, max(x.start, r.From), min(x.latest, r.To)
	} else {
		return p, false
	}
	for k, x := range p.pieces {
		switch {
		case x.role != chosen:
		case slices.Contains(h.before[r.Activity], x.activity):
			p.lags = append(p.lags, lag{k, i, x.duration})
		case slices.Contains(h.before[x.activity], r.Activity):
			p.lags = append(p.lags, lag{i, k, p.pieces[i].duration})
		}
	}
	return p, true
}

func (h *hunt) completeWith(p plan, r model.Range) bool {
	p, ok := h.choose(p, r)
	return ok && h.complete(p)
}

// complete adds the missing predecessors and orders what clashes. If that gives a
// consistent plan, it is left in h.found. It settles p itself.
func (h *hunt) complete(p plan) bool {
	if h.left--; h.ctx.Err() != nil {
		h.left = -1
	}
	if h.left < 0 || !p.settle() {
		return false
	}
	if a, ok := h.missing(p); ok {
		return slices.ContainsFunc(h.pool, func(r model.Range) bool { return r.Activity == a && h.completeWith(p, r) })
	}
	clash := p.clash(h.problem.Resources)
	if clash == nil {
		h.found = p
		return true
	}
	// Intervals that overlap two by two share a time, so some two must be apart.
	for _, i := range clash {
		for _, k := range clash {
			if i != k && p.pieces[i].end() <= p.pieces[k].latest && h.complete(p.with(lag{i, k, p.pieces[i].duration})) {
				return true
			}
		}
	}
	return false
}

// missing returns a predecessor of a chosen activity that is neither made nor chosen.
func (h *hunt) missing(p plan) (int, bool) {
	for _, x := range p.pieces {
		if x.role != chosen {
			continue
		}
		for _, b := range h.before[x.activity] {
			if i := p.find(b); h.ends[b] == 0 && (i < 0 || p.pieces[i].role != chosen) {
				return b, true
			}
		}
	}
	return 0, false
}

// minimal returns the counterargument of h.found without what it can do without,
// by start time.
func (h *hunt) minimal() []model.Placement {
	var c []model.Placement
	for _, x := range h.found.pieces {
		if x.role == chosen {
			c = append(c, model.Placement{Activity: x.activity, Mode: x.mode, Start: x.start, End: x.end()})
		}
	}
	slices.SortStableFunc(c, func(a, b model.Placement) int { return cmp.Compare(a.Start, b.Start) })
	// From the last to the first, each is tried after all that could need it.
	for i := len(c) - 1; i >= 0; i-- {
		needed := slices.ContainsFunc(c, func(at model.Placement) bool { return slices.Contains(h.before[at.Activity], c[i].Activity) })
		if rest := slices.Concat(c[:i], c[i+1:]); !needed && h.refutes(rest) {
			c = rest
		}
	}
	return c
}

// refutes reports whether the made decisions and c rule alpha out.
func (h *hunt) refutes(c []model.Placement) bool {
	p := plan{pieces: []piece{h.piece(chosen, only(h.alpha))}}
	for _, list := range [...][]model.Placement{h.made, c} {
		for _, at := range list {
			if at.Activity == h.alpha.Activity {
				return at != h.alpha
			}
			if at.Start < h.alpha.End && at.End > h.alpha.Start {
				p.pieces = append(p.pieces, h.piece(made, only(at)))
			}
		}
	}
	return h.alpha.Start < h.earliest(h.alpha.Activity) || p.clash(h.problem.Resources) != nil
}
