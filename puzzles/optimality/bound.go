package optimality

import (
	"slices"
	"sort"

	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// A shop is a problem with what follows from its precedences alone.
type shop struct {
	*model.Problem
	earliest model.Schedule // with every activity freed
	needs    [][]int        // by activity: the resources that it holds in some mode
	// tails has, by activity, the least that the value lies above its end, or noTail.
	tails []int
}

// noTail is for an activity whose end does not bound the value, as under any sum.
const noTail = -model.Never

func newShop(p *model.Problem) *shop {
	s := &shop{Problem: p, needs: make([][]int, len(p.Activities)), tails: slices.Repeat([]int{noTail}, len(p.Activities))}
	s.earliest = plan.LeftShift(change.Free(p, nil), make(model.Schedule, len(p.Activities)))
	for _, a := range slices.Backward(p.Topological()) {
		act := &p.Activities[a]
		for m := 0; m < len(act.Modes) && act.Shortest() > 0; m++ {
			for _, d := range act.Demands(m) {
				s.needs[a] = append(s.needs[a], d.Resource)
			}
		}
		switch {
		case s.forMakespan():
			s.tails[a] = max(s.tails[a], 0)
		case p.Objective == model.MaxLateness && act.Due != nil:
			s.tails[a] = max(s.tails[a], -*act.Due)
		}
		for _, before := range act.After {
			if s.tails[a] != noTail {
				s.tails[before] = max(s.tails[before], p.Activities[before].Wait+act.Shortest()+s.tails[a])
			}
		}
	}
	return s
}

func (s *shop) forMakespan() bool { return s.Objective == "" || s.Objective == model.Makespan }

// activities lists those that need a resource.
func (s *shop) activities() []int {
	var all []int
	for a, needs := range s.needs {
		if len(needs) > 0 {
			all = append(all, a)
		}
	}
	return all
}

// A work is some activities that must all pass one resource.
type work struct {
	resource   int
	activities []int
	head       int // none starts before it
	amount     int // what they hold of the resource, times how long
	end        int // the last does not end before it
	tail       int
	bound      int // end + tail
}

// strongestWork returns the work among some activities that gives the highest bound.
func (s *shop) strongestWork(among []int) work {
	users := make([][]int, len(s.Resources))
	for _, a := range among {
		for _, d := range s.Activities[a].Demands(0) {
			if s.tails[a] != noTail && s.leastUse(a, d.Resource) > 0 {
				users[d.Resource] = append(users[d.Resource], a)
			}
		}
	}
	best := work{bound: -model.Never}
	for r, all := range users {
		slices.SortStableFunc(all, func(a, b int) int { return s.earliest[b].Start - s.earliest[a].Start })
		for _, tail := range s.someTails(all) {
			w := s.workWithTail(r, all, tail)
			if w.bound > best.bound || w.bound == best.bound && len(w.activities) < len(best.activities) {
				best = w
			}
		}
	}
	slices.Sort(best.activities)
	return best
}

// leastUse returns the amount times the time that an activity holds of a resource in any mode.
func (s *shop) leastUse(a, resource int) int {
	act, least := &s.Activities[a], model.Never
	for m, mode := range act.Modes {
		least = min(least, act.Amount(m, resource)*mode.Duration)
	}
	return least
}

// someTails returns the tails that occur, or a sample if there are too many to try each.
func (s *shop) someTails(activities []int) []int {
	const most = 100
	var tails, sample []int
	for _, a := range activities {
		tails = append(tails, s.tails[a])
	}
	slices.Sort(tails)
	tails = slices.Compact(tails)
	for i := 0; i < len(tails); i += 1 + len(tails)/most {
		sample = append(sample, tails[i])
	}
	return sample
}

// workWithTail picks, from the users of a resource with at least some tail, the latest few
// whose work ends last. The users are in falling order of their heads.
func (s *shop) workWithTail(resource int, users []int, tail int) work {
	users = slices.DeleteFunc(slices.Clone(users), func(a int) bool { return s.tails[a] < tail })
	capacity := s.Resources[resource].Capacity
	w, amount := work{resource: resource, tail: model.Never}, 0
	for i, a := range users {
		amount += s.leastUse(a, resource)
		head := s.earliest[a].Start
		if end := head + (amount+capacity-1)/capacity; end > w.end {
			w.activities, w.head, w.amount, w.end = users[:i+1], head, amount, end
		}
	}
	for _, a := range w.activities {
		w.tail = min(w.tail, s.tails[a])
	}
	if len(s.Breaks) > 0 {
		w.end += sort.Search(s.Horizon()-w.end, func(more int) bool { return plan.Open(s.Problem, resource, w.head, w.end+more) >= w.amount })
	}
	w.bound = w.end + w.tail
	return w
}
