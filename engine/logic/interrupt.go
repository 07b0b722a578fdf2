package logic

import (
	"context"

	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// An interruption unwinds a consistency test, and the search for a rule or a sentence
// around it, up to Within. So nothing is ever concluded from a test that was cut short.
type interruption struct{ err error }

// graceWork is the visits to clauses that a call of Within may spend whatever its
// context. It lets the last step of a stopped run be explained.
const graceWork = 1_000_000

// Within implements [engine.Interruptible].
func (t *theory) Within(ctx context.Context, f func()) error {
	outer := t.ctx
	t.ctx, t.spent = ctx, 0
	defer func() { t.ctx = outer }()
	return interruptible(f)
}

// interruptible calls f, and returns the error of the context that has ended it, if any.
func interruptible(f func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case interruption:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	f()
	return nil
}

// stopIf leaves the call of interruptible on an error of a context.
func stopIf(err error) {
	if err != nil {
		panic(interruption{err})
	}
}

// solve reports whether a solver has a model with the assumptions.
func solve(ctx context.Context, s *sat.Solver, assumptions ...int) bool {
	found, err := s.Solve(ctx, assumptions)
	stopIf(err)
	return found
}
