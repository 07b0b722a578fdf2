package engine

import (
	"context"
	"slices"
)

// unrefutable looks among some decisions for a set Y of which no member has a
// counterargument in U − succ(Y): a single decision for P6 and P7, and several
// for P9 and P10. It finds none if the rule is off.
func (l *loop) unrefutable(ctx context.Context, rule Rule, among []Decision) (y []Decision, bounded bool, err error) {
	switch {
	case !l.opts.Rules.Has(rule):
		return nil, false, nil
	case rule == P9 || rule == P10:
		return l.greatestY(ctx, rule, among)
	}
	for i, alpha := range among {
		answer, err := l.ask(ctx, rule, alpha, among[i:i+1])
		if err != nil {
			return nil, false, err
		}
		if !answer.Possible {
			return among[i : i+1], answer.Bounded, nil
		}
	}
	return nil, false, nil
}

// greatestY removes members that have a counterargument until none has. Each
// removal can only enlarge the pool, so what is left contains every other Y.
func (l *loop) greatestY(ctx context.Context, rule Rule, among []Decision) (y []Decision, bounded bool, err error) {
	l.y = append(l.y[:0], among[:min(len(among), maxY)]...)
	y = l.y
	for i, passed := 0, 0; len(y) > 1; i %= len(y) {
		answer, err := l.ask(ctx, rule, y[i], y)
		if err != nil {
			return nil, false, err
		}
		if answer.Possible {
			y, passed, bounded = slices.Delete(y, i, i+1), 0, false
			continue
		}
		bounded = bounded || answer.Bounded
		if i, passed = i+1, passed+1; passed == len(y) {
			return y, bounded, nil
		}
	}
	return nil, false, nil
}

// ask puts one question to the checker.
func (l *loop) ask(ctx context.Context, rule Rule, alpha Decision, y []Decision) (Answer, error) {
	if l.opts.Checker == nil {
		answer := l.space.Check(alpha, y)
		if l.opts.Calls {
			// Made and Pool wait until someone looks.
			l.callYs = append(l.callYs, y...)
			q := Question{Rule: rule, Decision: alpha, Y: l.callYs[len(l.callYs)-len(y):]}
			l.calls = append(l.calls, Call{q, answer})
		}
		return answer, nil
	}
	q := l.complete(Question{Rule: rule, Decision: alpha, Y: y}, l.space.State().A)
	answer, err := l.opts.Checker.Check(ctx, q)
	if err == nil && l.opts.Calls {
		l.calls = append(l.calls, Call{q, answer})
	}
	return answer, err
}

// complete fills in the state's part of a question, and detaches it from the
// loop's buffers.
func (l *loop) complete(q Question, made []Decision) Question {
	q.Y, q.Made, q.Pool = slices.Clone(q.Y), made, l.space.Pool(q.Y, nil)
	return q
}
