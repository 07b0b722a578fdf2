package plan

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// CriticalPath returns, in order of time, a chain of activities that ends at the
// makespan and in which each is held up by the one before it: by a precedence,
// or on a resource that is too full for it to start sooner. The first starts at
// its release date or as a break ends, unless the schedule leaves it idle.
func CriticalPath(p *model.Problem, s model.Schedule) []int {
	makespan := s.Makespan()
	var path []int
	for a := slices.IndexFunc(s, func(at model.Placement) bool { return at.End == makespan }); a >= 0; a = holdUp(p, s, a) {
		path = append(path, a)
	}
	slices.Reverse(path)
	return path
}

// holdUp returns an activity that keeps a from starting sooner, or -1.
func holdUp(p *model.Problem, s model.Schedule, a int) int {
	act, start := &p.Activities[a], s[a].Start
	if start <= act.Release {
		return -1
	}
	for _, before := range act.After {
		if s[before].End+p.Activities[before].Wait == start {
			return before
		}
	}
	for _, demand := range act.Demands(s[a].Mode) {
		load, ending := demand.Amount, -1
		for b, at := range s {
			if at.Start >= start || at.End < start {
				continue
			}
			if amount := p.Activities[b].Amount(at.Mode, demand.Resource); amount > 0 {
				load += amount
				if at.End == start {
					ending = b
				}
			}
		}
		if ending >= 0 && load > p.CapacityAt(demand.Resource, start-1) {
			return ending
		}
	}
	return -1
}
