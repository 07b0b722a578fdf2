package scheduling

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// Replan returns a valid schedule that is no worse than the best one known, and as close to
// some old placements as it finds before ctx ends. It keeps their machines and the order on
// each machine unless that costs something, and then every start that can stay.
func Replan(ctx context.Context, p *model.Problem, old []model.Placement, best model.Schedule) model.Schedule {
	r := replanner{Problem: p, best: best}
	byMachine := linksOf(p, old)
	all := slices.Concat(byMachine...)
	r.keep(ctx, all)
	for _, links := range byMachine {
		r.keep(ctx, links)
	}
	for i := range all {
		r.keep(ctx, all[i:i+1])
	}
	r.keepStarts(ctx, old)
	return r.best
}

// A link is a part of an old plan: that an activity has a mode, or follows another.
type link struct {
	activity, mode int
	after          int // or -1, if the link is about the mode
}

func (l link) holds(s model.Schedule) bool {
	if l.after < 0 {
		return s[l.activity].Mode == l.mode
	}
	return s[l.after].End <= s[l.activity].Start
}

// linksOf lists those of each resource. On a crew, an activity follows the last that ended before it began.
func linksOf(p *model.Problem, old []model.Placement) (byMachine [][]link) {
	at := make(model.Schedule, len(p.Activities))
	for _, placed := range old {
		at[placed.Activity] = placed
	}
	for r, order := range plan.OrdersOf(p, old) {
		var links []link
		for i, a := range order {
			if len(p.Activities[a].Modes) > 1 {
				links = append(links, link{a, at[a].Mode, -1})
			}
			for _, before := range slices.Backward(order[:i]) {
				if p.Resources[r].Capacity == 1 || at[before].End <= at[a].Start {
					links = append(links, link{activity: a, after: before})
					break
				}
			}
		}
		byMachine = append(byMachine, links)
	}
	return byMachine
}

type replanner struct {
	*model.Problem
	best model.Schedule
	kept []link // all hold in best
}

// keep adds some links to those kept, if a schedule that is no worse has them all.
func (r *replanner) keep(ctx context.Context, more []link) {
	if !slices.ContainsFunc(more, func(l link) bool { return !l.holds(r.best) }) {
		r.kept = append(r.kept, more...)
		return
	}
	if ctx.Err() != nil {
		return
	}
	links, value := slices.Concat(r.kept, more), Value(r.Problem, r.best)
	linked := r.with(links, value)
	if linked.Validate() != nil {
		return // the links form a cycle with a new precedence
	}
	space := newChronological(linked, Options{Fast: true})
	search := engine.New(space, engine.Options{Rules: engine.Full})
	suffices := func(*engine.Step) bool {
		found, ok := search.Best()
		return ok && found.Value <= value
	}
	_ = search.Run(ctx, suffices) // only ctx can end it
	if !suffices(nil) {
		return
	}
	found, _ := search.Best()
	r.kept, r.best = links, space.Index().Schedule(found.Decisions)[:len(r.Activities)]
	for _, l := range links {
		if l.after < 0 {
			r.best[l.activity].Mode = l.mode
		}
	}
}

// with returns the problem in which some links must hold, and schedules keep their values.
func (r *replanner) with(links []link, value int) *model.Problem {
	p := r.Clone()
	p.Preferences = model.Chronological
	for a, next := range r.Successors() {
		act := &p.Activities[a]
		switch latest := r.LatestEnd(a); {
		case r.Objective.String() == model.Makespan.String():
			act.EndBy = new(min(latest, value))
		case r.Objective == model.Completion:
			// Only what has no successor counts, and links add some. Tardiness from 0 is the same sum.
			p.Objective, act.Due = model.Tardiness, nil
			if latest < never {
				act.EndBy = &latest
			}
			if len(next) == 0 {
				act.Due = new(0)
			}
		}
		// A wait is not for the next on the machine, so it becomes an activity.
		if act.Wait > 0 && len(next) > 0 {
			for _, b := range next {
				p.Activities[b].After = append(p.Activities[b].After, len(p.Activities))
			}
			wait := model.Mode{Machine: model.NoMachine, Duration: act.Wait}
			p.Activities = append(p.Activities, model.Activity{Name: act.Name + "\x00wait", Modes: []model.Mode{wait}, After: []int{a}})
		}
		p.Activities[a].Wait = 0
	}
	for _, l := range links {
		act := &p.Activities[l.activity]
		if l.after < 0 {
			act.Modes = []model.Mode{r.Activities[l.activity].Modes[l.mode]}
		} else if !slices.Contains(act.After, l.after) {
			act.After = append(act.After, l.after)
		}
	}
	return p
}

// keepStarts puts activities back at their old places: all at once, or else one by one from
// the last, which makes room for those before it.
func (r *replanner) keepStarts(ctx context.Context, old []model.Placement) {
	old = slices.Clone(old)
	slices.SortStableFunc(old, func(x, y model.Placement) int { return y.Start - x.Start })
	r.putBack(old...)
	for _, at := range old {
		if ctx.Err() == nil && r.best[at.Activity] != at {
			r.putBack(at)
		}
	}
}

func (r *replanner) putBack(old ...model.Placement) {
	s := slices.Clone(r.best)
	for _, at := range old {
		s[at.Activity] = at
	}
	s = plan.WithInstants(r.Problem, slices.DeleteFunc(s, func(at model.Placement) bool { return r.Activities[at.Activity].Shortest() == 0 }))
	slices.SortFunc(s, func(x, y model.Placement) int { return x.Activity - y.Activity })
	loses := func(l link) bool { return !l.holds(s) }
	if Value(r.Problem, s) <= Value(r.Problem, r.best) && !slices.ContainsFunc(r.kept, loses) && len(plan.Check(r.Problem, s)) == 0 {
		r.best = s
	}
}
