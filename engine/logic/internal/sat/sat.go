// Package sat is a small clause-learning SAT solver. Unlike the libraries at hand it
// can be stopped and shares nothing between calls, and it counts its work, which
// depends on the clauses alone.
package sat

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A Result is the outcome of [Solve].
type Result struct {
	Model []bool // variable v at index v-1; nil if there is none
	Work  int    // visits to clauses
}

const (
	graceWork     = 10_000 // easy clauses are solved whatever the context
	restartUnit   = 100    // conflicts
	activityDecay = 0.95   // at each conflict
	keptLevels    = 2      // a learnt clause over so few levels is never forgotten
)

// Solve looks for a model of clauses in DIMACS numbering. None of them may repeat a
// variable. The error is that of ctx.
func Solve(ctx context.Context, clauses [][]int, vars int) (Result, error) {
	s := New(vars)
	for _, c := range clauses {
		if !s.add(c) {
			return Result{Work: s.work}, nil
		}
	}
	found, err := s.search(ctx, graceWork)
	switch {
	case err != nil:
		return Result{}, err
	case found:
		return Result{slices.Clone(s.phase), s.work}, nil
	}
	return Result{Work: s.work}, nil
}

// search looks for a model in which the assumptions hold. It heeds ctx past some work.
func (s *Solver) search(ctx context.Context, grace int) (bool, error) {
	for round := 1; ; round++ {
		for conflicts := 0; conflicts < restartUnit*luby(round); conflicts++ {
			if s.work > grace && ctx.Err() != nil {
				return false, ctx.Err()
			}
			if s.work+s.guesses > s.limit {
				return false, errLimit
			}
			conflict, complete := s.decideUntilConflict()
			switch {
			case conflict == nil:
				return complete, nil
			case len(s.levelStarts) == 0:
				s.refuted = true
				return false, nil
			}
			s.learn(conflict)
		}
		s.backjump(0)
		if len(s.learnt) > s.maxLearnt {
			s.forget()
			s.maxLearnt += s.maxLearnt / 10
		}
	}
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, …
func luby(i int) int {
	size := 1
	for size < i {
		size = 2*size + 1
	}
	if size == i {
		return (size + 1) / 2
	}
	return luby(i - size/2)
}

// A literal is 2(v-1) for variable v, and one more for its negation.
type literal int32

func literalOf(dimacs int) literal { return literal(max(2*dimacs-2, -2*dimacs-1)) }

func (l literal) not() literal  { return l ^ 1 }
func (l literal) variable() int { return int(l >> 1) }

// A clause watches its first two literals. As a reason, it implies the first.
type clause struct {
	lits      []literal
	levels    int // how many it spanned when it was learnt
	forgotten bool
}

// A watch need not look at its clause while the other literal is true.
type watch struct {
	clause *clause
	other  literal
}

// A Solver answers many questions about one growing set of clauses.
type Solver struct {
	isTrue  []bool    // by literal
	watches [][]watch // by literal
	learnt  []*clause

	maxLearnt   int
	refuted     bool      // the clauses have no model
	assumptions []literal // a level each, from the first

	// By variable:
	level  []int
	reason []*clause
	phase  []bool // the last value
	seen   []bool
	order  order

	trail       []literal
	propagated  int
	levelStarts []int
	work        int
	guesses     int
	limit       int // on those two together
}

// New returns a solver without clauses.
func New(vars int) *Solver {
	return &Solver{
		maxLearnt: 2000, limit: math.MaxInt,
		isTrue: make([]bool, 2*vars), watches: make([][]watch, 2*vars),
		level: make([]int, vars), reason: make([]*clause, vars),
		phase: make([]bool, vars), seen: make([]bool, vars), order: newOrder(vars),
	}
}

// add reports false if the clause is empty or contradicts an earlier unit clause.
func (s *Solver) add(dimacs []int) bool {
	s.work++
	lits := make([]literal, len(dimacs))
	for i, lit := range dimacs {
		lits[i] = literalOf(lit)
	}
	switch {
	case len(lits) > 1:
		s.watch(&clause{lits: lits})
	case len(lits) == 0 || s.isTrue[lits[0].not()]:
		return false
	case !s.isTrue[lits[0]]:
		s.assign(lits[0], nil)
	}
	return true
}

func (s *Solver) watch(c *clause) {
	a, b := c.lits[0], c.lits[1]
	s.watches[a] = append(s.watches[a], watch{c, b})
	s.watches[b] = append(s.watches[b], watch{c, a})
}

func (s *Solver) assign(l literal, reason *clause) {
	v := l.variable()
	s.isTrue[l] = true
	s.phase[v] = l&1 == 0
	s.level[v] = len(s.levelStarts)
	s.reason[v] = reason
	s.trail = append(s.trail, l)
}

// decideUntilConflict returns a false clause. Without one, either every variable has a
// value or an assumption is false.
func (s *Solver) decideUntilConflict() (conflict *clause, complete bool) {
	for {
		for ; s.propagated < len(s.trail); s.propagated++ {
			if conflict := s.propagate(s.trail[s.propagated].not()); conflict != nil {
				return conflict, false
			}
		}
		if level := len(s.levelStarts); level < len(s.assumptions) {
			l := s.assumptions[level]
			if s.isTrue[l.not()] {
				return nil, false
			}
			s.levelStarts = append(s.levelStarts, len(s.trail))
			if !s.isTrue[l] {
				s.assign(l, nil)
			}
			continue
		}
		if len(s.trail) == len(s.level) {
			return nil, true
		}
		v := s.order.takeMostActive()
		s.guesses++
		l := literal(2 * v)
		if s.isTrue[l] || s.isTrue[l.not()] {
			continue
		}
		if !s.phase[v] {
			l = l.not()
		}
		s.levelStarts = append(s.levelStarts, len(s.trail))
		s.assign(l, nil)
	}
}

// propagate visits the clauses that watch a literal which has become false.
func (s *Solver) propagate(falsified literal) (conflict *clause) {
	kept := s.watches[falsified][:0]
	for _, w := range s.watches[falsified] {
		if conflict != nil || s.isTrue[w.other] {
			kept = append(kept, w)
			continue
		}
		s.work++
		if w.clause.forgotten || s.moveWatch(w.clause, falsified) {
			continue
		}
		first := w.clause.lits[0]
		kept = append(kept, watch{w.clause, first})
		switch {
		case s.isTrue[first.not()]:
			conflict = w.clause
		case !s.isTrue[first]:
			s.assign(first, w.clause)
		}
	}
	s.watches[falsified] = kept
	return conflict
}

// moveWatch puts the false literal second, and replaces it by a better one if it can.
func (s *Solver) moveWatch(c *clause, falsified literal) bool {
	lits := c.lits
	if lits[0] == falsified {
		lits[0], lits[1] = lits[1], lits[0]
	}
	for i := 2; i < len(lits) && !s.isTrue[lits[0]]; i++ {
		if !s.isTrue[lits[i].not()] {
			lits[1], lits[i] = lits[i], lits[1]
			s.watches[lits[1]] = append(s.watches[lits[1]], watch{c, lits[0]})
			return true
		}
	}
	return false
}

// learn adds the clause of a conflict's first unique implication point, and jumps back
// to where that clause implies a literal.
func (s *Solver) learn(conflict *clause) {
	lits := s.analyze(conflict)
	s.order.decay()
	if len(lits) == 1 {
		s.backjump(0)
		s.assign(lits[0], nil)
		return
	}
	slices.SortFunc(lits, func(a, b literal) int { return cmp.Compare(s.level[b.variable()], s.level[a.variable()]) })
	c := &clause{lits: lits, levels: 1}
	for i, l := range lits[1:] {
		if s.level[l.variable()] != s.level[lits[i].variable()] {
			c.levels++
		}
	}
	s.backjump(s.level[lits[1].variable()])
	s.watch(c)
	s.learnt = append(s.learnt, c)
	s.assign(lits[0], c)
}

// analyze resolves until one literal of the last level is left, which it puts first.
func (s *Solver) analyze(conflict *clause) []literal {
	var earlier []literal
	open := 0 // literals of the last level still to resolve
	next := len(s.trail)
	for causes := conflict.lits; ; causes = s.reason[s.trail[next].variable()].lits[1:] {
		for _, l := range causes {
			v := l.variable()
			if s.seen[v] || s.level[v] == 0 {
				continue
			}
			s.seen[v] = true
			s.order.bump(v)
			if s.level[v] == len(s.levelStarts) {
				open++
			} else {
				earlier = append(earlier, l)
			}
		}
		next--
		for !s.seen[s.trail[next].variable()] {
			next--
		}
		s.seen[s.trail[next].variable()] = false
		open--
		if open == 0 {
			break
		}
	}
	lits := []literal{s.trail[next].not()}
	for _, l := range earlier {
		if !s.followsFromSeen(l) {
			lits = append(lits, l)
		}
	}
	for _, l := range earlier {
		s.seen[l.variable()] = false
	}
	return lits
}

func (s *Solver) followsFromSeen(l literal) bool {
	reason := s.reason[l.variable()]
	return reason != nil && !slices.ContainsFunc(reason.lits[1:], func(cause literal) bool {
		return !s.seen[cause.variable()] && s.level[cause.variable()] > 0
	})
}

func (s *Solver) backjump(level int) {
	if level == len(s.levelStarts) {
		return
	}
	start := s.levelStarts[level]
	for _, l := range s.trail[start:] {
		s.isTrue[l] = false
		s.order.add(l.variable())
	}
	s.trail = s.trail[:start]
	s.propagated = start
	s.levelStarts = s.levelStarts[:level]
}

// forget drops the half of the learnt clauses that span the most levels.
func (s *Solver) forget() {
	slices.SortStableFunc(s.learnt, func(a, b *clause) int { return cmp.Compare(a.levels, b.levels) })
	for _, c := range s.learnt[len(s.learnt)/2:] {
		c.forgotten = c.levels > keptLevels
	}
	s.learnt = slices.DeleteFunc(s.learnt, func(c *clause) bool { return c.forgotten })
}
