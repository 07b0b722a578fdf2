package logic

import "context"

// An interruption unwinds a consistency test, and the search for a rule or a sentence
// around it, up to Within. So nothing is ever concluded from a test that was cut short.
type interruption struct{ err error }

// graceWork is the visits to clauses that a call of Within may spend whatever its
// context. It lets the last step of a stopped run be explained.
const graceWork = 1_000_000

// Within implements [engine.Interruptible].
func (t *theory) Within(ctx context.Context, f func()) (err error) {
	outer := t.ctx
	t.ctx, t.spent = ctx, 0
	defer func() {
		t.ctx = outer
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

// stopIf leaves for Within on an error of its context.
func stopIf(err error) {
	if err != nil {
		panic(interruption{err})
	}
}
