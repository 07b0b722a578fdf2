// Package nogood tests Γ ∪ Δ ∪ {z < v} for the whole problem, and learns from each failure.
//
// Like shaving, it makes an assumption, such as the order of two activities, and narrows
// the windows of start times. Unlike shaving it makes the next assumption on top, so it is a
// search of its own. When a window closes, it works out which few facts were to blame, and
// keeps them as a nogood. Once a failure rests on no assumption, v is the optimum.
// The method is known as lazy clause generation.
//
// It works on the whole problem because that is faster than working under each node's
// decisions. It makes its own assumptions because nogoods from the tree's dead ends
// alone do not shorten the search.
//
// It measures itself in work, about a nanosecond a unit, and never by a clock.
package nogood

import (
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	// longest is the greatest horizon, at which sums of times still fit in 32 bits.
	longest = 1 << 28
	// longestLog, about 60 MB, is reached only by a cycle of short activities in wide windows.
	longestLog   = 1 << 21
	restartEvery = 100 // failures, at the least
	// So many nogoods are kept at the first sweep, and so many more at each later one.
	firstKept, moreKept = 3000, 100
)

// A Search can be run on and on, under a value to beat that only falls.
type Search struct {
	trail
	analysis
	chooser

	problem    *model.Problem
	objective  *objective.Function
	activities []activity

	arcs          []arc
	arcsAt        [][]arc // by endpoint
	clauses       []clause
	watchers      [][]watcher // by endpoint
	constraints   []constraint
	constraintsAt [][]int32 // by variable
	waiting       []bool    // by constraint
	blocked       []blocked
	blockedAt     [][]int32 // by variable
	users         []user
	loads         []*load

	known     model.Schedule // the best, or nil
	beat      int
	exhausted bool
	gaveUp    bool // at longestLog

	work                   int // done, less what has been granted
	failures               int
	restarts, nextRestart  int
	nogoodsKept, nextSweep int
}

// A constraint narrows ranges, or notes a failure and returns false.
type constraint interface {
	propagate(s *Search) bool
}

// Applies reports whether a valid problem without waits can be searched.
func Applies(p *model.Problem) bool {
	// A timetable visits each closure.
	partial := slices.ContainsFunc(calendar.Of(p), calendar.Calendar.Partial)
	return p.Horizon() <= longest && (!partial || !calendar.Dense(p))
}

// New prepares a search on a problem to which it [Applies].
func New(p *model.Problem) *Search {
	s := &Search{problem: p, objective: objective.Of(p), beat: model.Never, nogoodsKept: firstKept}
	s.increment = 1
	s.encode()
	for e := range s.arcsAt {
		s.exhausted = s.exhausted || !s.followArcs(endpoint(e)) || !s.followBreaks(endpoint(e))
	}
	return s
}

func (s *Search) addConstraint(c constraint, watched []endpoint) {
	slices.Sort(watched)
	for _, e := range slices.Compact(watched) {
		s.constraintsAt[e/2] = append(s.constraintsAt[e/2], int32(len(s.constraints)))
	}
	s.constraints = append(s.constraints, c)
	s.waiting = append(s.waiting, true)
}

// Run looks for schedules below a value, near a known one if there is any, with some more
// work. It returns the best that it finds, and whether it has shown that there is none better.
func (s *Search) Run(known model.Schedule, beat, work int) (best model.Schedule, exhausted bool) {
	s.known = known
	s.lower(beat)
	s.work -= work
	for !s.exhausted && s.work < 0 && !s.gaveUp {
		if !s.fixpoint() {
			s.exhausted = !s.gaveUp && !s.learn()
			continue
		}
		if s.failures >= s.nextRestart {
			s.restart()
			continue
		}
		if s.level() == 0 {
			s.commit()
		}
		l, open := s.choose()
		if open {
			s.assume(l)
			continue
		}
		best = s.schedule()
		s.known = best
		s.lower(s.objective.Value(func(a int) int { return best[a].End }))
	}
	return best, s.exhausted
}

// lower lowers the value to beat. What was learnt under a higher one stays true.
func (s *Search) lower(beat int) {
	if beat >= s.beat {
		return
	}
	s.beat = beat
	s.backtrack(0)
	s.nextRestart = 0
	s.exhausted = s.exhausted || beat <= s.objective.Least
	for _, term := range s.objective.Terms {
		s.require(s.activities[term.Activity].endsBy(s.objective.LatestEnd(term, beat-1)))
	}
}

// fixpoint draws consequences until there are no more, or something fails.
func (s *Search) fixpoint() bool {
	for {
		if !s.follow() {
			return false
		}
		c := slices.Index(s.waiting, true)
		if c < 0 {
			return true
		}
		s.waiting[c] = false
		if !s.constraints[c].propagate(s) {
			return false
		}
	}
}

// follow carries the logged changes through the arcs and the clauses, and wakes the constraints.
func (s *Search) follow() bool {
	for s.propagated < len(s.log) {
		if s.propagated > longestLog {
			s.gaveUp = true
			return false
		}
		c := s.log[s.propagated]
		s.propagated++
		s.work += 70
		movedAgain := s.bounds[c.endpoint] > c.to
		if !movedAgain && (!s.followBreaks(c.endpoint) || !s.followArcs(c.endpoint)) || !s.followClauses(c.endpoint, c.from, c.to) {
			return false
		}
		for _, constraint := range s.constraintsAt[c.endpoint/2] {
			s.waiting[constraint] = true
		}
	}
	return true
}

// backtrack takes back all assumptions but the first so many.
func (s *Search) backtrack(level int32) {
	if level >= s.level() {
		return
	}
	keep := s.levels[level]
	for i := len(s.log) - 1; i >= keep; i-- {
		c := &s.log[i]
		s.bounds[c.endpoint], s.latest[c.endpoint] = c.from, c.previous
		s.variables[c.endpoint/2].rose = c.endpoint&1 == 0
	}
	s.log, s.propagated = s.log[:keep], keep
	s.levels = s.levels[:level]
	clear(s.waiting)
}

// restart takes back all assumptions, so that the first ones are chosen by what is known
// now, and drops what is no longer of use.
func (s *Search) restart() {
	s.backtrack(0)
	s.commit()
	s.restarts++
	s.nextRestart = s.failures + restartEvery*luby(s.restarts)
	s.choices = slices.DeleteFunc(s.choices, func(c choice) bool { return s.width(c.endpoint) == 0 })
	s.dropIdleArcs()
	if s.known != nil {
		s.savePhases(s.known)
	}
	if s.loads == nil && s.beat < model.Never {
		s.addLoads()
	}
	s.valueLoads()
	for c := range s.waiting {
		s.waiting[c] = true
	}
	if s.failures >= s.nextSweep {
		s.forget(s.nogoodsKept)
		s.nextSweep = s.failures + s.nogoodsKept
		s.nogoodsKept += moreKept
	}
}

// luby returns a term of the sequence 1, 1, 2, 1, 1, 2, 4, 1, …, counted from 1.
func luby(i int) int {
	half := 1 << (bits.Len(uint(i)) - 1)
	if i == 2*half-1 {
		return half
	}
	return luby(i - half + 1)
}

// schedule reads the schedule off the ranges, once every choice is fixed.
func (s *Search) schedule() model.Schedule {
	schedule := make(model.Schedule, len(s.activities))
	for i, a := range s.activities {
		mode, start := slices.IndexFunc(a.modes, s.holds), int(s.bounds[a.start])
		schedule[i] = model.Placement{Activity: i, Mode: mode, Start: start, End: start + s.problem.Activities[i].Modes[mode].Duration}
	}
	return schedule
}
