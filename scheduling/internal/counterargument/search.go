package counterargument

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A search looks for a counterargument to one decision, alpha. That either places
// alpha's activity otherwise, or has activities that all run at one moment of alpha
// and leave too little of a resource.
type search struct {
	*Finder
	ctx   context.Context
	left  int // of the budget
	alpha model.Placement
	made  []model.Placement
	ends  []int         // by activity; 0 unless it is made
	pool  []model.Range // without alpha, the earliest first
	found plan
}

func (f *Finder) newSearch(ctx context.Context, q Question) *search {
	s := &search{Finder: f, ctx: ctx, left: q.Budget, alpha: q.Decision, made: q.Made, ends: make([]int, len(f.before))}
	for _, at := range q.Made {
		s.ends[at.Activity] = at.End
	}
	for _, r := range q.Pool {
		if r.Activity == s.alpha.Activity && r.Mode == s.alpha.Mode && r.From <= s.alpha.Start && s.alpha.Start <= r.To {
			earlier := r
			earlier.To = s.alpha.Start - 1
			s.pool = append(s.pool, earlier)
			r.From = s.alpha.Start + f.grain
		}
		s.pool = append(s.pool, r)
	}
	s.pool = slices.DeleteFunc(s.pool, func(r model.Range) bool { return r.From > r.To || s.ends[r.Activity] > 0 })
	slices.SortStableFunc(s.pool, func(a, b model.Range) int { return cmp.Compare(a.From, b.From) })
	return s
}

func (s *search) isReady(activity int) bool {
	return !slices.ContainsFunc(s.before[activity], func(b link) bool { return s.ends[b.activity] == 0 })
}

// earliest returns the start that the release date and made predecessors allow.
func (s *search) earliest(activity int) int {
	t := s.release[activity]
	for _, b := range s.before[activity] {
		if end := s.ends[b.activity]; end > 0 {
			t = max(t, end+b.wait)
		}
	}
	return t
}

func (s *search) task(as role, r model.Range) task {
	return task{
		role: as, activity: r.Activity, mode: r.Mode, start: max(r.From, s.earliest(r.Activity)), latest: r.To,
		duration: s.problem.Activities[r.Activity].Modes[r.Mode].Duration, demands: s.demands[r.Activity][r.Mode],
	}
}

// run reports whether there is a counterargument that spares a start of beta,
// which may be nil.
func (s *search) run(beta *model.Range) bool {
	if beta != nil && s.ends[beta.Activity] > 0 {
		return false
	}
	base := s.base(beta)
	if s.refutes(nil) {
		return s.complete(base)
	}
	if slices.ContainsFunc(s.pool, func(r model.Range) bool { return r.Activity == s.alpha.Activity && s.completeWith(base, r) }) {
		return true
	}
	s.takeOwn()
	return slices.ContainsFunc(s.demands[s.alpha.Activity][s.alpha.Mode], func(d model.Demand) bool {
		return s.overload(base, s.users(base, d.Resource), s.room(d), func() bool { return true })
	})
}

// takeOwn removes the other placements of alpha's activity from the pool, and returns them.
func (s *search) takeOwn() []model.Range {
	var own, others []model.Range
	for _, r := range s.pool {
		if r.Activity == s.alpha.Activity {
			own = append(own, r)
		} else {
			others = append(others, r)
		}
	}
	s.pool = others
	return own
}

// room returns how much of a resource alpha leaves to others.
func (s *search) room(d model.Demand) int { return s.problem.Resources[d.Resource].Capacity - d.Amount }

// base returns the plan that all others extend. Its first task is the moment.
func (s *search) base(beta *model.Range) plan {
	p := plan{tasks: []task{{role: moment, start: s.alpha.Start, latest: s.alpha.End - 1}}}
	horizon := s.alpha.Start
	if len(s.pool) > 0 {
		horizon = min(horizon, s.pool[0].From)
	}
	if beta != nil {
		p.tasks = append(p.tasks, s.task(spared, *beta))
		horizon = min(horizon, beta.From)
	}
	for _, at := range s.made {
		if at.End > horizon {
			p.tasks = append(p.tasks, s.task(made, only(at)))
		}
	}
	return p
}

// needing returns a plan whose counterarguments would not refute alpha without an activity.
func (s *search) needing(p plan, rival int) plan {
	p = p.clone()
	p.alpha, p.rival = len(p.tasks), rival
	p.tasks = append(p.tasks, s.task(asked, only(s.alpha)))
	return p
}

func only(at model.Placement) model.Range {
	return model.Range{Activity: at.Activity, Mode: at.Mode, From: at.Start, To: at.Start}
}

// A user could hold a resource while alpha runs.
type user struct {
	model.Range
	amount int
	task   int          // in the base plan, or -1 if it is still in the pool
	closes *model.Break // if it is a break. The lowest capacity holds, so at most one counts
}

// users lists the breaks last.
func (s *search) users(base plan, resource int) []user {
	var all []user
	add := func(r model.Range, x task, index int) {
		amount := amountOf(x.demands, resource)
		if amount > 0 && r.From < s.alpha.End && r.To+x.duration > s.alpha.Start {
			all = append(all, user{Range: r, amount: amount, task: index})
		}
	}
	for i, x := range base.tasks {
		if x.role == made {
			add(model.Range{From: x.start, To: x.start}, x, i)
		}
	}
	for _, r := range s.pool {
		add(r, s.task(chosen, r), -1)
	}
	for _, b := range s.calendars[resource].Breaks() {
		if from, _ := b.Next(s.alpha.Start); from < s.alpha.End {
			all = append(all, user{amount: s.problem.Resources[resource].Capacity - b.Capacity, closes: &b})
		}
	}
	return all
}

// overload makes some of the users run at the moment, so that they hold more than
// there is room for. It tries further sets until accept likes the one in s.found.
func (s *search) overload(p plan, users []user, room int, accept func() bool) bool {
	available, closed := 0, 0
	for _, u := range users {
		if u.closes != nil {
			closed = max(closed, u.amount)
		} else {
			available += u.amount
		}
	}
	for k, u := range users {
		if available+closed <= room || s.left < 0 {
			break
		}
		if u.closes != nil && u.amount <= room {
			continue
		}
		if s.overloadWith(p, u, users[k+1:], room, accept) {
			return true
		}
		if u.closes == nil {
			available -= u.amount
		}
	}
	return false
}

// overloadWith is overload for the sets that have a given user.
func (s *search) overloadWith(p plan, u user, others []user, room int, accept func() bool) bool {
	i := u.task
	if i < 0 {
		var ok bool
		p, ok = s.choose(p, u.Range)
		if !ok {
			return false
		}
		i = p.find(u.Activity)
	}
	if u.closes == nil {
		p = p.with(lag{i, 0, 0}, lag{0, i, s.grain - p.tasks[i].duration})
	} else {
		p = p.clone()
		p.during = u.closes
	}
	switch {
	case !s.complete(p):
		return false // more users would not fit either
	case u.amount > room:
		return accept()
	default:
		return s.overload(p, others, room-u.amount, accept)
	}
}

// choose adds a decision of a range to the counterargument.
func (s *search) choose(p plan, r model.Range) (plan, bool) {
	p = p.clone()
	i := p.find(r.Activity)
	if i < 0 {
		i = len(p.tasks)
		p.tasks = append(p.tasks, s.task(chosen, r))
	} else if x := &p.tasks[i]; x.role == spared && x.mode == r.Mode {
		x.role = chosen
		x.start, x.latest = max(x.start, r.From), min(x.latest, r.To)
	} else {
		return p, false
	}
	for k, x := range p.tasks {
		if x.role != chosen {
			continue
		}
		if wait, ok := s.waitAfter(x.activity, r.Activity); ok {
			p.lags = append(p.lags, lag{k, i, x.duration + wait})
		}
		if wait, ok := s.waitAfter(r.Activity, x.activity); ok {
			p.lags = append(p.lags, lag{i, k, p.tasks[i].duration + wait})
		}
	}
	return p, true
}

func (s *search) completeWith(p plan, r model.Range) bool {
	p, ok := s.choose(p, r)
	return ok && s.complete(p)
}

// complete adds the missing predecessors and orders what clashes. If that gives a
// consistent plan, it is left in s.found. It settles p itself.
func (s *search) complete(p plan) bool {
	for moved := true; moved; moved = s.followBreaks(p) {
		s.left--
		if s.ctx.Err() != nil {
			s.left = -1
		}
		if s.left < 0 || !p.raiseStarts() {
			return false
		}
	}
	if a, ok := s.missing(p); ok {
		return slices.ContainsFunc(s.pool, func(r model.Range) bool { return r.Activity == a && s.completeWith(p, r) })
	}
	clash, b := p.clash(s.problem.Resources, s.calendars, p.alpha)
	if clash == nil && p.alpha > 0 {
		clash, b = p.clash(s.problem.Resources, s.calendars, p.find(p.rival))
	}
	if clash == nil {
		s.found = p
		return true
	}
	if b == nil {
		return s.separate(p, clash, 0)
	}
	from, to := p.shared(clash)
	if gap := b.Every - (b.To - b.From); b.Every > 0 && from >= b.From-gap && to-from > gap {
		return s.separate(p, clash, gap) // waiting would only meet the next repeat
	}
	_, over := b.Next(from)
	return s.separate(p, clash, 0) || slices.ContainsFunc(clash, func(i int) bool {
		later := p.clone()
		later.tasks[i].start = over
		return over <= p.tasks[i].latest && s.complete(later)
	})
}

// separate completes a plan in which some tasks all run together for no longer than a time.
// Intervals that overlap two by two share a time, so it is enough to try each pair.
func (s *search) separate(p plan, tasks []int, overlap int) bool {
	for _, i := range tasks {
		for _, k := range tasks {
			if i != k && p.tasks[i].end()-overlap <= p.tasks[k].latest && s.complete(p.with(lag{i, k, p.tasks[i].duration - overlap})) {
				return true
			}
		}
	}
	return false
}

// followBreaks moves the moment into its break, and each activity on to where the breaks
// and the made decisions leave it room. It reports whether anything has moved.
func (s *search) followBreaks(p plan) (moved bool) {
	for i := range p.tasks {
		x := &p.tasks[i]
		start := x.start
		switch {
		case x.role == moment && p.during != nil:
			start, _ = p.during.Next(x.start)
		case x.role >= chosen && len(s.problem.Breaks) > 0:
			start = s.problem.FirstFit(x.activity, x.mode, x.start, s.made)
		}
		moved = moved || start > x.start
		x.start = max(x.start, start)
	}
	return moved
}

// missing returns a predecessor of a chosen activity that is neither made nor chosen.
func (s *search) missing(p plan) (int, bool) {
	for _, x := range p.tasks {
		if x.role != chosen {
			continue
		}
		for _, b := range s.before[x.activity] {
			if i := p.find(b.activity); s.ends[b.activity] == 0 && (i < 0 || p.tasks[i].role != chosen) {
				return b.activity, true
			}
		}
	}
	return 0, false
}

// minimal returns the counterargument of s.found without what it can do without,
// by start time.
func (s *search) minimal() []model.Placement {
	var c []model.Placement
	for _, x := range s.found.tasks {
		if x.role == chosen {
			c = append(c, x.placement())
		}
	}
	slices.SortStableFunc(c, func(a, b model.Placement) int { return cmp.Compare(a.Start, b.Start) })
	refutes := func(part []model.Placement) bool { return s.refutes(s.withPredecessors(part, c)) }
	return s.withPredecessors(engine.MinimalSubset(c, refutes), c)
}

// withPredecessors adds to a part of c, which is sorted by start time, all in c that it follows.
func (s *search) withPredecessors(part, c []model.Placement) []model.Placement {
	var closed []model.Placement
	for _, at := range slices.Backward(c) {
		follows := func(later model.Placement) bool {
			_, ok := s.waitAfter(at.Activity, later.Activity)
			return ok
		}
		if slices.Contains(part, at) || slices.ContainsFunc(closed, follows) {
			closed = append(closed, at)
		}
	}
	slices.Reverse(closed)
	return closed
}

// refutes reports whether the made decisions and c rule alpha out.
func (s *search) refutes(c []model.Placement) bool {
	p := plan{tasks: []task{{role: moment}, s.task(asked, only(s.alpha))}}
	for _, list := range [...][]model.Placement{s.made, c} {
		for _, at := range list {
			if at.Activity == s.alpha.Activity {
				return at != s.alpha
			}
			if at.Start < s.alpha.End && at.End > s.alpha.Start {
				p.tasks = append(p.tasks, s.task(made, only(at)))
			}
		}
	}
	clash, _ := p.clash(s.problem.Resources, s.calendars, 0)
	return clash != nil || s.alpha.Start < s.earliest(s.alpha.Activity)
}
