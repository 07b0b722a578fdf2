package oracle

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Compatible reports whether placements break no constraint among themselves.
func Compatible(p *model.Problem, placed []model.Placement) bool {
	for i, at := range placed {
		act := &p.Activities[at.Activity]
		if at.Start < act.Release || at.End > at.Start && !fits(p, placed, at) {
			return false
		}
		for k, other := range placed {
			if k != i && other.Activity == at.Activity || slices.Contains(act.After, other.Activity) && other.End+p.Activities[other.Activity].Wait > at.Start {
				return false
			}
		}
	}
	return true
}

// Consistent is Γ by trial: it tries every start for the activities that the placed
// ones wait for. All others can run at the end.
func Consistent(p *model.Problem, placed []model.Placement) bool {
	if !Compatible(p, placed) {
		return false
	}
	for _, at := range placed {
		for _, b := range p.Activities[at.Activity].After {
			if !has(placed, b) {
				return slices.ContainsFunc(Placements(p, b, at.Start), func(before model.Placement) bool {
					return Consistent(p, with(placed, before))
				})
			}
		}
	}
	return true
}

func has(placed []model.Placement, a int) bool {
	return slices.ContainsFunc(placed, func(at model.Placement) bool { return at.Activity == a })
}

func with(placed []model.Placement, at model.Placement) []model.Placement {
	return append(slices.Clip(placed), at)
}

// Placements lists those of an activity that end by a time.
func Placements(p *model.Problem, a, by int) []model.Placement {
	var all []model.Placement
	for _, m := range modes(p.Activities[a]) {
		duration := p.Activities[a].Modes[m].Duration
		for t := 0; t+duration <= by; t++ {
			all = append(all, model.Placement{Activity: a, Mode: m, Start: t, End: t + duration})
		}
	}
	return all
}

func isInstant(act model.Activity) bool { return act.Modes[modes(act)[0]].Duration == 0 }

// closed reports whether all that takes time before an activity is placed.
func closed(p *model.Problem, placed []model.Placement, a int) bool {
	return !slices.ContainsFunc(p.Activities[a].After, func(b int) bool {
		return !has(placed, b) && (!isInstant(p.Activities[b]) || !closed(p, placed, b))
	})
}

// Live reports whether c can be made after the made decisions, with nothing else.
func Live(p *model.Problem, made, c []model.Placement) bool {
	all := slices.Concat(made, c)
	return !slices.ContainsFunc(c, func(at model.Placement) bool { return !closed(p, all, at.Activity) }) && Consistent(p, all)
}

// Counterarguments lists the minimal live subsets of the pool that refute alpha.
func Counterarguments(p *model.Problem, made, pool []model.Placement, alpha model.Placement) [][]model.Placement {
	refutes := func(c []model.Placement) bool {
		return Live(p, made, c) && !Consistent(p, with(slices.Concat(made, c), alpha))
	}
	var all [][]model.Placement
	var extend func(c, rest []model.Placement)
	extend = func(c, rest []model.Placement) {
		if !refutes(c) {
			for i, at := range rest {
				if at != alpha && Compatible(p, with(slices.Concat(made, c), at)) {
					extend(with(c, at), rest[i+1:])
				}
			}
			return
		}
		for i := range c {
			if refutes(slices.Concat(c[:i], c[i+1:])) {
				return
			}
		}
		all = append(all, c)
	}
	extend(nil, pool)
	return all
}

// Completes reports whether some schedule has the placed decisions, takes allowed
// starts before the horizon for the rest, meets the due dates and beats the bound.
// If one does, so does one that takes the activities in some order, each at its earliest.
func Completes(p *model.Problem, placed []model.Placement, allowed func(model.Placement) bool, horizon, bound int) bool {
	if len(placed) == len(p.Activities) {
		s := make(model.Schedule, len(placed))
		for _, at := range placed {
			s[at.Activity] = at
		}
		return Check(p, s) == nil && Value(p, s) < bound
	}
	for a, act := range p.Activities {
		if has(placed, a) || slices.ContainsFunc(act.After, func(b int) bool { return !has(placed, b) }) {
			continue
		}
		tried := -1 // the mode
		for _, at := range Placements(p, a, horizon) {
			if at.Mode == tried || !isInstant(act) && !allowed(at) || !Compatible(p, with(placed, at)) {
				continue
			}
			if Completes(p, with(placed, at), allowed, horizon, bound) {
				return true
			}
			tried = at.Mode
		}
	}
	return false
}
