package questions

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A state is (A, Q, U) under examination. After its first error, what its methods
// return means nothing.
type state struct {
	*Master
	engine.State
	ctx    context.Context
	firsts []engine.Decision // of each family in Q ∪ U
	best   []engine.Decision
	known  map[engine.Decision][][]engine.Decision // counterarguments found so far
	work   int                                     // left, in consistency tests
	err    error
}

// The work that one question may take, and what a call of the judge counts for.
const maxWork, judgeWork = 60_000, 100

func (m *Master) examine(ctx context.Context, at engine.State) *state {
	s := &state{Master: m, State: at, ctx: ctx, known: map[engine.Decision][][]engine.Decision{}, work: maxWork}
	spans := slices.Concat(at.Q, at.U)
	slices.SortFunc(spans, func(a, b engine.Span) int {
		return cmp.Or(cmp.Compare(a.Family, b.Family), cmp.Compare(a.From, b.From))
	})
	for _, span := range slices.CompactFunc(spans, func(a, b engine.Span) bool { return a.Family == b.Family }) {
		s.firsts = append(s.firsts, span.First())
	}
	s.best = lists.Filter(s.firsts, func(d engine.Decision) bool { return !s.worse(d, s.firsts) })
	return s
}

func (s *state) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *state) spend(work int) {
	s.work -= work
	if s.work < 0 {
		s.fail(errUndecided)
	}
	s.fail(s.ctx.Err())
}

// worse reports whether d is in succ(y).
func (s *state) worse(d engine.Decision, y []engine.Decision) bool {
	return slices.ContainsFunc(y, func(b engine.Decision) bool { return s.Better(b, d) })
}

// allows reports whether Γ ∪ A is consistent with some more decisions.
func (s *state) allows(more ...engine.Decision) bool {
	s.spend(1)
	return s.Consistent(slices.Concat(s.A, more))
}

func contains(set []engine.Span, d engine.Decision) bool {
	return slices.ContainsFunc(set, func(span engine.Span) bool { return span.Contains(d) })
}

func (s *state) bestIn(set []engine.Span) []engine.Decision {
	return lists.Filter(s.best, func(d engine.Decision) bool { return contains(set, d) })
}

func (s *state) members(spans []engine.Span) []engine.Decision {
	all := s.Members(spans...)
	if s.Ranges != nil && len(all) > byhand.Many {
		s.fail(errUndecided)
		return nil
	}
	return all
}

func (s *state) queries() []engine.Decision {
	if s.Ranges != nil && slices.ContainsFunc(s.Q, func(span engine.Span) bool { return span.To >= engine.Infinity }) {
		s.fail(errUndecided)
	}
	return s.members(s.Q)
}

// pool returns U − succ(y), without alpha.
func (s *state) pool(alpha engine.Decision, y []engine.Decision) []engine.Span {
	if s.Ranges != nil {
		return s.Ranges.Pool(s.State, alpha, y)
	}
	return engine.Spans(lists.Filter(s.Members(s.U...), func(d engine.Decision) bool { return d != alpha && !s.worse(d, y) }))
}

// excludable lists the decisions of U that P8 and P11 could move.
func (s *state) excludable(queries []engine.Decision) []engine.Decision {
	if s.Ranges == nil {
		return s.Members(s.U...)
	}
	all := s.members(s.Ranges.Excludable(s.State, queries))
	slices.SortStableFunc(all, func(a, b engine.Decision) int { return a.Value - b.Value })
	return all
}

// counterargument looks in U − succ(y) for a live counterargument to alpha that
// leaves beta, if given, consistent.
func (s *state) counterargument(alpha engine.Decision, y []engine.Decision, beta *engine.Decision) ([]engine.Decision, bool) {
	var spare []engine.Decision
	if beta != nil {
		spare = append(spare, *beta)
		if !s.allows(*beta) {
			return nil, false
		}
	}
	for _, c := range s.known[alpha] {
		if !slices.ContainsFunc(c, func(d engine.Decision) bool { return s.worse(d, y) }) && s.allows(slices.Concat(c, spare)...) {
			return c, true
		}
	}
	c, found := []engine.Decision(nil), !s.allows(alpha)
	if !found {
		c, found = s.ask(engine.Question{Decision: alpha, Y: y, Made: s.A, Pool: s.pool(alpha, y)}, spare)
	}
	if found {
		s.known[alpha] = append(s.known[alpha], c)
	}
	return c, found
}

func (s *state) ask(q engine.Question, spare []engine.Decision) ([]engine.Decision, bool) {
	s.spend(judgeWork)
	var answer engine.Answer
	var err error
	if len(spare) == 0 {
		answer, err = s.judge.Check(s.ctx, q)
	} else {
		answer, _, err = s.judge.Spares(s.ctx, q, spare[0].Span())
	}
	s.fail(err)
	switch {
	case answer.Undecided && s.Ranges != nil:
		// The exact checker leaves out decisions whose predecessors are not made.
		pool := s.members(q.Pool)
		slices.SortStableFunc(pool, func(a, b engine.Decision) int { return a.Value - b.Value })
		return s.extend(q.Decision, nil, pool, spare)
	case answer.Undecided:
		s.fail(errUndecided)
	}
	return answer.Counterargument, answer.Possible
}

// extend tries the ways to grow c into a counterargument, in order of time.
func (s *state) extend(alpha engine.Decision, c, pool, spare []engine.Decision) ([]engine.Decision, bool) {
	for i, d := range pool {
		if s.err != nil {
			break
		}
		more := append(slices.Clip(c), d)
		if !s.Ranges.Ready(d, slices.Concat(s.A, c)) || !s.allows(slices.Concat(more, spare)...) {
			continue
		}
		if !s.allows(append(slices.Clip(more), alpha)...) {
			return more, true
		}
		if found, ok := s.extend(alpha, more, pool[i+1:], spare); ok {
			return found, true
		}
	}
	return nil, false
}
