package engine

import (
	"cmp"
	"context"
)

// A loop is the paper's while loop, made to stop after any step: decide finds the
// rule that fires, and apply changes the state. The live search and every replay go
// through it.
type loop struct {
	space Space
	opts  Options
	// These are nil unless the space is one.
	excluder      Excluder
	bounder       Bounder
	narrator      Narrator
	interruptible Interruptible
	plainSpace    PlainSpace

	progress
	next *Step // what decide found
	last *Step // what apply did; the two swap buffers

	best     []Decision // B ∩ U
	queryBuf []Decision
	yBuf     []Decision
	calls    []Call
	callYs   []Decision // backs the Y of calls
}

// progress is the loop's place within a node.
type progress struct {
	steps   int  // taken in this node
	decided bool // next is up to date
	pruning
}

// A round is one pass through the loop's body. Its tests report whether they have
// ended the round, by firing a step or by an error.
type round struct {
	*loop
	ctx          context.Context
	past         pastSource
	queriesKnown bool
	err          error
}

func newLoop(space Space, opts Options) loop {
	l := loop{space: space, opts: opts, next: &Step{}, last: &Step{}}
	l.excluder, _ = space.(Excluder)
	l.bounder, _ = space.(Bounder)
	l.narrator, _ = space.(Narrator)
	l.interruptible, _ = space.(Interruptible)
	l.plainSpace, _ = space.(PlainSpace)
	return l
}

// decide sets l.next to the step that follows, without changing (A, Q, U). At a
// choice, that is P5 or P10 with the candidates in Y and no effect yet. After an
// error it may be called again.
//
// Invariant: the preferred solutions of the node that meet Δ and beat the bound
// are those of the current state.
func (l *loop) decide(ctx context.Context, past pastSource) error {
	switch {
	case l.decided:
		return nil
	case l.interruptible == nil:
		return l.runRound(ctx, past)
	default:
		return l.runRoundWithin(ctx, past)
	}
}

func (l *loop) runRoundWithin(ctx context.Context, past pastSource) (err error) {
	interrupted := l.interruptible.Within(ctx, func() { err = l.runRound(ctx, past) })
	return cmp.Or(interrupted, err)
}

func (l *loop) runRound(ctx context.Context, past pastSource) error {
	l.calls = l.calls[:0]
	l.callYs = l.callYs[:0]
	r := round{loop: l, ctx: ctx, past: past}
	switch {
	case l.opts.Plain && l.plainSpace == nil:
		r.abort(ErrNotPlain)
	case l.opts.Plain:
		r.plain()
	default:
		_ = r.propose() || r.figure2()
	}
	return r.err
}

func (r *round) abort(err error) bool {
	r.err = err
	return true
}

func (r *round) queries() []Decision {
	if !r.queriesKnown {
		r.queryBuf = r.space.Queries(r.queryBuf[:0])
		r.queriesKnown = true
	}
	return r.queryBuf
}

// fire starts l.next afresh.
func (l *loop) fire(rule Rule, effect Effect) *Step {
	s := l.next
	*s = Step{Rule: rule, Effect: effect, Bound: l.bound, Decisions: s.Decisions[:0], Y: s.Y[:0]}
	l.decided = true
	return s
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
		l.dominanceDue = true
	case Drop:
		from := U
		if s.Rule == P2 {
			from = Q
		}
		l.space.Drop(from, s.Decisions)
	case LeaveOut:
		for _, span := range s.Decisions {
			l.plainSpace.LeaveOut(span)
		}
	case Propose:
		l.bound = s.Value
	}
	l.steps++
	l.decided = false
	l.boundTested = false
	l.next, l.last = l.last, l.next
}
