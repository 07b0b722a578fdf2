package explicit

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

func (s *Space) finder(ctx context.Context, budget int) *finder {
	meter, _ := s.problem.Theory.(Meter)
	return &finder{ctx: ctx, theory: s.problem.Theory, meter: meter, budget: budget}
}

// Check looks for a live counterargument to alpha in U − succ(y). It is exact
// within [Problem.Budget], and the counterargument it returns is minimal.
func (s *Space) Check(alpha engine.Decision, y []engine.Decision) engine.Answer {
	if s.table != nil {
		return s.lookUp(word(s.in[Made]), alpha, s.poolWord(y))
	}
	if s.shortcut != nil {
		if answer := s.byShortcut().Check(alpha, y); answer.Possible {
			return answer
		}
	} else if answer, found := s.checkInPart(alpha, y); found {
		return answer
	}
	return s.checkWhole(alpha, y)
}

func (s *Space) checkWhole(alpha engine.Decision, y []engine.Decision) engine.Answer {
	pool := s.pool(y).Clear(uint(s.position(alpha)))
	key := binary.AppendUvarint(nil, uint64(s.position(alpha)))
	for _, word := range pool.Words() {
		key = binary.AppendUvarint(key, word)
	}
	answer, ok := s.answers[string(key)]
	if !ok {
		answer = s.answer(s.finder(context.Background(), s.problem.Budget), s.made, alpha, s.list(pool))
		s.answers[string(key)] = answer
	}
	return answer
}

// Exact returns the checker of [Space.Check] for any question about the
// problem, with a hundred times the budget. It neither reads nor changes the
// state, but shares the theory with the space.
func (s *Space) Exact() engine.Checker {
	return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
		pool := s.Members(q.Pool...)
		if s.table != nil && s.Consistent(q.Made) {
			return s.lookUp(s.wordOf(q.Made), q.Decision, s.wordOf(pool)), ctx.Err()
		}
		slices.SortFunc(pool, s.byPosition)
		answer := engine.Answer{Possible: true, Undecided: true}
		// Within fails only with the context's error.
		_ = s.Within(ctx, func() { answer = s.answer(s.finder(ctx, 100*s.problem.Budget), q.Made, q.Decision, pool) })
		return answer, ctx.Err()
	})
}

func (s *Space) answer(f *finder, made []engine.Decision, alpha engine.Decision, pool []engine.Decision) engine.Answer {
	c, found := f.counterargument(made, alpha, pool, nil)
	switch {
	case found:
		return s.possible(slices.SortedFunc(slices.Values(c), s.byPosition))
	case f.spent():
		return engine.Answer{
			Possible: true, Undecided: true,
			Why: `undecided: an exact answer would take too long, so "possible"`,
		}
	}
	return none
}

var none = engine.Answer{Why: "nothing in the pool that can still be made refutes it"}

func (s *Space) possible(counterargument []engine.Decision) engine.Answer {
	if len(counterargument) == 0 {
		return engine.Answer{Possible: true, Why: "A already refutes it"}
	}
	w := writer{name: s.Name}
	return engine.Answer{Possible: true, Counterargument: slices.Clip(counterargument), Why: w.together(counterargument) + " would refute it"}
}

// shrink is [finder.shrink] whatever it costs.
func (s *Space) shrink(base, from []engine.Decision) []engine.Decision {
	return s.finder(context.Background(), math.MaxInt).shrink(base, from)
}

// Refuters returns a minimal set of made decisions that is inconsistent with d,
// which is empty if Γ alone is. It reports false if A is consistent with d.
func (s *Space) Refuters(d engine.Decision) ([]engine.Decision, bool) {
	if s.Status(d) == Made || s.fit(s.position(d)) {
		return nil, false
	}
	return s.shrink([]engine.Decision{d}, s.Made()), true
}

// MinimalConflict returns a minimal conflict among the decisions, favouring the
// early ones, or nil if they are consistent.
func (s *Space) MinimalConflict(among []engine.Decision) []engine.Decision {
	if s.Consistent(among) {
		return nil
	}
	return slices.Clone(s.shrink(nil, among))
}
