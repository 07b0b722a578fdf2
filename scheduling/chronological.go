package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/counterargument"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const never = model.Never

// chronological is the space of the order ≺₁. It keeps start times as ranges.
//
// A decision is made only while it is best, that is, before the earliest end of
// any head. So every made activity starts before every undecided start time ends,
// and no undecided one fits into a gap: in each family, the start times that the
// capacities allow are all those from some time on. Breaks make holes in that range.
// They matter only when the head reaches them, and it then moves past them.
type chronological struct {
	index       *Index
	opts        Options
	grain       int
	families    []family
	successors  [][]int
	users       [][]user                // by resource
	calendars   []calendar.Calendar     // by resource
	denseBreaks bool                    // some leave a part of a resource, and repeat very often
	rank        []int                   // of each activity in index.order
	firstStarts []int                   // by family: the head before any decision
	finder      *counterargument.Finder // nil until someone asks for rivals

	trail   trail
	journal journal

	// Pop restores all of this group, so initJournal lists it.
	starts    []starts   // by family
	tasks     []task     // by activity
	holds     []holdings // by resource
	made      []engine.Decision
	nMade     int
	ready     bitset[engine.Family] // unscheduled, with all predecessors scheduled
	postponed bitset[engine.Family] // with start times in Q
	stale     bitset[engine.Family] // with inconsistent start times still to drop
	inQ, inU  int                   // how many families have start times there

	bounds
	aids

	// Scratch space.
	dirty     bitset[int] // by rank
	events    []event
	running   []model.Placement
	exclusion engine.Exclusion
}

// starts are the start times of one family.
type starts struct {
	// Those before q are dropped, from q to u in Q, and from u on in U.
	q, u int
	// Those before head are inconsistent with Γ ∪ A. For a ready family, head is not.
	head int
	// Those before reach cannot be made, since Q holds them or all that would let a
	// predecessor end in time.
	reach int
}

type task struct {
	instant bool // of zero duration
	waiting int  // unscheduled predecessors
	made    int  // position in chronological.made, from 1; 0 while unscheduled
	// What the release date and the predecessors impose on head and reach.
	head, reach int
}

// A user is a family that needs a resource.
type user struct {
	family                     engine.Family
	activity, duration, amount int
}

func newChronological(p *model.Problem, opts Options) *chronological {
	x := NewIndex(p)
	n := len(x.families)
	s := &chronological{
		index: x, opts: opts, grain: x.grain, families: x.families,
		successors: p.Successors(),
		calendars:  calendar.Of(p),
		users:      make([][]user, len(p.Resources)),
		rank:       make([]int, len(p.Activities)),
		starts:     make([]starts, n),
		tasks:      make([]task, len(p.Activities)),
		holds:      make([]holdings, len(p.Resources)),
		ready:      newBitset[engine.Family](n),
		postponed:  newBitset[engine.Family](n),
		stale:      newBitset[engine.Family](n),
		dirty:      newBitset[int](len(p.Activities)),
		aids:       aids{dominanceBytes: dominanceBytes},
	}
	s.denseBreaks = slices.ContainsFunc(s.calendars, calendar.Calendar.Partial) && calendar.Dense(p)
	for rank, a := range x.order {
		act := &p.Activities[a]
		_, instant := act.Instant()
		s.rank[a] = rank
		s.tasks[a] = task{instant: instant, waiting: len(act.After), head: act.Release}
		s.touch(a)
	}
	s.propagate()
	// Start times that Γ alone rules out are no decisions at all.
	clear(s.stale)
	for o, f := range x.families {
		st := &s.starts[o]
		if s.tasks[f.activity].instant {
			s.firstStarts = append(s.firstStarts, s.tasks[f.activity].head)
			*st = starts{never, never, never, never}
			continue
		}
		s.firstStarts = append(s.firstStarts, st.head)
		st.q, st.u = st.head, st.head
		if st.head < never {
			s.inU++
		}
		for _, d := range f.demands {
			s.users[d.Resource] = append(s.users[d.Resource], user{engine.Family(o), f.activity, f.duration, d.Amount})
		}
	}
	for a := range p.Activities {
		if len(p.Activities[a].After) == 0 {
			s.release(a)
		}
	}
	s.initJournal()
	s.initBounds()
	return s
}

func (s *chronological) Index() *Index { return s.index }

// Caveat is empty: left-shifting an optimal schedule gives a preferred one.
func (s *chronological) Caveat() string { return "" }

// familiesOf returns the first family of an activity, and one past its last.
func (s *chronological) familiesOf(a int) (from, to engine.Family) {
	return s.index.firstFamily[a], s.index.firstFamily[a+1]
}

func (s *chronological) capacity(r int) int { return s.index.problem.Resources[r].Capacity }

// span returns the start times from one time up to, but without, another.
func (s *chronological) span(o engine.Family, from, before int) engine.Span {
	if before >= never {
		return engine.Span{Family: o, From: from, To: engine.Infinity}
	}
	return engine.Span{Family: o, From: from, To: before - s.grain}
}

func (s *chronological) after(span engine.Span) int { return min(span.To+s.grain, never) }

// split moves the borders between a family's three ranges.
func (s *chronological) split(o engine.Family, q, u int) {
	st, t := &s.starts[o], &s.trail
	switch was, is := st.q < st.u, q < u; {
	case is && !was:
		t.set(&s.inQ, s.inQ+1)
	case was && !is:
		t.set(&s.inQ, s.inQ-1)
	}
	if st.u < never && u >= never {
		t.set(&s.inU, s.inU-1)
	}
	t.raise(&st.q, q)
	t.raise(&st.u, u)
	s.postponed.put(t, o, q < u)
	s.stale.put(t, o, q < st.head)
}

func (s *chronological) Postpone(span engine.Span) {
	s.record(call{effect: engine.Postpone, span: span})
	s.split(span.Family, s.starts[span.Family].q, s.after(span))
	s.touch(s.families[span.Family].activity)
	s.propagate()
}

func (s *chronological) Drop(from engine.Set, spans []engine.Span) {
	s.record(call{effect: engine.Drop, from: from})
	for _, span := range spans {
		next := s.after(span)
		s.split(span.Family, next, max(next, s.starts[span.Family].u))
	}
}

func (s *chronological) State() engine.State {
	state := engine.State{A: slices.Clone(s.made[:s.nMade])}
	for o, st := range s.starts {
		if st.q < st.u {
			state.Q = append(state.Q, s.span(engine.Family(o), st.q, st.u))
		}
		if st.u < never {
			state.U = append(state.U, s.span(engine.Family(o), st.u, never))
		}
	}
	if len(state.A) == 0 {
		state.A = nil
	}
	return state
}

func (s *chronological) Empty(set engine.Set) bool {
	if set == engine.Q {
		return s.inQ == 0
	}
	return s.inU == 0
}

// Refuted returns all that is known to be inconsistent, without waiting for it to
// be best. It stays inconsistent, and ≺ is transitive, so no solution changes.
func (s *chronological) Refuted(set engine.Set, buf []engine.Span) []engine.Span {
	for o := range s.stale.all() {
		switch st := &s.starts[o]; {
		case set == engine.Q && st.q < st.u:
			buf = append(buf, s.span(o, st.q, min(st.u, st.head)))
		case set == engine.U && st.u < st.head:
			buf = append(buf, s.span(o, st.u, st.head))
		}
	}
	return buf
}

func (s *chronological) head(o engine.Family) engine.Decision {
	return engine.Decision{Family: o, Value: s.starts[o].head}
}

// firstToEnd returns the head with the earliest end, and that end. It is better
// than every decision from then on, and nothing is better than the heads before.
func (s *chronological) firstToEnd() (first engine.Family, end int) {
	end = never
	for o := range s.ready.all() {
		if e := s.starts[o].head + s.families[o].duration; e < end {
			first, end = o, e
		}
	}
	return first, end
}

func (s *chronological) Best(buf []engine.Decision) []engine.Decision {
	_, end := s.firstToEnd()
	from := len(buf)
	for o := range s.ready.all() {
		if st := &s.starts[o]; st.u <= st.head && st.head < end {
			buf = append(buf, s.head(o))
		}
	}
	s.selectFirst(buf[from:])
	return buf
}

func (s *chronological) Queries(buf []engine.Decision) []engine.Decision {
	for o := range s.postponed.all() {
		buf = append(buf, engine.Decision{Family: o, Value: s.starts[o].q})
	}
	return buf
}
