package explicit

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/lookup"
)

// This file answers from the theory's table, if it has one, what the finder would
// otherwise search for. Every set of the space is then one word.

func word(set *bitset.BitSet) lookup.Set { return lookup.Set(set.Words()[0]) }

func (s *Space) wordOf(decisions []engine.Decision) (set lookup.Set) {
	for _, d := range decisions {
		set |= lookup.Of(s.position(d))
	}
	return set
}

func (s *Space) listWord(set lookup.Set) (all []engine.Decision) {
	for i := range set.Members() {
		all = append(all, s.problem.Decisions[i])
	}
	return all
}

// A shortcutter is a theory with a table that must not change the tree: the finder may
// run out of budget where the table says "none". So the table only spares those searches
// that cannot end in a rule.
type shortcutter interface{ Shortcut() *lookup.Table }

// byShortcut returns the space as it would be with that table, to ask in the current state.
func (s *Space) byShortcut() *Space {
	view := *s
	view.table, view.shortcut = s.shortcut, nil
	return &view
}

// poolWord is U − succ(y).
func (s *Space) poolWord(y []engine.Decision) lookup.Set {
	pool := word(s.in[Unexplored])
	for _, d := range y {
		pool &^= word(s.worse(s.position(d)))
	}
	return pool
}

// A memo keeps the last two questions about a decision, with their results. The rules
// for one query and for several take turns, and ask the same until a decision is made.
type memo[T any] [2]struct {
	known      bool
	made, pool lookup.Set
	result     T
}

func (m *memo[T]) get(made, pool lookup.Set) (result *T, known bool) {
	for i := range m {
		if e := &m[i]; e.known && e.made == made && e.pool == pool {
			return &e.result, true
		}
	}
	// The first slot is for the largest pool, that of the decision alone.
	e := &m[0]
	if e.known && e.made == made && e.pool.Has(pool) {
		e = &m[1]
	}
	e.known = true
	e.made, e.pool = made, pool
	return &e.result, false
}

// lookups is what a space with a table remembers.
type lookups struct {
	answers   [lookup.MaxDecisions]memo[engine.Answer]
	survivors [lookup.MaxDecisions]memo[survival]
	worded    map[lookup.Set]engine.Answer // by counterargument
}

type survival struct{ asked, survivors lookup.Set }

// survivors returns what of U some counterargument to alpha in the pool leaves consistent.
func (s *Space) survivors(alpha engine.Decision, pool lookup.Set) lookup.Set {
	i, made := s.position(alpha), word(s.in[Made])
	asked := word(s.in[Unexplored])
	last, known := s.lookups.survivors[i].get(made, pool)
	if !known || !last.asked.Has(asked) {
		*last = survival{asked, s.table.Survivors(made, i, pool, asked)}
	}
	return last.survivors & asked
}

// lookUp answers a checker's question.
func (s *Space) lookUp(made lookup.Set, alpha engine.Decision, pool lookup.Set) engine.Answer {
	i := s.position(alpha)
	answer, known := s.lookups.answers[i].get(made, pool)
	if !known {
		*answer = none
		if c, found := s.table.Counterargument(made, i, pool); found {
			*answer = s.worded(c)
		}
	}
	return *answer
}

// worded puts each counterargument into words only once.
func (s *Space) worded(counterargument lookup.Set) engine.Answer {
	const mostKept = 1 << 14
	known := s.lookups.worded
	answer, ok := known[counterargument]
	if !ok {
		if len(known) == mostKept {
			clear(known)
		}
		answer = s.possible(s.listWord(counterargument))
		known[counterargument] = answer
	}
	return answer
}

// applyTable is [exclusion.apply].
func (x *exclusion) applyTable(y []engine.Decision, pool lookup.Set) (engine.Exclusion, bool) {
	var survivors lookup.Set
	for _, alpha := range y {
		survivors |= x.survivors(alpha, pool)
	}
	// A counterargument survives itself, so without survivors there is none.
	excluded := word(x.candidates) &^ survivors
	if survivors == 0 || excluded == 0 {
		return engine.Exclusion{}, false
	}
	return engine.Exclusion{Y: y, Spans: x.spans(nil, func(i int) bool { return excluded.Has(lookup.Of(i)) })}, true
}

// worthTrying returns the candidates for P11. With a table it leaves out those that fewer
// than two queries exclude even in the smallest pool.
func (x *exclusion) worthTrying(queries []engine.Decision) *bitset.BitSet {
	if x.table == nil {
		return x.candidates
	}
	pool := word(x.poolOf(queries))
	var once, twice lookup.Set
	for _, alpha := range queries {
		excluded := word(x.candidates) &^ x.survivors(alpha, pool)
		twice |= once & excluded
		once |= excluded
	}
	return bitset.From([]uint64{uint64(twice)})
}
