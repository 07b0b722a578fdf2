package dominance

import (
	"math"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// closed is the time at which nothing waits. Times are kept in 32 bits, and
// states that reach this far are left alone.
const closed = math.MaxInt32

// A summary is what the future of a state depends on.
//
// Whatever is still to be made ends after the last start so far, or it would have
// been ≺-better than that decision. So it cannot use a gap on a machine, and what
// it needs of a resource before the last start it still needs at the last start.
type summary struct {
	objective  *objective.Function
	activities []activity
	instants   []int            // activities of zero duration, successors first
	uses       [][]model.Demand // by mode, of the resources with a capacity above 1
	machine    []bool           // by resource

	set []int32 // a bit for each activity that is made
	// times is the state as it is remembered. It begins with times whose meaning
	// depends on the set alone, and limits has the most that each may be in a
	// dominating state. Pairs of end and mode follow for what is in running.
	times, limits []int32
	running       []run // still holding a resource that is no machine; last end first
	lastStart     int
	meetsDues     bool // what is made meets its due dates

	ends   []int // by activity; 0 if it is not made
	wanted []int // by activity: from when it, or what it holds up, may start
	needed []int // by resource: from when an unscheduled activity may use it
	free   []int // by resource: the last end on it
	room   []int // by resource; scratch
}

type activity struct {
	successors []int
	modes      []mode
	due        int // its own, or that of an instant which it holds up
	wait       int
	// costly marks an instant whose term the ends of what is made do not cover.
	costly bool
}

type mode struct {
	id, duration int
	resources    []int
}

type run struct{ end, mode int }

func newSummary(p *model.Problem) summary {
	n, m := len(p.Activities), len(p.Resources)
	s := summary{
		objective:  objective.Of(p),
		activities: make([]activity, n), machine: make([]bool, m), set: make([]int32, (n+31)/32),
		ends: make([]int, n), wanted: make([]int, n), needed: make([]int, m), free: make([]int, m), room: make([]int, m),
	}
	for r, resource := range p.Resources {
		s.machine[r] = resource.Capacity == 1
	}
	successors := p.Successors()
	hasWaits := slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Wait > 0 })
	for _, a := range slices.Backward(p.Topological()) {
		source, target := &p.Activities[a], &s.activities[a]
		*target = activity{successors: successors[a], due: p.LatestEnd(a), wait: source.Wait}
		for _, b := range successors[a] {
			if s.activities[b].modes == nil {
				target.due = min(target.due, s.activities[b].due-source.Wait)
			}
		}
		if _, instant := source.Instant(); instant {
			s.instants = append(s.instants, a)
			_, counts := s.objective.Term(a)
			target.costly = counts && (hasWaits || !s.objective.IsMakespan())
			continue
		}
		for i := range source.Modes {
			demands := source.Demands(i)
			m := mode{id: len(s.uses), duration: source.Modes[i].Duration}
			for _, d := range demands {
				m.resources = append(m.resources, d.Resource)
			}
			target.modes = append(target.modes, m)
			s.uses = append(s.uses, slices.DeleteFunc(demands, func(d model.Demand) bool { return s.machine[d.Resource] }))
		}
	}
	return s
}

// describe summarizes a state, unless its times are too large.
func (s *summary) describe(made []model.Placement, starts Starts) bool {
	makespan, cost := s.readPast(made)
	if max(makespan, cost) >= closed {
		return false
	}
	s.times, s.limits = s.times[:0], s.limits[:0]
	sure := s.readFuture(starts)
	for a, end := range s.ends {
		if end > 0 {
			s.note(end, s.firstWanted(a))
		}
	}
	shared := closed
	for r, needed := range s.needed {
		if s.machine[r] {
			s.note(s.free[r], needed)
		} else {
			shared = min(shared, needed)
		}
	}
	s.note(max(cost, -closed), min(sure, closed-1))
	s.running = s.running[:0]
	if shared < closed {
		s.noteRunning(made, shared)
	}
	return true
}

// note adds a time at which something is released, unless nothing waits for it.
// A dominating state may release it as late as this one, or when it is wanted.
func (s *summary) note(released, wanted int) {
	if wanted < closed {
		s.times, s.limits = append(s.times, int32(released)), append(s.limits, int32(max(released, wanted)))
	}
}

// readPast returns the last end of what is made, and its part of the objective.
func (s *summary) readPast(made []model.Placement) (makespan, cost int) {
	cost = s.objective.Least
	clear(s.set)
	clear(s.ends)
	clear(s.free)
	s.lastStart, s.meetsDues = 0, true
	for _, p := range made {
		a := &s.activities[p.Activity]
		s.set[p.Activity/32] |= 1 << (p.Activity % 32)
		s.ends[p.Activity] = p.End
		s.lastStart, makespan = max(s.lastStart, p.Start), max(makespan, p.End)
		if term, ok := s.objective.Term(p.Activity); ok {
			cost = s.objective.Add(cost, s.objective.Cost(term, p.End))
		}
		s.meetsDues = s.meetsDues && p.End <= a.due
		for _, r := range a.modes[p.Mode].resources {
			s.free[r] = max(s.free[r], p.End)
		}
	}
	return makespan, cost
}

// readFuture fills in wanted and needed, and returns a cost up to which that of the
// past makes no difference. Whether they are closed depends on the set alone.
func (s *summary) readFuture(starts Starts) (sure int) {
	sure = s.objective.Least
	for r := range s.needed {
		s.needed[r] = closed
	}
	for a := range s.activities {
		s.wanted[a] = closed
		modes := s.activities[a].modes
		if s.ends[a] > 0 || modes == nil {
			continue
		}
		end := model.Never
		for i := range modes {
			start := min(starts.Earliest(a, i), closed-1)
			s.wanted[a], end = min(s.wanted[a], start), min(end, start+modes[i].duration)
			for _, r := range modes[i].resources {
				s.needed[r] = min(s.needed[r], start)
			}
		}
		if term, ok := s.objective.Term(a); ok && !s.objective.Sum {
			sure = max(sure, s.objective.Cost(term, end))
		}
	}
	for _, a := range s.instants {
		s.wanted[a] = s.firstWanted(a)
		if s.activities[a].costly {
			s.wanted[a] = 0
		}
	}
	return sure
}

func (s *summary) firstWanted(a int) int {
	first := closed
	for _, b := range s.activities[a].successors {
		first = min(first, s.wanted[b])
	}
	if first == closed {
		return closed
	}
	return max(0, first-s.activities[a].wait)
}

// noteRunning lists what may still matter to resources that are first needed at
// the given time. Of the rest it keeps only the last end.
func (s *summary) noteRunning(made []model.Placement, needed int) {
	cut, over := min(needed, s.lastStart), 0
	for _, p := range made {
		id := s.activities[p.Activity].modes[p.Mode].id
		switch {
		case len(s.uses[id]) == 0:
		case p.End <= cut:
			over = max(over, p.End)
		default:
			s.running = append(s.running, run{p.End, id})
		}
	}
	s.note(over, needed)
	slices.SortFunc(s.running, func(a, b run) int { return b.end - a.end })
	for _, r := range s.running {
		s.times = append(s.times, int32(r.end), int32(r.mode))
	}
}

// coveredBy reports whether every completion of this state also completes the
// one with the same set and the given times, and costs no more there.
func (s *summary) coveredBy(times []int32) bool {
	for i, limit := range s.limits {
		if times[i] > limit {
			return false
		}
	}
	// Going back in time, the other state must never hold more of a resource than
	// this one holds then or at its last start, as long as anything could need it.
	clear(s.room)
	ours := s.running
	for theirs := times[len(s.limits):]; len(theirs) > 0; theirs = theirs[2:] {
		end := int(theirs[0])
		for ; len(ours) > 0 && ours[0].end >= max(end, s.lastStart+1); ours = ours[1:] {
			for _, d := range s.uses[ours[0].mode] {
				s.room[d.Resource] += d.Amount
			}
		}
		for _, d := range s.uses[theirs[1]] {
			s.room[d.Resource] -= d.Amount
			if s.room[d.Resource] < 0 && end > s.needed[d.Resource] {
				return false
			}
		}
	}
	return true
}
