// Package counterargument finds live counterarguments to a start time, exactly: decisions of
// a pool that fit in with the made ones, include each unscheduled predecessor of
// theirs, and leave the decision no room.
//
// It branches on which activities take part and in what order, never on start
// times, so the unit of time has no bearing on its cost.
package counterargument

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Finder answers questions about one problem. It is safe for concurrent use.
type Finder struct {
	problem *model.Problem
	grain   int
	demands [][][]model.Demand // by activity and mode
	// Activities of zero duration are no decisions. These two hold what they pass on.
	before    [][]link
	release   []int
	calendars []calendar.Calendar
}

// A link is a predecessor that takes time, and the least wait after its end.
type link struct{ activity, wait int }

// New returns the finder of a valid problem whose start times are multiples of grain.
func New(p *model.Problem, grain int) *Finder {
	n := len(p.Activities)
	f := &Finder{problem: p, grain: grain, demands: make([][][]model.Demand, n), before: make([][]link, n), release: make([]int, n)}
	f.calendars = calendar.Of(p)
	for _, a := range p.Topological() {
		act := &p.Activities[a]
		for m := range act.Modes {
			f.demands[a] = append(f.demands[a], act.Demands(m))
		}
		f.release[a] = act.Release
		for _, b := range act.After {
			wait := p.Activities[b].Wait
			if _, instant := p.Activities[b].Instant(); !instant {
				f.before[a] = append(f.before[a], link{b, wait})
				continue
			}
			for _, l := range f.before[b] {
				f.before[a] = append(f.before[a], link{l.activity, l.wait + wait})
			}
			f.release[a] = max(f.release[a], f.release[b]+wait)
		}
		// Of several links to one activity, the longest counts.
		slices.SortFunc(f.before[a], func(x, y link) int { return cmp.Or(x.activity-y.activity, y.wait-x.wait) })
		f.before[a] = slices.CompactFunc(f.before[a], func(x, y link) bool { return x.activity == y.activity })
	}
	return f
}

// waitAfter reports whether b comes directly before a, and how long a must then wait.
func (f *Finder) waitAfter(b, a int) (wait int, ok bool) {
	for _, l := range f.before[a] {
		if l.activity == b {
			return l.wait, true
		}
	}
	return 0, false
}

// A Question asks for counterarguments to a decision within a pool.
type Question struct {
	Decision model.Placement
	Made     []model.Placement
	Pool     []model.Range
	Budget   int // in partial schedules
}

// An Outcome says how a search ended.
type Outcome uint8

// The outcomes. The last two leave the question open.
const (
	None Outcome = iota
	Found
	OverBudget
	NotReady // a predecessor is not scheduled
)

// An Answer is the result of [Finder.Find].
type Answer struct {
	Outcome         Outcome
	Counterargument []model.Placement // minimal
	Spared          int               // the start that it leaves consistent
}

// Find looks for a counterargument. Unless spare is nil, it must leave one of those
// starts consistent.
func (f *Finder) Find(ctx context.Context, q Question, spare *model.Range) Answer {
	s := f.newSearch(ctx, q)
	if !s.isReady(q.Decision.Activity) || spare != nil && !s.isReady(spare.Activity) {
		return Answer{Outcome: NotReady}
	}
	if !s.run(spare) {
		if s.left < 0 {
			return Answer{Outcome: OverBudget}
		}
		return Answer{Outcome: None}
	}
	answer := Answer{Outcome: Found, Counterargument: s.minimal()}
	if spare != nil {
		answer.Spared = s.found.tasks[s.found.find(spare.Activity)].start
	}
	return answer
}

// A Counterargument is a minimal one, in two parts.
type Counterargument struct {
	Rivals       []model.Placement // each is needed to leave the decision no room
	Predecessors []model.Placement // what has to run before those
}

// Rivals tries each activity and mode as a rival, and reports whether the budget was
// enough for all. It then has a counterargument for every activity and mode that some
// minimal one has as a rival.
func (f *Finder) Rivals(q Question) (all []Counterargument, whole bool) {
	s := f.newSearch(context.Background(), q)
	base := s.base(nil)
	own := s.takeOwn()
	known := func(activity, mode int) bool {
		return slices.ContainsFunc(all, func(c Counterargument) bool {
			return slices.ContainsFunc(c.Rivals, func(at model.Placement) bool { return at.Activity == activity && at.Mode == mode })
		})
	}
	keep := func() bool {
		all = append(all, s.split(s.minimal()))
		return true
	}
	for _, d := range f.demands[q.Decision.Activity][q.Decision.Mode] {
		users := s.users(base, d.Resource)
		for k, u := range users {
			if s.left >= 0 && u.task < 0 && !known(u.Activity, u.Mode) {
				s.overloadWith(s.needing(base, u.Activity), u, slices.Concat(users[:k], users[k+1:]), s.room(d), keep)
			}
		}
	}
	for _, r := range own {
		if r.Mode != q.Decision.Mode && !known(r.Activity, r.Mode) && s.completeWith(s.needing(base, r.Activity), r) {
			keep()
		}
	}
	return all, s.left >= 0
}

func (s *search) split(minimal []model.Placement) Counterargument {
	var c Counterargument
	for i, at := range minimal {
		if s.refutes(slices.Concat(minimal[:i], minimal[i+1:])) {
			c.Predecessors = append(c.Predecessors, at)
		} else {
			c.Rivals = append(c.Rivals, at)
		}
	}
	return c
}
