package schedule

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

type change func(instance)

func (p instance) Edits() []problem.Edit {
	return problem.EditsOf(slices.Concat(fewerActivities(p), fewerExtras(p), fewerConstraints(p), shorterTimes(p), smallerAmounts(p), trades(p), tidying(p), plainNames(p)))
}

func fewerActivities(p instance) (all []change) {
	job, place := map[int]int{}, map[int]int{}
	longest := 0
	for j := range p.Jobs {
		for k, a := range p.Jobs[j].Steps {
			job[a], place[a] = j, k
			longest = max(longest, k+1)
		}
	}
	// Whole jobs, then the same steps of every job, then any.
	for _, by := range []struct {
		group map[int]int
		n     int
	}{{job, len(p.Jobs)}, {place, longest}} {
		for _, cut := range problem.Cuts(by.n) {
			all = append(all, func(c instance) {
				c.RemoveActivities(func(a int) bool { g, ok := by.group[a]; return ok && cut(g) })
			})
		}
	}
	for _, cut := range problem.Cuts(len(p.Activities)) {
		all = append(all, func(c instance) { c.RemoveActivities(cut) })
	}
	return all
}

// trades remove an activity and make up for its time in another: a fault often needs
// two chains to end together.
func trades(p instance) (all []change) {
	if len(p.Activities) > 2*problem.Few {
		return nil
	}
	for a, gone := range p.Activities {
		time := gone.Modes[0].Duration
		for b, other := range p.Activities {
			by := -time
			if slices.Contains(gone.After, b) || slices.Contains(other.After, a) {
				by = time
			}
			if duration := other.Modes[0].Duration; a != b && by != 0 && duration > max(-by, 0) {
				all = append(all, func(c instance) {
					c.Activities[b].Modes[0].Duration += by
					c.RemoveActivities(func(i int) bool { return i == a })
				})
			}
		}
	}
	return all
}

// fewerExtras removes breaks, and what has no bearing on the questions of most checkers.
func fewerExtras(p instance) (all []change) {
	if p.Objective != "" {
		all = append(all, func(c instance) {
			for a := range c.Activities {
				act := &c.Activities[a]
				act.Weight = nil
				if c.Objective.HasTargets() {
					act.Due = nil
				}
			}
			c.Objective = ""
		})
	}
	if p.Decimals > 0 {
		all = append(all, func(c instance) { c.Decimals = 0 })
	}
	for i, b := range p.Breaks {
		all = append(all, func(c instance) { c.Breaks = slices.Delete(c.Breaks, i, i+1) })
		if b.Every > 0 {
			all = append(all, func(c instance) { c.Breaks[i].Every = 0 })
		}
	}
	for a, act := range p.Activities {
		if act.Setup > 0 {
			all = append(all, func(c instance) { c.Activities[a].Setup = 0 })
		}
		if act.EndBy != nil {
			all = append(all, func(c instance) { c.Activities[a].EndBy = nil })
		}
	}
	return all
}

func fewerConstraints(p instance) (all []change) {
	for a, act := range p.Activities {
		for i := range act.Modes {
			all = append(all, func(c instance) { c.Activities[a].Modes = slices.Delete(c.Activities[a].Modes, i, i+1) })
		}
		for i := range act.Uses {
			all = append(all, func(c instance) { c.Activities[a].Uses = slices.Delete(c.Activities[a].Uses, i, i+1) })
		}
		if act.Due != nil {
			all = append(all, func(c instance) { c.Activities[a].Due = nil })
		}
		for i := range act.After {
			all = append(all, func(c instance) { c.Activities[a].After = slices.Delete(c.Activities[a].After, i, i+1) })
		}
	}
	return all
}

// A quantity is a number in a problem that may be lowered as far as least.
type quantity struct {
	in    func(instance) *int
	least int
}

// shorterTimes moves the dates together first, since a whole problem may lie late.
func shorterTimes(p instance) []change {
	var dates, durations []quantity
	for a, act := range p.Activities {
		if act.Release > 0 {
			dates = append(dates, quantity{func(c instance) *int { return &c.Activities[a].Release }, 0})
		}
		if act.Due != nil && *act.Due > 0 {
			dates = append(dates, quantity{func(c instance) *int { return c.Activities[a].Due }, 0})
		}
		if act.EndBy != nil && *act.EndBy > 0 {
			dates = append(dates, quantity{func(c instance) *int { return c.Activities[a].EndBy }, 0})
		}
		if act.Wait > 0 {
			durations = append(durations, quantity{func(c instance) *int { return &c.Activities[a].Wait }, 0})
		}
		for m, mode := range act.Modes {
			if mode.Duration > 1 {
				durations = append(durations, quantity{func(c instance) *int { return &c.Activities[a].Modes[m].Duration }, 1})
			}
		}
	}
	for i, b := range p.Breaks {
		if b.From > 0 {
			dates = append(dates, quantity{func(c instance) *int { return &c.Breaks[i].From }, 0})
		}
		if b.To > 1 {
			dates = append(dates, quantity{func(c instance) *int { return &c.Breaks[i].To }, 1})
		}
		if b.Every > 2 {
			durations = append(durations, quantity{func(c instance) *int { return &c.Breaks[i].Every }, 2})
		}
	}
	return append(lowerTogether(p, dates), lowering(p, append(durations, dates...))...)
}

func smallerAmounts(p instance) []change {
	var amounts []quantity
	for r, resource := range p.Resources {
		if resource.Capacity > 1 {
			amounts = append(amounts, quantity{func(c instance) *int { return &c.Resources[r].Capacity }, 1})
		}
	}
	for a, act := range p.Activities {
		for u, use := range act.Uses {
			if use.Amount > 1 {
				amounts = append(amounts, quantity{func(c instance) *int { return &c.Activities[a].Uses[u].Amount }, 1})
			}
		}
	}
	for i, b := range p.Breaks {
		if b.Capacity > 0 {
			amounts = append(amounts, quantity{func(c instance) *int { return &c.Breaks[i].Capacity }, 0})
		}
	}
	return lowering(p, amounts)
}

// lowering lowers quantities that are above their least: all, one, or two at a
// time, since a fault often needs two of them to stay equal or one apart.
func lowering(p instance, quantities []quantity) (all []change) {
	together := func(some []quantity) { all = append(all, lowerTogether(p, some)...) }
	if len(quantities) > 1 {
		all = append(all, func(c instance) {
			for _, q := range quantities {
				*q.in(c) = max(*q.in(c)/2, q.least)
			}
		})
		together(quantities)
	}
	for i := range quantities {
		together(quantities[i : i+1])
	}
	for i := 0; i < len(quantities) && 2 < len(quantities) && len(quantities) <= problem.Few; i++ {
		for k := range i {
			together([]quantity{quantities[i], quantities[k]})
		}
	}
	return all
}

// lowerTogether lowers some quantities by the same amount.
func lowerTogether(p instance, some []quantity) (all []change) {
	if len(some) == 0 {
		return nil
	}
	room := model.Never
	for _, q := range some {
		room = min(room, *q.in(p)-q.least)
	}
	for by := room; by > 0; by /= 2 {
		all = append(all, func(c instance) {
			for _, q := range some {
				*q.in(c) -= by
			}
		})
	}
	return all
}

// tidying removes unused resources, puts the steps in the order of their jobs, and closes the gaps in their names.
func tidying(p instance) (all []change) {
	used := make([]bool, len(p.Resources))
	eachResource(p, func(r *int) { used[*r] = true })
	if slices.Contains(used, false) {
		all = append(all, func(c instance) {
			moved := make([]int, len(used))
			c.Resources = nil
			for r, resource := range p.Resources {
				moved[r] = len(c.Resources)
				if used[r] {
					c.Resources = append(c.Resources, resource)
				}
			}
			eachResource(c, func(r *int) { *r = moved[*r] })
		})
	}
	var steps []int
	for _, job := range p.Jobs {
		steps = append(steps, job.Steps...)
	}
	if len(steps) == len(p.Activities) && !slices.IsSorted(steps) {
		all = append(all, func(c instance) { reorder(c.Problem, steps) })
	}
	for _, job := range p.Jobs {
		for k, a := range job.Steps {
			if name := draft.StepName(job.Name, k); p.Activities[a].Name != name && isStepName(p.Activities[a].Name, job.Name) {
				all = append(all, func(c instance) { c.Activities[a].Name = name })
			}
		}
	}
	return all
}

// plainNames replaces awkward names, so that one that stays has to do with the fault.
func plainNames(p instance) (all []change) {
	for r, resource := range p.Resources {
		if !problem.IsPlain(resource.Name) {
			all = append(all, func(c instance) { c.Resources[r].Name = "R" + strconv.Itoa(r+1) })
		}
	}
	for j, job := range p.Jobs {
		if !problem.IsPlain(job.Name) {
			all = append(all, func(c instance) {
				c.Jobs[j].Name = "J" + strconv.Itoa(j+1)
				for k, a := range job.Steps {
					c.Activities[a].Name = draft.StepName(c.Jobs[j].Name, k)
				}
			})
		}
	}
	for a, act := range p.Activities {
		if !problem.IsPlain(act.Name) {
			all = append(all, func(c instance) { c.Activities[a].Name = "A" + strconv.Itoa(a+1) })
		}
	}
	return all
}

func isStepName(name, job string) bool {
	number, ok := strings.CutPrefix(name, job+".")
	_, err := strconv.Atoi(number)
	return ok && err == nil
}

func eachResource(p instance, visit func(*int)) {
	for i := range p.Breaks {
		visit(&p.Breaks[i].Resource)
	}
	for _, act := range p.Activities {
		for m := range act.Modes {
			if act.Modes[m].Machine != model.NoMachine {
				visit(&act.Modes[m].Machine)
			}
		}
		for u := range act.Uses {
			visit(&act.Uses[u].Resource)
		}
	}
}
