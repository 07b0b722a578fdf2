// Package localsearch finds good schedules by local search, as a first bound for PBS.
//
// A [Search] keeps a small pool of schedules and breeds new ones from it. Each
// child is built by serial schedule generation, packed to the right and to the
// left again, and, in a job shop or flexible shop, improved by tabu search. What
// it reports is valid, meets the due dates and is preferred: no single activity
// has a ≺-better placement.
//
// The search is seeded and measures itself in work, never by a clock, so the
// same budget always gives the same schedule, however often it was interrupted.
package localsearch

import (
	"context"
	"math/rand/v2"

	"github.com/pbsviz/pbsviz/scheduling/internal/timetable"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A breeding says how a pool is kept. Each fresh start makes it half as big again.
type breeding struct {
	size        int
	generations int // without a gain, before a fresh start
}

var (
	shopBreeding    = breeding{size: 8, generations: 10} // each member is the result of a walk
	projectBreeding = breeding{size: 24, generations: 40}
)

const largestPool = 400

// reportAfter is the least number of steps before a walk stops to report a record,
// which costs as much as dozens of them.
const reportAfter = 100

// The work that things count as. A unit is roughly a nanosecond.
const (
	passWork  = 500 // setting up a pass
	stepWork  = 300 // a step of tabu search,
	opWork    = 5   // and each operation of the shop in it,
	crossWork = 12  // and each operation that a move it weighs would pass

	slice = 200_000 // between two looks at the context
)

// A Search is a local search on one problem, which can be run on and on.
type Search struct {
	pool      pool
	generator generator
	walk      *walk // nil unless the problem is a shop
	child     *plan
	stage     stage
	passes    int // that are complete
	steps     int // of the walk
	idle      int // steps since the walk last improved
	maxIdle   int // how many of those end it

	lower, horizon int
	work           int64
	best           model.Schedule
	value          int   // of best, or more than any
	foundAt        int64 // work when best was found
}

// A stage is what is being done to the child.
type stage uint8

const (
	building  stage = iota // a forward pass
	mirroring              // a backward pass
	settling               // a forward pass again
	walking                // tabu search
	finishing              // a forward pass over the best of the walk
)

// New prepares a search on a valid problem without waits, in which an activity with a
// mode of zero duration has no other.
func New(p *model.Problem) *Search {
	in := newInstance(p)
	n := len(in.tasks)
	random := rand.New(rand.NewPCG(1, 2))
	s := &Search{
		pool:      pool{instance: in, random: random, breeding: projectBreeding, key: make([]int, n)},
		generator: generator{instance: in},
		child:     newPlan(n),
		maxIdle:   50 + n*min(n, 1000)/60,
		horizon:   p.Horizon(), value: model.Never, lower: in.objective.Least,
	}
	if in.shop && in.reversible() {
		s.walk, s.pool.breeding = newWalk(in, random), shopBreeding
	}
	s.pool.latest = in.latestStarts(min(s.horizon, max(lastDue(in), s.horizon/(in.machines+1))))
	s.pool.seed(s.child, false)
	s.generator.begin(s.child, false)
	return s
}

// WalkPastBreaks turns tabu search on in a shop with breaks, before the first Run. A walk
// ignores the breaks, and its best order is then built around them.
func (s *Search) WalkPastBreaks() {
	if in := s.pool.instance; s.walk == nil && in.shop && in.objective.IsMakespan() {
		s.walk, s.pool.breeding = newWalk(in, s.pool.random), shopBreeding
	}
}

// lastDue returns the latest due date, or 0.
func lastDue(in *instance) int {
	last := 0
	for _, t := range in.tasks {
		if t.target < model.Never {
			last = max(last, t.target)
		}
	}
	return last
}

// Run searches until the work done since [New] reaches the budget, or the search
// is [Search.Done], and then returns true. If ctx ends first it returns false, and
// can be called again. It always completes a first attempt at a schedule.
func (s *Search) Run(ctx context.Context, budget int64) bool {
	for s.passes == 0 {
		s.advance()
	}
	for look := s.work; s.work < budget && !s.Done(); s.advance() {
		if s.work >= look {
			if ctx.Err() != nil {
				return false
			}
			look = s.work + slice
		}
	}
	return true
}

// StopAt gives the search a lower bound, at which it is done. That saves work and
// changes no result.
func (s *Search) StopAt(lower int) { s.lower = lower }

// Best returns the best schedule so far, or nil if none has met the due dates.
// It is never changed afterwards.
func (s *Search) Best() model.Schedule { return s.best }

// Done reports whether the best schedule has reached the lower bound.
func (s *Search) Done() bool { return s.best != nil && s.value <= s.lower }

// advance does a small piece of work.
func (s *Search) advance() {
	if s.stage == walking {
		s.stepWalk()
		return
	}
	s.work += int64(s.generator.advance())
	if !s.generator.done() {
		return
	}
	s.work += passWork
	s.passes++
	if s.stage != mirroring {
		s.record()
	}
	switch {
	case s.stage < settling && s.pool.reversible():
		s.generator.turn()
		s.stage++
	case s.stage <= settling && s.walk != nil:
		s.startWalk()
	default:
		s.nextChild()
	}
}

// rebuild starts a forward pass over the child, which delays no task.
func (s *Search) rebuild(next stage) {
	s.generator.sort(s.child.order, s.child.start)
	s.generator.begin(s.child, false)
	s.stage = next
}

func (s *Search) startWalk() {
	s.generator.sort(s.child.order, s.child.start)
	s.walk.begin(s.child, s.target())
	s.work += int64(timetable.PlaceWork * len(s.child.order))
	s.stage = walking
	s.steps = 0
	s.idle = 0
}

// stepWalk takes a step of tabu search, and keeps the best of the walk in the child.
func (s *Search) stepWalk() {
	w := s.walk
	work, moved := w.step()
	s.work += int64(work)
	s.steps++
	s.idle++
	if w.length < w.shortest {
		w.shortest, s.idle = w.length, 0
		w.store(s.child)
		s.work += int64(opWork * len(w.ops))
	}
	switch {
	case w.shortest <= s.target() && s.steps >= reportAfter && s.pool.reversible():
		// A record. It is made preferred and reported before the walk goes on.
		s.rebuild(settling)
	case !moved || s.idle >= s.maxIdle:
		s.rebuild(finishing)
	}
}

// target returns the makespan to reach.
func (s *Search) target() int { return min(s.value-1, s.horizon) }

func (s *Search) nextChild() {
	p := &s.pool
	s.work += int64(p.admit(s.child))
	if p.sinceBest > p.generations*p.size {
		// The pool has settled. Start afresh, with a larger pool and longer walks.
		p.members, p.sinceBest = p.members[:0], 0
		p.size = min(p.size+p.size/2, largestPool)
		s.maxIdle += s.maxIdle / 2
	}
	p.breed(s.child)
	s.generator.begin(s.child, false)
	s.stage = building
}

// record keeps the child, fresh from a forward pass, if it is the best so far.
func (s *Search) record() {
	c := s.child
	if c.late > 0 || c.value >= s.value {
		return
	}
	s.best = c.schedule()
	s.value = c.value
	s.foundAt = s.work
}
