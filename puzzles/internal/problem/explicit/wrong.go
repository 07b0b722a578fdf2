package explicit

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// wrongChecker starts from a sound test: there is no counterargument if the decision
// is consistent with A and the whole pool.
func wrongChecker(space *explicit.Space, m problem.Mistake) engine.Checker {
	check := func(q engine.Question) engine.Answer {
		pool := slices.DeleteFunc(space.Members(q.Pool...), func(d engine.Decision) bool { return d == q.Decision })
		refute := func(c ...engine.Decision) bool {
			return !space.Consistent(slices.Concat(q.Made, []engine.Decision{q.Decision}, c))
		}
		switch m {
		case problem.OffByOne:
			return problem.Answer(refute(pool[:max(len(pool)-1, 0)]...), "it is consistent with the pool, as far as the last but one")
		case problem.Pairwise:
			single := slices.ContainsFunc(pool, func(d engine.Decision) bool { return refute(d) })
			return problem.Answer(single, "no single decision of the pool contradicts it")
		default:
			best := slices.DeleteFunc(slices.Clone(pool), func(d engine.Decision) bool {
				return slices.ContainsFunc(pool, func(other engine.Decision) bool { return space.Better(other, d) })
			})
			return problem.Answer(refute(best...), "it is consistent with the best decisions of the pool")
		}
	}
	return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (answer engine.Answer, err error) {
		err = engine.Within(ctx, space, func() { answer = check(q) })
		return answer, err
	})
}
