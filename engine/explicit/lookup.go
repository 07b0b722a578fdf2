package explicit

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/table"
)

// This file answers from the theory's table, if it has one, what the finder would
// otherwise search for. Every set of the space is then one word.

func word(set *bitset.BitSet) table.Set { return table.Set(set.Words()[0]) }

func (s *Space) wordOf(decisions []engine.Decision) (set table.Set) {
	for _, d := range decisions {
		set |= table.Of(s.position(d))
	}
	return set
}

func (s *Space) listWord(set table.Set) (all []engine.Decision) {
	for i := range set.Members() {
		all = append(all, s.problem.Decisions[i])
	}
	return all
}

// poolWord is U − succ(y).
func (s *Space) poolWord(y []engine.Decision) table.Set {
	pool := word(s.in[Unexplored])
	for _, d := range y {
		pool &^= word(s.worse(s.position(d)))
	}
	return pool
}

// A memo is the last question about a decision, and its result. A step asks the same
// for several rules, and so do the next steps until a decision is made.
type memo[T any] struct {
	known      bool
	made, pool table.Set
	result     T
}

func (m *memo[T]) has(made, pool table.Set) bool { return m.known && m.made == made && m.pool == pool }

// lookups is what a space with a table remembers.
type lookups struct {
	answers   [table.MaxDecisions]memo[engine.Answer]
	survivors [table.MaxDecisions]memo[survival]
	worded    map[table.Set]engine.Answer // by counterargument
}

type survival struct{ asked, survivors table.Set }

// survivors returns what of U some counterargument to alpha in the pool leaves consistent.
func (s *Space) survivors(alpha engine.Decision, pool table.Set) table.Set {
	i, made := s.position(alpha), word(s.in[Made])
	asked, last := word(s.in[Unexplored]), &s.lookups.survivors[i]
	if !last.has(made, pool) || !last.result.asked.Has(asked) {
		*last = memo[survival]{true, made, pool, survival{asked, s.table.Survivors(made, i, pool, asked)}}
	}
	return last.result.survivors & asked
}

// lookUp answers a checker's question.
func (s *Space) lookUp(made table.Set, alpha engine.Decision, pool table.Set) engine.Answer {
	i := s.position(alpha)
	last := &s.lookups.answers[i]
	if last.has(made, pool) {
		return last.result
	}
	answer := none
	if c, found := s.table.Counterargument(made, i, pool); found {
		answer = s.worded(c)
	}
	*last = memo[engine.Answer]{true, made, pool, answer}
	return answer
}

// worded puts each counterargument into words only once.
func (s *Space) worded(counterargument table.Set) engine.Answer {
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
func (x *exclusion) applyTable(y []engine.Decision, pool table.Set) (engine.Exclusion, bool) {
	var survivors table.Set
	for _, alpha := range y {
		survivors |= x.survivors(alpha, pool)
	}
	// A counterargument survives itself, so without survivors there is none.
	excluded := word(x.candidates) &^ survivors
	if survivors == 0 || excluded == 0 {
		return engine.Exclusion{}, false
	}
	return engine.Exclusion{Y: y, Spans: x.spans(nil, func(i int) bool { return excluded.Has(table.Of(i)) })}, true
}
