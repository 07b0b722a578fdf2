package nogood

import "slices"

// An analysis turns a failure into a nogood.
type analysis struct {
	failure []literal // that hold, and cannot all
	marks   []mark    // by change
	marked  []int32   // the changes whose marks are to be cleared
	pending int       // how many needed changes are of the last level
	earlier []int32   // the needed changes of other levels
	// strongest has, by endpoint, the last of its changes that is in the nogood, or none.
	strongest []int32
	stack     []literal // of reasons
}

// A mark is what is known about a change.
type mark struct {
	needed bool
	value  int32 // up to which it is needed
	// The nogood implies the change up to the value implied, and not from the value free on.
	tried         bool
	implied, free int32
}

// deepest is how many reasons back the test for an implied literal goes.
const deepest = 20

// raise makes a literal hold that does not yet, or fails.
func (s *Search) raise(l literal, why cause) bool {
	if s.fails(l) {
		return s.fail(l, why)
	}
	s.set(l, why)
	return true
}

// fail notes that a literal is forced which fails, and returns false.
func (s *Search) fail(l literal, why cause) bool {
	s.failure = s.reasons(append(s.failure[:0], l.not()), l, why, int32(len(s.log)))
	return false
}

// reasons appends literals that held before a place in the log, and force another.
func (s *Search) reasons(buf []literal, l literal, why cause, before int32) []literal {
	switch why.kind {
	case byArc:
		a := &s.arcs[why.index]
		return append(buf, literal{a.source, l.value - a.delay}, a.condition)
	case byNoRoom:
		a := &s.arcs[why.index]
		return append(buf, literal{a.source, why.time}, literal{a.target, why.time + a.delay}.not())
	case byClause:
		c := &s.clauses[why.index]
		c.used = s.failures
		for _, other := range c.literals {
			if other.endpoint != l.endpoint {
				buf = append(buf, other.not())
			}
		}
		return buf
	case byLoad:
		return s.loads[why.index].reasons(s, buf, l.not(), before)
	case byBreak:
		return s.blocked[why.index].reasons(buf, l, why.time)
	case bySum:
		return s.sumReasons(buf, why.index, before)
	default:
		return s.timetableReasons(buf, l, why, before)
	}
}

// needed returns the part of a change that the nogood needs.
func (s *Search) needed(i int32) literal { return literal{s.log[i].endpoint, s.marks[i].value} }

// need marks the changes that made some literals hold.
func (s *Search) need(literals []literal) {
	s.work += 50 * len(literals)
	for _, l := range literals {
		i := s.since(l)
		if i == none {
			continue
		}
		m := &s.marks[i]
		if m.needed {
			m.value = max(m.value, l.value)
			continue
		}
		*m = mark{needed: true, value: l.value}
		s.marked = append(s.marked, i)
		s.bump(l)
		if s.log[i].level == s.level() {
			s.pending++
		} else {
			s.earlier = append(s.earlier, i)
		}
	}
}

// learn adds a nogood for the failure, and takes back assumptions until it forces a
// literal. It reports false if the failure rests on no assumption.
func (s *Search) learn() bool {
	level := int32(0)
	for _, l := range s.failure {
		if i := s.since(l); i != none {
			level = max(level, s.log[i].level)
		}
	}
	if level == 0 {
		return false
	}
	s.backtrack(level)
	s.failures++
	last := s.resolve()
	s.shorten(last)
	s.addNogood(last)
	s.fade()
	return true
}

// resolve replaces the changes of the last level by their reasons, until one is left:
// the first unique implication point.
func (s *Search) resolve() int32 {
	if len(s.marks) < len(s.log) {
		s.marks = make([]mark, 2*len(s.log))
	}
	s.earlier, s.pending = s.earlier[:0], 0
	s.need(s.failure)
	for i := int32(len(s.log) - 1); ; i-- {
		if !s.marks[i].needed {
			continue
		}
		s.pending--
		if s.pending == 0 {
			return i
		}
		s.stack = s.reasons(s.stack[:0], s.needed(i), s.log[i].cause, i)
		s.need(s.stack)
	}
}

// shorten leaves out of the nogood what the rest of it implies.
func (s *Search) shorten(last int32) {
	s.strongest[s.log[last].endpoint] = last
	for _, i := range s.earlier {
		e := s.log[i].endpoint
		s.strongest[e] = max(s.strongest[e], i)
	}
	s.earlier = slices.DeleteFunc(s.earlier, func(i int32) bool {
		return s.strongest[s.log[i].endpoint] != i || s.isImplied(i, s.marks[i].value, deepest)
	})
}

// isImplied reports whether earlier literals of the nogood force a change up to a value.
func (s *Search) isImplied(i, value int32, depth int) bool {
	c, m := &s.log[i], &s.marks[i]
	if !m.tried {
		m.tried = true
		m.implied, m.free = c.from, c.to+1
		s.marked = append(s.marked, i)
	}
	switch {
	case value <= m.implied:
		return true
	case value >= m.free || c.cause.kind == assumed || depth == 0:
		return false
	}
	base := len(s.stack)
	s.stack = s.reasons(s.stack, literal{c.endpoint, value}, c.cause, i)
	implied := true
	for k := base; implied && k < len(s.stack); k++ {
		l := s.stack[k]
		s.work += 50
		if in := s.strongest[l.endpoint]; in != none && in < i && s.marks[in].value >= l.value {
			continue
		}
		j := s.since(l)
		implied = j == none || s.isImplied(j, l.value, depth-1)
	}
	s.stack = s.stack[:base]
	if implied {
		m.implied = value
	} else {
		m.free = value
	}
	return implied
}

// addNogood ends the analysis.
func (s *Search) addNogood(last int32) {
	slices.Sort(s.earlier)
	c := clause{literals: make([]literal, 0, len(s.earlier)+1), used: s.failures}
	level := int32(none)
	for _, i := range slices.Backward(append(s.earlier, last)) {
		c.literals = append(c.literals, s.needed(i).not())
		if s.log[i].level != level {
			level = s.log[i].level
			c.levels++
		}
	}
	for _, i := range s.marked {
		s.marks[i], s.strongest[s.log[i].endpoint] = mark{}, none
	}
	s.marked = s.marked[:0]
	if len(s.earlier) == 0 {
		s.backtrack(0)
		s.set(c.literals[0], cause{})
		return
	}
	s.backtrack(s.log[slices.Max(s.earlier)].level)
	s.set(c.literals[0], cause{kind: byClause, index: s.addClause(c)})
}
