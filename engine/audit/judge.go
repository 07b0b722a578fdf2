package audit

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A Judge is an exact checker. With "possible" it gives a minimal live
// counterargument, or else marks its answer as undecided.
type Judge interface {
	engine.Checker
	// Spares is Check for counterarguments that leave some decision of beta
	// consistent, which it returns. P8 and P11 claim that there is none.
	Spares(ctx context.Context, q engine.Question, beta engine.Span) (engine.Answer, engine.Decision, error)
}

// An Explicit problem has a finite list of decisions, as the spaces of packages
// explicit and logic do.
type Explicit interface {
	// Consistent reports whether Γ allows the decisions together.
	Consistent([]engine.Decision) bool
	// Members lists the decisions within some spans.
	Members(...engine.Span) []engine.Decision
	// Exact is the problem's own exact checker.
	Exact() engine.Checker
}

// defaultBudget is the number of subsets that [NewJudge] tries for one question.
const defaultBudget = 20_000

// NewJudge returns a judge that tries the subsets of a small pool itself, and so
// is a second opinion on the problem's own checker, to which it leaves the large
// ones. The budget is in subsets a question; 0 means a default.
func NewJudge(problem Explicit, budget int) Judge {
	if budget <= 0 {
		budget = defaultBudget
	}
	return subsets{problem, problem.Exact(), budget, map[engine.Decision][]engine.Decision{}}
}

type subsets struct {
	Explicit
	exact     engine.Checker
	budget    int
	anyRivals map[engine.Decision][]engine.Decision // see rivals
}

const smallPool = 10

func (j subsets) Check(ctx context.Context, q engine.Question) (engine.Answer, error) {
	pool := j.Members(q.Pool...)
	if len(pool) > smallPool {
		return j.exact.Check(ctx, q)
	}
	return j.search(ctx, q, pool, nil)
}

func (j subsets) Spares(ctx context.Context, q engine.Question, beta engine.Span) (answer engine.Answer, spared engine.Decision, err error) {
	pool := j.Members(q.Pool...)
	for _, d := range j.Members(beta) {
		one, err := j.spares(ctx, q, pool, d)
		if err != nil || one.Possible && !one.Undecided {
			return one, d, err
		}
		if one.Undecided {
			answer = one
		}
	}
	return answer, spared, nil
}

func (j subsets) spares(ctx context.Context, q engine.Question, pool []engine.Decision, beta engine.Decision) (engine.Answer, error) {
	with := q
	with.Made = append(slices.Clip(q.Made), beta)
	var fits bool
	err := j.within(ctx, func() { fits = j.Consistent(with.Made) })
	if !fits {
		return engine.Answer{}, err
	}
	if len(pool) > smallPool {
		// What spares beta is still a counterargument once beta is made.
		if answer, err := j.exact.Check(ctx, with); err != nil || !answer.Possible {
			return answer, err
		}
	}
	return j.search(ctx, q, pool, []engine.Decision{beta})
}

// search looks for a counterargument that is consistent with spare.
func (j subsets) search(ctx context.Context, q engine.Question, pool, spare []engine.Decision) (answer engine.Answer, err error) {
	stopped := j.within(ctx, func() { answer, err = j.trySubsets(ctx, q, pool, spare) })
	return answer, cmp.Or(stopped, err)
}

// within lets ctx end a long consistency test.
func (j subsets) within(ctx context.Context, f func()) error {
	if problem, ok := j.Explicit.(engine.Interruptible); ok {
		return problem.Within(ctx, f)
	}
	f()
	return nil
}

func (j subsets) trySubsets(ctx context.Context, q engine.Question, pool, spare []engine.Decision) (engine.Answer, error) {
	allows := func(parts ...[]engine.Decision) bool {
		all := slices.Clone(q.Made)
		for _, d := range slices.Concat(parts...) {
			if !slices.Contains(all, d) {
				all = append(all, d)
			}
		}
		return j.Consistent(all)
	}
	alpha, left := []engine.Decision{q.Decision}, j.budget
	var extend func(c, rest []engine.Decision) ([]engine.Decision, bool)
	extend = func(c, rest []engine.Decision) ([]engine.Decision, bool) {
		left--
		if left < 0 || ctx.Err() != nil || allows(alpha, c, rest) {
			return nil, false
		}
		if !allows(alpha, c) {
			return c, true
		}
		if more := slices.Concat(c, rest[:1]); allows(spare, more) {
			if found, ok := extend(more, rest[1:]); ok {
				return found, true
			}
		}
		return extend(c, rest[1:])
	}
	c, found := extend(nil, slices.DeleteFunc(slices.Clone(pool), func(d engine.Decision) bool {
		return d == q.Decision || !allows(spare, []engine.Decision{d})
	}))
	if !found {
		return engine.Answer{Possible: left < 0, Undecided: left < 0}, ctx.Err()
	}
	for i := len(c) - 1; i >= 0; i-- {
		if rest := slices.Concat(c[:i], c[i+1:]); !allows(alpha, rest) {
			c = rest
		}
	}
	return engine.Answer{Possible: true, Counterargument: c}, nil
}
