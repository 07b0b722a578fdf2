// Package oracle answers questions about tiny problems by brute force, for tests.
// It shares no logic with the search: it reads the model's fields and nothing else.
package oracle

import (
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
		case act.Due != nil && at.End > *act.Due:
			return fmt.Errorf("%s ends too late, at %d", act.Name, at.End)
		case !fits(p, s, at):
			return fmt.Errorf("%s has no room at %d", act.Name, at.Start)
		}
	}
	return nil
}

func readyTime(p *model.Problem, s model.Schedule, a int) int {
	t := p.Activities[a].Release
	for _, before := range p.Activities[a].After {
		t = max(t, s[before].End)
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
	for r, resource := range p.Resources {
		need := Amount(p, at, r)
		if need == 0 {
			continue
		}
		// A load rises only where something starts.
		for _, other := range s {
			t := max(other.Start, at.Start)
			if t >= at.End {
				continue
			}
			load := need
			for _, b := range s {
				if b.Activity != at.Activity && b.Start <= t && t < b.End {
					load += Amount(p, b, r)
				}
			}
			if load > resource.Capacity {
				return false
			}
		}
	}
	return true
}

// earliest places an activity in a mode as early as the others allow.
func earliest(p *model.Problem, s model.Schedule, a, mode int) model.Placement {
	from := readyTime(p, s, a)
	times := []int{from}
	for _, other := range s {
		times = append(times, max(from, other.End))
	}
	slices.Sort(times)
	for _, t := range times {
		at := model.Placement{Activity: a, Mode: mode, Start: t, End: t + p.Activities[a].Modes[mode].Duration}
		if fits(p, s, at) {
			return at
		}
	}
	panic("oracle: an activity fits nowhere")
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
				s[a], placed[a] = earliest(p, s, a, mode), true
				extend(left - 1)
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
			other := earliest(p, s, a, mode)
			if (mode == at.Mode && other.Start < at.Start) || (mode != at.Mode && other.End <= at.Start) {
				return false
			}
		}
	}
	return true
}

// Optimum returns the least makespan among some schedules, or -1 if there is none.
func Optimum(schedules []model.Schedule) int {
	best := -1
	for _, s := range schedules {
		end := 0
		for _, at := range s {
			end = max(end, at.End)
		}
		if best < 0 || end < best {
			best = end
		}
	}
	return best
}
