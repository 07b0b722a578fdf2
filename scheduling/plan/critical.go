package plan

import (
	"cmp"
	"slices"
	"sort"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// CriticalPath returns, in order of time, a chain of activities that ends at the
// makespan and in which each is held up by the one before it: by a precedence,
// or on a resource that is too full for it to start sooner. The first starts at
// its release date or as a break ends, unless the schedule leaves it idle.
func CriticalPath(p *model.Problem, s model.Schedule) []int {
	makespan := s.Makespan()
	return pathTo(p, s, slices.IndexFunc(s, func(at model.Placement) bool { return at.End == makespan }))
}

// LatePath is [CriticalPath] for the chain that ends with the activity which is latest after
// its due date. If lateness costs nothing in this schedule, it is the critical path itself.
func LatePath(p *model.Problem, s model.Schedule) []int {
	latest := slices.MaxFunc(s, func(x, y model.Placement) int { return cmp.Compare(Lateness(p, x), Lateness(p, y)) })
	if Lateness(p, latest) > 0 || p.Objective == model.MaxLateness && p.Activities[latest.Activity].Due != nil {
		return pathTo(p, s, latest.Activity)
	}
	return CriticalPath(p, s)
}

func pathTo(p *model.Problem, s model.Schedule, last int) []int {
	holders := holdersOf(p, s)
	var path []int
	for a := last; a >= 0; a = holdUp(p, s, holders, a) {
		path = append(path, a)
	}
	slices.Reverse(path)
	return path
}

// holdUp returns an activity that keeps a from starting sooner, or -1.
func holdUp(p *model.Problem, s model.Schedule, holders []holding, a int) int {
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
		h := &holders[demand.Resource]
		ending, ends := h.ending[start]
		if ends && demand.Amount+h.before(start) > p.CapacityAt(demand.Resource, start-1) {
			return ending
		}
	}
	return -1
}

// A holding is how a schedule uses one resource. It spares each link of a path a pass
// over the whole schedule.
type holding struct {
	usage  []Use
	ending map[int]int // an activity that ends at each time
}

func holdersOf(p *model.Problem, s model.Schedule) []holding {
	placed := make([][]model.Placement, len(p.Resources))
	for a, at := range s {
		for _, demand := range p.Activities[a].Demands(at.Mode) {
			placed[demand.Resource] = append(placed[demand.Resource], at)
		}
	}
	holders := make([]holding, len(placed))
	for r, on := range placed {
		holders[r] = holding{Usage(p, on, r), make(map[int]int, len(on))}
		for _, at := range on {
			holders[r].ending[at.End] = at.Activity
		}
	}
	return holders
}

// before returns the amount held just before a time at which an activity ends.
func (h *holding) before(end int) int {
	return h.usage[sort.Search(len(h.usage), func(i int) bool { return h.usage[i].To >= end })].Amount
}
