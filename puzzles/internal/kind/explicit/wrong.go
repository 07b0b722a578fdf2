package wrong

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// forLogic starts from a sound test: there is no counterargument if the decision
// is consistent with A and the whole pool.
func (m Mistake) forLogic(space *logic.Space) engine.Checker {
	return engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
		pool := slices.DeleteFunc(space.Members(q.Pool...), func(d engine.Decision) bool { return d == q.Decision })
		refute := func(c ...engine.Decision) bool {
			return !space.Consistent(slices.Concat(q.Made, []engine.Decision{q.Decision}, c))
		}
		switch m {
		case OffByOne:
			return answer(refute(pool[:max(len(pool)-1, 0)]...), "it is consistent with the pool, as far as the last but one"), nil
		case Pairwise:
			single := slices.ContainsFunc(pool, func(d engine.Decision) bool { return refute(d) })
			return answer(single, "no single decision of the pool contradicts it"), nil
		default:
			best := slices.DeleteFunc(slices.Clone(pool), func(d engine.Decision) bool {
				return slices.ContainsFunc(pool, func(other engine.Decision) bool { return space.Better(other, d) })
			})
			return answer(refute(best...), "it is consistent with the best decisions of the pool"), nil
		}
	})
}

func answer(possible bool, whyNot string) engine.Answer {
	if possible {
		return engine.Answer{Possible: true}
	}
	return engine.Answer{Why: whyNot}
}
