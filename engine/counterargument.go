package engine

import "slices"

// maxY caps the candidates for the set Y of P9 and P10, since finding it takes
// time quadratic in their number.
const maxY = 64

// findY returns the set Y of a rule, or nil, and whether the argument for it leans
// on the bound.
func (r *round) findY(rule Rule, among []Decision) (y []Decision, bounded bool) {
	if rule == P9 || rule == P10 {
		return r.greatestY(rule, among)
	}
	for i, alpha := range among {
		y := among[i : i+1]
		answer := r.ask(rule, alpha, y)
		if r.err != nil {
			break
		}
		if !answer.Possible {
			return y, answer.Bounded
		}
	}
	return nil, false
}

// greatestY removes members that have a counterargument until none has. Each
// removal can only enlarge the pool, so what is left contains every other Y.
func (r *round) greatestY(rule Rule, among []Decision) (y []Decision, bounded bool) {
	r.yBuf = append(r.yBuf[:0], among[:min(len(among), maxY)]...)
	y = r.yBuf
	passed := 0 // members in a row without a counterargument
	for i := 0; len(y) > 1; i %= len(y) {
		answer := r.ask(rule, y[i], y)
		if r.err != nil {
			break
		}
		if answer.Possible {
			y = slices.Delete(y, i, i+1)
			passed, bounded = 0, false
			continue
		}
		bounded = bounded || answer.Bounded
		passed++
		if passed == len(y) {
			return y, bounded
		}
		i++
	}
	return nil, false
}

// ask puts one question to the checker.
func (r *round) ask(rule Rule, alpha Decision, y []Decision) Answer {
	if r.opts.Checker == nil {
		answer := r.space.Check(alpha, y)
		if r.opts.Calls {
			// Made and Pool wait until someone looks.
			r.callYs = append(r.callYs, y...)
			q := Question{Rule: rule, Decision: alpha, Y: r.callYs[len(r.callYs)-len(y):]}
			r.calls = append(r.calls, Call{q, answer})
		}
		return answer
	}
	q := r.complete(Question{Rule: rule, Decision: alpha, Y: y}, r.space.State().A)
	answer, err := r.opts.Checker.Check(r.ctx, q)
	r.err = err
	if err == nil && r.opts.Calls {
		r.calls = append(r.calls, Call{q, answer})
	}
	return answer
}

// complete fills in the state's part of a question, and detaches it from the
// loop's buffers.
func (l *loop) complete(q Question, made []Decision) Question {
	q.Y = slices.Clone(q.Y)
	q.Made = made
	q.Pool = l.space.Pool(q.Y, nil)
	if l.bound < Infinity {
		q.Bound = new(l.bound)
	}
	return q
}
