package engine

import (
	"context"
)

// maxY caps the candidates for the set Y of P9 and P10, since finding it takes
// time quadratic in their number.
const maxY = 64

// A loop is the body of the paper's while loop: given a state, it finds the rule
// that fires. The live search and every replay go through it.
type loop struct {
	space    Space
	excluder Excluder // these three are nil unless the space is one
	bounder  Bounder
	narrator Narrator
	opts     Options

	progress
	next *Step // what decide found
	last *Step // what apply did; the two swap buffers

	best, queries, y []Decision
	calls            []Call
	callYs           []Decision // backs the Y of calls
}

// progress is the loop's place within a node.
type progress struct {
	steps    int  // taken in this node
	bound    int  // in force
	lower    int  // from the last verdict
	decided  bool // next is up to date
	ended    bool // the node is a finished leaf
	offered  bool // the heuristic has had its turn
	untested bool // a decision was made since the last test for dominance
	thorough bool // the thorough bound test is done
}

// An outsider answers what does not follow from the state. The live search asks
// the space; a replay reads the tree.
type outsider interface {
	propose(context.Context) (value int, ok bool, err error)
	dominated() (by int, ok bool)
}

func newLoop(space Space, opts Options) loop {
	l := loop{space: space, opts: opts, next: &Step{}, last: &Step{}}
	l.excluder, _ = space.(Excluder)
	l.bounder, _ = space.(Bounder)
	l.narrator, _ = space.(Narrator)
	return l
}

// decide sets l.next to the step that follows, without changing (A, Q, U). At a
// choice, that is P5 or P10 with the candidates in Y and no effect yet. After an
// error it may be called again.
//
// Invariant: the preferred solutions of the node that meet Δ and beat the bound
// are those of the current state. The tests keep the order of Figures 1 and 2,
// so that P5 only ever sees a consistent decision.
func (l *loop) decide(ctx context.Context, out outsider) error {
	if l.decided {
		return nil
	}
	l.calls, l.callYs = l.calls[:0], l.callYs[:0]
	if !l.offered {
		value, ok, err := out.propose(ctx)
		if err != nil {
			return err
		}
		if l.offered = true; ok {
			l.fire(Bound, Propose).Value = value
			return nil
		}
	}
	if l.drop(Q, P2) || l.drop(U, P3) {
		return nil
	}
	if l.space.Empty(U) && l.space.Empty(Q) {
		return l.solve(ctx)
	}
	if l.best = l.space.Best(l.best[:0]); len(l.best) == 0 {
		l.queries = l.space.Queries(l.queries[:0])
		l.fail(P4, l.queries)
		return nil
	}
	if _, err := l.prune(ctx, false); l.decided || err != nil {
		return err
	}
	if l.untested {
		l.untested = false
		if by, ok := out.dominated(); ok {
			l.fire(Dominance, Fail).By = by
			return nil
		}
	}
	if err := l.infer(ctx); l.decided || err != nil {
		return err
	}
	if l.bounder != nil && !l.thorough {
		narrowed, err := l.prune(ctx, true)
		if err != nil {
			return err
		}
		if l.thorough = true; l.decided {
			return nil
		}
		// The selection, and the space's own checker, may lean on what the test found.
		l.best = l.space.Best(l.best[:0])
		if narrowed && l.opts.Checker == nil {
			if err := l.infer(ctx); l.decided || err != nil {
				return err
			}
		}
	}
	return l.choose(ctx)
}

// fire starts l.next afresh.
func (l *loop) fire(rule Rule, effect Effect) *Step {
	s := l.next
	*s = Step{Rule: rule, Effect: effect, Bound: l.bound, Decisions: s.Decisions[:0], Y: s.Y[:0]}
	l.decided = true
	return s
}

// fail ends the node for the sake of some queries.
func (l *loop) fail(rule Rule, queries []Decision) *Step {
	s := l.fire(rule, Fail)
	for _, alpha := range queries {
		s.Decisions = append(s.Decisions, alpha.Span())
	}
	return s
}

// drop is P2 and P3.
func (l *loop) drop(from Set, rule Rule) bool {
	spans := l.space.Refuted(from, l.next.Decisions[:0])
	if len(spans) > 0 {
		l.fire(rule, Drop).Decisions = spans
	}
	return l.decided
}

// solve is P1, unless the solution misses Δ or the bound.
func (l *loop) solve(ctx context.Context) error {
	if _, err := l.prune(ctx, false); l.decided || err != nil {
		return err
	}
	s := l.fire(P1, Solve)
	if l.bounder != nil {
		s.Value = l.bounder.Value()
	}
	return nil
}

// prune is the test under Theorem 2. What it rules out goes to Q, where it still
// needs a real counterargument.
func (l *loop) prune(ctx context.Context, thorough bool) (narrowed bool, err error) {
	if l.bounder == nil {
		return false, nil
	}
	v, err := l.bounder.Prune(ctx, l.bound, thorough)
	switch {
	case err != nil:
		return false, err
	case v.Fail:
		l.fire(Bound, Fail)
	case len(v.Hopeless) > 0:
		s := l.fire(Bound, Postpone)
		s.Decisions = append(s.Decisions, v.Hopeless...)
	}
	l.lower = max(l.lower, v.Lower)
	return v.Narrowed, nil
}

// infer tries the rules that need no choice, dead ends first.
func (l *loop) infer(ctx context.Context) error {
	l.queries = l.space.Queries(l.queries[:0])
	for _, try := range [...]struct {
		rule  Rule
		among []Decision
	}{{P6, l.queries}, {P9, l.queries}, {P7, l.best}} {
		y, bounded, err := l.unrefutable(ctx, try.rule, try.among)
		if err != nil {
			return err
		}
		if len(y) == 0 {
			continue
		}
		s := l.fail(try.rule, y)
		s.Y, s.Bounded = append(s.Y, y...), bounded
		if try.rule == P7 {
			s.Effect = Make
		}
		return nil
	}
	if l.excluder == nil || len(l.queries) == 0 {
		return nil
	}
	for _, rule := range [...]Rule{P8, P11} {
		if !l.opts.Rules.Has(rule) {
			continue
		}
		if x, ok := l.excluder.Exclude(rule); ok {
			s := l.fire(rule, Postpone)
			s.Decisions, s.Y, s.Bounded = append(s.Decisions, x.Spans...), append(s.Y, x.Y...), x.Bounded
			break
		}
	}
	return nil
}

// choose is P10 where a set Y is found, and P5 otherwise.
func (l *loop) choose(ctx context.Context) error {
	y, bounded, err := l.unrefutable(ctx, P10, l.best)
	if err != nil {
		return err
	}
	rule := P10
	if len(y) == 0 {
		rule, y = P5, l.best[:1]
	}
	s := l.fire(rule, 0)
	s.Y, s.Bounded = append(s.Y, y...), bounded
	return nil
}

// apply takes the step that decide found, or the branch that was put in its place.
func (l *loop) apply() {
	s := l.next
	for _, span := range s.Postponed() {
		l.space.Postpone(span)
	}
	switch s.Effect {
	case Make:
		l.space.Make(s.Decisions[0].First())
		l.untested = true
	case Drop:
		from := U
		if s.Rule == P2 {
			from = Q
		}
		l.space.Drop(from, s.Decisions)
	case Propose:
		l.bound = s.Value
	case Fail, Solve:
		l.ended = true
	}
	l.steps++
	l.decided = false
	l.next, l.last = l.last, l.next
}
