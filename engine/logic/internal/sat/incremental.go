package sat

import (
	"context"
	"errors"
	"slices"
)

var errLimit = errors.New("the solver has reached its limit")

// Limit makes Solve fail once all its calls together have visited so many clauses and variables.
func (s *Solver) Limit(work int) { s.limit = work }

// Add adds a clause, which must not repeat a variable.
func (s *Solver) Add(clause ...int) {
	s.backjump(0)
	if slices.ContainsFunc(clause, s.Holds) {
		return
	}
	open := slices.DeleteFunc(slices.Clone(clause), func(lit int) bool { return s.Holds(-lit) })
	if !s.add(open) {
		s.refuted = true
	}
}

// Solve reports whether the clauses have a model in which some literals hold. The work on
// those that the last call began with is kept. The error is that of ctx, or of the limit.
func (s *Solver) Solve(ctx context.Context, assumptions []int) (bool, error) {
	if s.refuted {
		return false, nil
	}
	same := 0
	for same < min(len(assumptions), len(s.assumptions), len(s.levelStarts)) && s.assumptions[same] == literalOf(assumptions[same]) {
		same++
	}
	s.backjump(same)
	s.assumptions = s.assumptions[:0]
	for _, lit := range assumptions {
		s.assumptions = append(s.assumptions, literalOf(lit))
	}
	return s.search(ctx, s.work+graceWork)
}

// Prefer makes a literal the first guess for its variable in the next call of Solve.
func (s *Solver) Prefer(lit int) { s.phase[literalOf(lit).variable()] = lit > 0 }

// Holds reports whether a literal is true in the model that Solve has just found.
func (s *Solver) Holds(lit int) bool { return s.isTrue[literalOf(lit)] }

// Forced reports whether a literal holds in that model with no guess, so that the assumptions entail it.
func (s *Solver) Forced(lit int) bool {
	return s.Holds(lit) && s.level[literalOf(lit).variable()] <= len(s.assumptions)
}

// NewVariable adds a variable, and returns it.
func (s *Solver) NewVariable() int {
	s.isTrue = append(s.isTrue, false, false)
	s.watches = append(s.watches, nil, nil)
	s.level = append(s.level, 0)
	s.reason = append(s.reason, nil)
	s.phase = append(s.phase, false)
	s.seen = append(s.seen, false)
	s.order.activity = append(s.order.activity, 0)
	s.order.position = append(s.order.position, -1)
	s.order.add(len(s.level) - 1)
	return len(s.level)
}
