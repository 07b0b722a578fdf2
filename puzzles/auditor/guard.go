package auditor

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// guard makes a Go checker that fails, panics or hangs report the question it was
// asked. Go cannot stop one that hangs: its goroutine is left behind.
func guard(checker engine.Checker, p *puzzles.Puzzle) (engine.Checker, error) {
	timeout, err := execchecker.Timeout()
	if err != nil {
		return nil, err
	}
	type reply struct {
		engine.Answer
		err error
	}
	return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
		replies := make(chan reply, 1)
		go func() {
			r := reply{err: errors.New("ended its goroutine")}
			defer func() {
				if cause := recover(); cause != nil {
					r.err = fmt.Errorf("panicked: %v\n%s", cause, indent(string(debug.Stack()), "    "))
				}
				replies <- r
			}()
			r.Answer, r.err = checker.Check(ctx, q)
			if r.err != nil {
				r.err = fmt.Errorf("failed: %w", r.err)
			}
		}()
		var r reply
		for countdown, waits := execchecker.NewCountdown(timeout), true; waits; {
			select {
			case r = <-replies:
				waits = false
			case <-ctx.Done():
				return engine.Answer{}, ctx.Err()
			case <-countdown.Ticks():
				waits = !countdown.Over()
				r.err = fmt.Errorf("gave no answer within %v", timeout)
			}
		}
		if r.err != nil {
			names, _ := solver.NewSpace(p, puzzles.Settings{}) // it is being searched, so it is valid
			r.err = fmt.Errorf("the checker %w\n  question: %s for %s; made: %s; pool: %s",
				r.err, q.Rule, names.Name(q.Decision.Span()), list(names, engine.Spans(q.Made)), list(names, q.Others()))
		}
		return r.Answer, r.err
	}), nil
}
