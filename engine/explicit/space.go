package explicit

import (
	"cmp"
	"context"
	"iter"
	"math/bits"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/lookup"
)

// A Status says where a decision is.
type Status uint8

// The statuses.
const (
	Unexplored Status = iota // in U
	Query                    // in Q
	Made                     // in A
	Dropped                  // by P2 or P3
	LeftOut                  // by plain backtracking
)

// A Space is an [engine.Space], [engine.Excluder] and [engine.Narrator] over a
// list of decisions. Its methods take only decisions of that list, and read a
// span as the listed decisions within it.
type Space struct {
	problem   Problem
	index     map[engine.Decision]int
	families  map[engine.Family][]int // each by value
	byFamily  []int                   // the families, one after another
	better    []*bitset.BitSet        // those that are ≺ each decision
	worseThan []*bitset.BitSet        // the converse, filled in as needed

	made   []engine.Decision
	status []Status
	in     [LeftOut + 1]*bitset.BitSet // the same by status
	open   *bitset.BitSet              // Q ∪ U
	trail  []change
	marks  []int

	// These depend on A alone and are forgotten when it changes.
	fits    []consistency // is the decision consistent with Γ ∪ A?
	answers map[string]engine.Answer
	partOf  []*part // by decision

	// These are nil unless the theory has a table.
	table    *lookup.Table
	shortcut *lookup.Table
	lookups  *lookups
}

var (
	_ engine.Space      = (*Space)(nil)
	_ engine.Excluder   = (*Space)(nil)
	_ engine.Narrator   = (*Space)(nil)
	_ engine.PlainSpace = (*Space)(nil)
)

type change struct {
	decision int
	from     Status
}

type consistency uint8

const (
	untested consistency = iota
	consistent
	inconsistent
)

// Decisions returns all decisions of the problem.
func (s *Space) Decisions() []engine.Decision { return slices.Clone(s.problem.Decisions) }

// Consistent reports whether Γ allows the decisions, whatever the state.
func (s *Space) Consistent(made []engine.Decision) bool { return s.problem.Theory.Consistent(made) }

// Within calls f, through the theory's own Within if that is an [engine.Interruptible].
// The space stays sound if the theory leaves a test by a panic that it recovers there.
func (s *Space) Within(ctx context.Context, f func()) error {
	if theory, ok := s.problem.Theory.(engine.Interruptible); ok {
		return theory.Within(ctx, f)
	}
	f()
	return nil
}

// position returns the place of d in the problem.
func (s *Space) position(d engine.Decision) int {
	// As a rule the families count the decisions, which spares the map.
	if i := int(d.Family); uint(i) < uint(len(s.status)) && s.problem.Decisions[i] == d {
		return i
	}
	return s.index[d]
}

// members iterates over a set, which must not change meanwhile.
func members(set *bitset.BitSet) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range set.Words() {
			for ; word != 0; word &= word - 1 {
				if !yield(64*w + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Status says where d is.
func (s *Space) Status(d engine.Decision) Status { return s.status[s.position(d)] }

// Made returns a copy of A.
func (s *Space) Made() []engine.Decision { return slices.Clone(s.made) }

// Push saves the state.
func (s *Space) Push() { s.marks = append(s.marks, len(s.trail)) }

// Pop restores the last saved state.
func (s *Space) Pop() {
	mark := s.marks[len(s.marks)-1]
	for _, c := range slices.Backward(s.trail[mark:]) {
		if s.status[c.decision] == Made {
			s.made = s.made[:len(s.made)-1]
			s.forget(c.decision)
		}
		s.setStatus(c.decision, c.from)
	}
	s.trail = s.trail[:mark]
	s.marks = s.marks[:len(s.marks)-1]
}

func (s *Space) move(i int, to Status) {
	s.trail = append(s.trail, change{i, s.status[i]})
	s.setStatus(i, to)
}

func (s *Space) setStatus(i int, to Status) {
	s.in[s.status[i]].Clear(uint(i))
	s.in[to].Set(uint(i))
	s.open.SetTo(uint(i), to == Unexplored || to == Query)
	s.status[i] = to
}

// Make moves d from U to A.
func (s *Space) Make(d engine.Decision) {
	s.move(s.position(d), Made)
	s.made = append(s.made, d)
	s.forget(s.position(d))
}

// Postpone moves the decisions of a span from U to Q.
func (s *Space) Postpone(span engine.Span) {
	for _, d := range s.Members(span) {
		if s.Status(d) == Unexplored {
			s.move(s.position(d), Query)
		}
	}
}

// Drop removes decisions from Q or U.
func (s *Space) Drop(_ engine.Set, spans []engine.Span) {
	for _, d := range s.Members(spans...) {
		s.move(s.position(d), Dropped)
	}
}

// State returns a copy of (A, Q, U).
func (s *Space) State() engine.State {
	return engine.State{
		A: s.Made(),
		Q: s.spans(nil, func(i int) bool { return s.status[i] == Query }),
		U: s.spans(nil, func(i int) bool { return s.status[i] == Unexplored }),
	}
}

func statusIn(set engine.Set) Status {
	if set == engine.Q {
		return Query
	}
	return Unexplored
}

// Empty reports whether Q, or U, is empty.
func (s *Space) Empty(set engine.Set) bool { return s.in[statusIn(set)].None() }

// fit reports whether decision i is consistent with Γ ∪ A.
func (s *Space) fit(i int) bool {
	if table := cmp.Or(s.table, s.shortcut); table != nil {
		return table.Fits(word(s.in[Made])).Has(lookup.Of(i))
	}
	if s.fits[i] == untested {
		s.made = slices.Grow(s.made, 1)
		result := inconsistent
		if s.Consistent(append(s.made, s.problem.Decisions[i])) {
			result = consistent
		}
		s.fits[i] = result // only now, since the test may be interrupted
	}
	return s.fits[i] == consistent
}

// Refuted returns the first best decision of a set that is inconsistent with
// Γ ∪ A, or under [Problem.Runs] all that become so as the others leave.
func (s *Space) Refuted(in engine.Set, buf []engine.Span) []engine.Span {
	var left *bitset.BitSet // what remains of Q ∪ U, once a run has begun
	for open, again := s.open, true; again; {
		again = false
		for i := range members(s.in[statusIn(in)]) {
			if !open.Test(uint(i)) || !disjoint(s.better[i], open) || s.fit(i) {
				continue
			}
			if !s.problem.Runs {
				return append(buf, s.problem.Decisions[i].Span())
			}
			if left == nil {
				left = s.open.Clone()
			}
			open = left.Clear(uint(i))
			again = true
		}
	}
	if left == nil {
		return buf
	}
	return s.spans(buf, func(i int) bool { return s.open.Test(uint(i)) && !left.Test(uint(i)) })
}

// Best returns B ∩ U in the order of [Problem.Decisions].
func (s *Space) Best(buf []engine.Decision) []engine.Decision {
	for i := range members(s.in[Unexplored]) {
		if s.isBest(i) {
			buf = append(buf, s.problem.Decisions[i])
		}
	}
	return buf
}

// Queries returns each family's first query that A does not refute yet.
func (s *Space) Queries(buf []engine.Decision) []engine.Decision {
	start := len(buf)
	for _, i := range s.byFamily {
		if s.status[i] != Query {
			continue
		}
		if d := s.problem.Decisions[i]; (len(buf) == start || buf[len(buf)-1].Family != d.Family) && s.fit(i) {
			buf = append(buf, d)
		}
	}
	return buf
}

// Pool returns U − succ(y), without what A already excludes. A y of one decision
// is left out as well, since nothing argues against itself.
func (s *Space) Pool(y []engine.Decision, buf []engine.Span) []engine.Span {
	pool := s.pool(y)
	return s.spans(buf, func(i int) bool { return pool.Test(uint(i)) })
}

func (s *Space) pool(y []engine.Decision) *bitset.BitSet {
	pool := bitset.New(s.open.Len())
	if s.table != nil {
		pool.Words()[0] = uint64(word(s.in[Unexplored]) & s.table.Fits(word(s.in[Made])))
		return s.takeSucc(pool, y)
	}
	for i := range members(s.in[Unexplored]) {
		if s.fit(i) {
			pool.Set(uint(i))
		}
	}
	return s.takeSucc(pool, y)
}

// takeSucc removes succ(y) from a set, and y itself if it is one decision.
func (s *Space) takeSucc(set *bitset.BitSet, y []engine.Decision) *bitset.BitSet {
	for _, d := range y {
		set.InPlaceDifference(s.worse(s.position(d)))
	}
	if len(y) == 1 {
		set.Clear(uint(s.position(y[0])))
	}
	return set
}

// list returns the decisions of a set in the order of the problem.
func (s *Space) list(set *bitset.BitSet) []engine.Decision {
	all := make([]engine.Decision, 0, set.Count())
	for i := range set.EachSet() {
		all = append(all, s.problem.Decisions[i])
	}
	return all
}

func (s *Space) setOf(decisions []engine.Decision) *bitset.BitSet {
	set := bitset.New(s.open.Len())
	for _, d := range decisions {
		set.Set(uint(s.position(d)))
	}
	return set
}

// byPosition compares decisions by their place in the problem.
func (s *Space) byPosition(a, b engine.Decision) int { return s.position(a) - s.position(b) }

// spans appends the decisions that pass a test, joining neighbours in a family.
func (s *Space) spans(buf []engine.Span, test func(int) bool) []engine.Span {
	joins := false
	for _, i := range s.byFamily {
		d := s.problem.Decisions[i]
		switch {
		case !test(i):
			joins = false
		case joins && buf[len(buf)-1].Family == d.Family:
			buf[len(buf)-1].To = d.Value
		default:
			buf, joins = append(buf, d.Span()), true
		}
	}
	return buf
}

// Members returns the decisions of the problem that lie within the spans.
func (s *Space) Members(spans ...engine.Span) []engine.Decision {
	var all []engine.Decision
	for _, span := range spans {
		for _, i := range s.families[span.Family] {
			if d := s.problem.Decisions[i]; span.Contains(d) {
				all = append(all, d)
			}
		}
	}
	return all
}
