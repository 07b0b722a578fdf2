package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An Index translates between the engine's decisions and a problem's placements.
// A family is an activity in one mode, and a value is a start time.
type Index struct {
	problem  *model.Problem
	families []family
	// firstFamily[a] to firstFamily[a+1] are the families of activity a.
	firstFamily []engine.Family
	order       []int // topological
	grain       int
	objective   *objective.Function
}

type family struct {
	activity, mode, duration int
	demands                  []model.Demand
	blocking                 model.Breaks // those that it cannot run in
}

// NewIndex returns the index of a valid problem.
func NewIndex(p *model.Problem) *Index {
	x := &Index{problem: p, order: p.Topological(), objective: objective.Of(p)}
	for a := range p.Activities {
		act := &p.Activities[a]
		x.firstFamily = append(x.firstFamily, engine.Family(len(x.families)))
		x.grain = gcd(x.grain, act.Release, act.Wait)
		if act.Due != nil && p.Objective.HasTargets() {
			x.grain = gcd(x.grain, max(*act.Due, -*act.Due))
		}
		for m, mode := range act.Modes {
			x.families = append(x.families, family{a, m, mode.Duration, act.Demands(m), p.Blocking(a, m)})
			x.grain = gcd(x.grain, mode.Duration)
		}
	}
	x.firstFamily = append(x.firstFamily, engine.Family(len(x.families)))
	for _, b := range p.Breaks {
		x.grain = gcd(x.grain, b.From, b.To, b.Every)
	}
	x.grain = max(x.grain, 1)
	return x
}

func gcd(a int, more ...int) int {
	for _, b := range more {
		for b != 0 {
			a, b = b, a%b
		}
	}
	return a
}

// Problem returns the problem.
func (x *Index) Problem() *model.Problem { return x.problem }

// Grain returns the greatest common divisor of the durations, release dates, waits,
// times of breaks and, where they are targets, due dates. Preferred schedules start
// activities at its multiples only, so these are the only decisions. That makes the
// tree the same in any unit of time.
func (x *Index) Grain() int { return x.grain }

// Decision returns the decision that starts an activity in a mode.
func (x *Index) Decision(activity, mode, start int) engine.Decision {
	return engine.Decision{Family: x.firstFamily[activity] + engine.Family(mode), Value: start}
}

// Placement is the inverse of [Index.Decision].
func (x *Index) Placement(d engine.Decision) model.Placement {
	f := &x.families[d.Family]
	return model.Placement{Activity: f.activity, Mode: f.mode, Start: d.Value, End: d.Value + f.duration}
}

// Range returns the start times of a span.
func (x *Index) Range(s engine.Span) model.Range {
	f := &x.families[s.Family]
	return model.Range{Activity: f.activity, Mode: f.mode, From: s.From, To: s.To}
}

// Schedule returns the schedule of a solution, with the activities of zero
// duration, which are no decisions, at their earliest.
func (x *Index) Schedule(solution []engine.Decision) model.Schedule {
	schedule := make(model.Schedule, len(x.problem.Activities))
	for _, d := range solution {
		p := x.Placement(d)
		schedule[p.Activity] = p
	}
	for _, a := range x.order {
		act := &x.problem.Activities[a]
		if mode, ok := act.Instant(); ok {
			t := act.Release
			for _, before := range act.After {
				t = max(t, schedule[before].End+x.problem.Activities[before].Wait)
			}
			schedule[a] = model.Placement{Activity: a, Mode: mode, Start: t, End: t}
		}
	}
	return schedule
}

// Name names a span: "table.1@0", "table.1@0…2", or without an end "table.1@3…".
// An activity with alternatives carries its machine, as in "shelf.2/laser@3".
func (x *Index) Name(s engine.Span) string { return explain.NewWriter(x.problem).Starts(x.Range(s)) }

func (x *Index) decision(at model.Placement) engine.Decision {
	return x.Decision(at.Activity, at.Mode, at.Start)
}

func (x *Index) placements(decisions []engine.Decision) []model.Placement {
	all := make([]model.Placement, len(decisions))
	for i, d := range decisions {
		all[i] = x.Placement(d)
	}
	return all
}

func (x *Index) ranges(spans []engine.Span) []model.Range {
	all := make([]model.Range, len(spans))
	for i, span := range spans {
		all[i] = x.Range(span)
	}
	return all
}

func (x *Index) end(d engine.Decision) int { return d.Value + x.families[d.Family].duration }

// amount returns how much of a resource a family holds.
func (x *Index) amount(o engine.Family, resource int) int {
	for _, d := range x.families[o].demands {
		if d.Resource == resource {
			return d.Amount
		}
	}
	return 0
}

// inGrains returns the problem as the bounds and the local search want it: times
// divided by the grain, and each activity of zero duration in that mode alone.
func (x *Index) inGrains() *model.Problem {
	p := x.problem.Clone()
	for a := range p.Activities {
		act := &p.Activities[a]
		if mode, ok := act.Instant(); ok {
			act.Modes = act.Modes[mode : mode+1]
		}
	}
	p.MapTimes(func(t int) int { return t / x.grain })
	return p
}

// valueGrain is to values of the objective what the grain is to times.
func (x *Index) valueGrain() int {
	if x.objective.Count {
		return 1
	}
	return x.grain
}

// waitsAsActivities turns each wait into an activity that uses nothing, after all the
// others. The bounds and the local search then need not know of waits.
func waitsAsActivities(p *model.Problem) *model.Problem {
	if !hasWaits(p) {
		return p
	}
	p = p.Clone()
	for a, successors := range p.Successors() {
		wait := p.Activities[a].Wait
		p.Activities[a].Wait = 0
		if wait == 0 || len(successors) == 0 {
			continue
		}
		for _, b := range successors {
			after := p.Activities[b].After
			after[slices.Index(after, a)] = len(p.Activities)
		}
		p.Activities = append(p.Activities, model.Activity{Modes: []model.Mode{{Machine: model.NoMachine, Duration: wait}}, After: []int{a}})
	}
	return p
}

func hasWaits(p *model.Problem) bool {
	return slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Wait > 0 })
}
