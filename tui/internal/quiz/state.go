package quiz

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/spelled"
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
		if a.Family != b.Family {
			return int(a.Family - b.Family)
		}
		return a.From - b.From
	})
	for _, span := range slices.CompactFunc(spans, func(a, b engine.Span) bool { return a.Family == b.Family }) {
		s.firsts = append(s.firsts, span.First())
	}
	for _, d := range s.firsts {
		if !s.worse(d, s.firsts) {
			s.best = append(s.best, d)
		}
	}
	return s
}

func (s *state) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *state) spend(work int) {
	if s.work -= work; s.work < 0 {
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
	return slices.DeleteFunc(slices.Clone(s.best), func(d engine.Decision) bool { return !contains(set, d) })
}

func (s *state) members(spans []engine.Span) []engine.Decision {
	all := s.Members(spans...)
	if s.Ranged() && len(all) > spelled.Many {
		s.fail(errUndecided)
		return nil
	}
	return all
}

func (s *state) queries() []engine.Decision {
	if s.Ranged() && slices.ContainsFunc(s.Q, func(span engine.Span) bool { return span.To >= engine.Infinity }) {
		s.fail(errUndecided)
	}
	return s.members(s.Q)
}

// pool returns U − succ(y), without alpha.
func (s *state) pool(alpha engine.Decision, y []engine.Decision) []engine.Span {
	var pool []engine.Span
	if !s.Ranged() {
		for _, d := range s.Members(s.U...) {
			if d != alpha && !s.worse(d, y) {
				pool = append(pool, d.Span())
			}
		}
		return pool
	}
	for _, span := range s.U {
		if span.First() == alpha || s.isMade(span) {
			continue
		}
		for _, b := range y {
			if span.To = min(span.To, s.Index.Placement(b).End-s.Index.Grain()); b.Family == span.Family {
				span.To = min(span.To, b.Value)
			}
		}
		if span.From <= span.To {
			pool = append(pool, span)
		}
	}
	return pool
}

func (s *state) isMade(span engine.Span) bool {
	activity := s.Index.Range(span).Activity
	return slices.ContainsFunc(s.A, func(d engine.Decision) bool { return s.Index.Placement(d).Activity == activity })
}

// excludable lists the decisions of U that P8 and P11 could move. Among ranges, a
// start that follows all counterarguments is excluded only if a predecessor is
// late or its activity is placed, and then so is the first or the second start.
func (s *state) excludable(queries []engine.Decision) []engine.Decision {
	if !s.Ranged() {
		return s.Members(s.U...)
	}
	limit, reach := 0, 0
	for _, d := range slices.Concat(s.A, queries) {
		limit = max(limit, s.Index.Placement(d).End)
	}
	for _, span := range s.U {
		if span.From < limit {
			reach = max(reach, limit+s.Index.Placement(span.First()).End-span.From)
		}
	}
	spans := slices.Clone(s.U)
	for i := range spans {
		spans[i].To = min(spans[i].To, max(spans[i].From+s.Index.Grain(), reach))
	}
	all := s.members(spans)
	slices.SortStableFunc(all, func(a, b engine.Decision) int { return a.Value - b.Value })
	return all
}

// counterargument looks in U − succ(y) for a live counterargument to alpha that
// leaves beta, if given, consistent.
func (s *state) counterargument(alpha engine.Decision, y []engine.Decision, beta *engine.Decision) ([]engine.Decision, bool) {
	var spare []engine.Decision
	if beta != nil {
		if spare = append(spare, *beta); !s.allows(*beta) {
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
	switch s.fail(err); {
	case answer.Undecided && s.Ranged():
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
		if !s.ready(s.Index.Placement(d).Activity, c) || !s.allows(slices.Concat(more, spare)...) {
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

// ready reports whether A and c place all that an activity waits for.
func (s *state) ready(activity int, c []engine.Decision) bool {
	activities := s.Index.Problem().Activities
	for _, before := range activities[activity].After {
		places := func(d engine.Decision) bool { return s.Index.Placement(d).Activity == before }
		if _, instant := activities[before].Instant(); instant {
			if s.spend(1); s.err != nil || !s.ready(before, c) {
				return false
			}
		} else if !slices.ContainsFunc(s.A, places) && !slices.ContainsFunc(c, places) {
			return false
		}
	}
	return true
}
