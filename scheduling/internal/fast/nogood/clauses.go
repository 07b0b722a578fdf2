package nogood

import (
	"cmp"
	"slices"
)

// A clause says that one of its literals holds: it is a nogood, negated. No two are of
// one endpoint, and the first two are watched.
type clause struct {
	literals []literal
	levels   int // that its literals came from; 0 if it is part of the problem
	used     int // the last failure that it had a part in
}

// A watcher wakes a clause when an endpoint reaches a value.
type watcher struct {
	value, clause int32
	other         literal // of the clause: if it holds there is nothing to do
}

func (s *Search) addClause(c clause) int32 {
	index := int32(len(s.clauses))
	s.clauses = append(s.clauses, c)
	s.watch(index, c.literals[0], c.literals[1])
	s.watch(index, c.literals[1], c.literals[0])
	return index
}

func (s *Search) watch(clause int32, l, other literal) {
	l = l.not()
	s.watchers[l.endpoint] = append(s.watchers[l.endpoint], watcher{l.value, clause, other})
}

// followClauses visits the clauses in which a change has made a watched literal fail.
func (s *Search) followClauses(e endpoint, from, to int32) bool {
	watchers := s.watchers[e]
	s.work += 2 * len(watchers)
	for i := len(watchers) - 1; i >= 0; i-- {
		w := &watchers[i]
		// The value lies outside the change if either difference is negative.
		if (w.value-from-1)|(to-w.value) < 0 || s.holds(w.other) {
			continue
		}
		literals := s.clauses[w.clause].literals
		if literals[0].endpoint == e^1 {
			literals[0], literals[1] = literals[1], literals[0]
		}
		w.other = literals[0]
		s.work += 70
		if s.holds(w.other) {
			continue
		}
		k := 2
		for k < len(literals) && s.fails(literals[k]) {
			k++
		}
		s.work += 3 * k
		if k == len(literals) {
			if !s.raise(w.other, cause{kind: byClause, index: w.clause}) {
				return false
			}
			continue
		}
		literals[1], literals[k] = literals[k], literals[1]
		s.watch(w.clause, literals[1], w.other)
		*w = watchers[len(watchers)-1]
		watchers = watchers[:len(watchers)-1]
		s.watchers[e] = watchers
	}
	return true
}

// forget keeps the clauses of the problem, and so many nogoods: those of few levels that
// were used last. No assumption may be in force.
func (s *Search) forget(keep int) {
	old := slices.DeleteFunc(s.clauses, func(c clause) bool { return slices.ContainsFunc(c.literals, s.holds) })
	const failuresPerLevel = 200
	rank := func(c clause) int {
		if c.levels == 0 {
			return 0
		}
		return s.failures - c.used + failuresPerLevel*c.levels
	}
	slices.SortStableFunc(old, func(a, b clause) int { return cmp.Compare(rank(a), rank(b)) })
	s.clauses = old[:0]
	for e := range s.watchers {
		s.watchers[e] = s.watchers[e][:0]
	}
	for _, c := range old {
		if c.levels > 0 {
			keep--
		}
		if keep < 0 {
			break
		}
		c.literals = slices.DeleteFunc(c.literals, s.fails)
		s.addClause(c)
	}
	s.work += 1000 * len(old)
}
