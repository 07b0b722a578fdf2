// Package oracle answers questions about tiny problems by brute force, for tests.
// It shares no logic with the search: it reads the model's fields and nothing else.
package oracle

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Key returns a string that identifies a schedule.
func Key(s model.Schedule) string { return fmt.Sprint(s) }

// Check returns an error unless a schedule meets Γ and the due dates.
func Check(p *model.Problem, s model.Schedule) error {
	if len(s) != len(p.Activities) {
		return fmt.Errorf("%d placements for %d activities", len(s), len(p.Activities))
	}
	for a, at := range s {
		act := p.Activities[a]
		switch {
		case at.Activity != a || at.End-at.Start != act.Modes[at.Mode].Duration:
			return fmt.Errorf("%s is placed as %v", act.Name, at)
		case at.Start < readyTime(p, s, a):
			return fmt.Errorf("%s starts too early, at %d", act.Name, at.Start)
		case at.End > Deadline(p, a):
			return fmt.Errorf("%s ends too late, at %d", act.Name, at.End)
		case !fits(p, s, at):
			return fmt.Errorf("%s has no room at %d", act.Name, at.Start)
		}
	}
	return nil
}

// Deadline returns the latest end that Δ allows.
func Deadline(p *model.Problem, a int) int {
	act, latest := p.Activities[a], model.Never
	if act.EndBy != nil {
		latest = *act.EndBy
	}
	if act.Due != nil && (p.Objective == "" || p.Objective == "makespan" || p.Objective == "completion") {
		latest = min(latest, *act.Due)
	}
	return latest
}

// Capacity returns what a resource has in one unit of time.
func Capacity(p *model.Problem, r, t int) int {
	capacity := p.Resources[r].Capacity
	for _, b := range p.Breaks {
		since := t - b.From
		if b.Every > 0 && since > 0 {
			since %= b.Every
		}
		if b.Resource == r && 0 <= since && since < b.To-b.From {
			capacity = min(capacity, b.Capacity)
		}
	}
	return capacity
}

func readyTime(p *model.Problem, s model.Schedule, a int) int {
	t := p.Activities[a].Release
	for _, before := range p.Activities[a].After {
		t = max(t, s[before].End+p.Activities[before].Wait)
	}
	return t
}

// Amount returns how much of a resource a placement holds while it runs.
func Amount(p *model.Problem, at model.Placement, r int) int {
	act, n := &p.Activities[at.Activity], 0
	if act.Modes[at.Mode].Machine == r {
		n++
	}
	for _, use := range act.Uses {
		if use.Resource == r {
			n += use.Amount
		}
	}
	return n
}

// fits reports whether the other activities leave room for a placement.
func fits(p *model.Problem, s model.Schedule, at model.Placement) bool {
	for r := range p.Resources {
		need := Amount(p, at, r)
		for t := at.Start; t < at.End && need > 0; t++ {
			load := need
			for _, b := range s {
				if b.Activity != at.Activity && b.Start <= t && t < b.End {
					load += Amount(p, b, r)
				}
			}
			if load > Capacity(p, r, t) {
				return false
			}
		}
	}
	return true
}

// earliest places an activity in a mode as early as the others allow. It fails for a
// mode that finds no gap between the breaks.
func earliest(p *model.Problem, s model.Schedule, a, mode int) (at model.Placement, ok bool) {
	const far = 400 // beyond the end of any tiny problem
	for t := readyTime(p, s, a); t < far; t++ {
		at = model.Placement{Activity: a, Mode: mode, Start: t, End: t + p.Activities[a].Modes[mode].Duration}
		if fits(p, s, at) {
			return at, true
		}
	}
	return at, false
}

// modes lists the modes that an activity may take.
func modes(act model.Activity) []int {
	var all []int
	for m, mode := range act.Modes {
		if mode.Duration == 0 {
			return []int{m}
		}
		all = append(all, m)
	}
	return all
}

// Active lists the left-shifted schedules that meet the due dates, by serial
// schedule generation over all orders and modes. An optimum is among them.
func Active(p *model.Problem) []model.Schedule {
	var all []model.Schedule
	s := make(model.Schedule, len(p.Activities))
	placed := make([]bool, len(s))
	seen := map[string]bool{}
	var extend func(left int)
	extend = func(left int) {
		key := fmt.Sprint(s, placed)
		if seen[key] {
			return
		}
		seen[key] = true
		if left == 0 && Check(p, s) == nil {
			all = append(all, slices.Clone(s))
		}
		for a, act := range p.Activities {
			if placed[a] || slices.ContainsFunc(act.After, func(b int) bool { return !placed[b] }) {
				continue
			}
			for _, mode := range modes(act) {
				s[a], placed[a] = earliest(p, s, a, mode)
				if placed[a] {
					extend(left - 1)
				}
				s[a], placed[a] = model.Placement{}, false
			}
		}
	}
	extend(len(s))
	return all
}

// IsPreferred reports whether no single activity has a placement that is better
// under the chronological order.
func IsPreferred(p *model.Problem, s model.Schedule) bool {
	for a, at := range s {
		for _, mode := range modes(p.Activities[a]) {
			other, ok := earliest(p, s, a, mode)
			if ok && (mode == at.Mode && other.Start < at.Start || mode != at.Mode && other.End <= at.Start) {
				return false
			}
		}
	}
	return true
}

// Value returns the objective of a schedule.
func Value(p *model.Problem, s model.Schedule) int {
	values := map[model.Objective]int{"max-lateness": -model.Never}
	for a, act := range p.Activities {
		end, weight := s[a].End, 1
		if act.Weight != nil {
			weight = *act.Weight
		}
		values["makespan"] = max(values["makespan"], end)
		if !slices.ContainsFunc(p.Activities, func(b model.Activity) bool { return slices.Contains(b.After, a) }) {
			values["completion"] += weight * end
		}
		if act.Due != nil {
			values["max-lateness"] = max(values["max-lateness"], end-*act.Due)
		}
		if act.Due != nil && end > *act.Due {
			values["tardiness"] += weight * (end - *act.Due)
			values["late-jobs"] += weight
		}
	}
	return values[cmp.Or(p.Objective, "makespan")]
}

// Optimum returns the least value among some schedules, or [model.Never] if there is none.
func Optimum(p *model.Problem, schedules []model.Schedule) int {
	best := model.Never
	for _, s := range schedules {
		best = min(best, Value(p, s))
	}
	return best
}
