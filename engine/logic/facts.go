package logic

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"sync"

	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// checkFacts finds a model of the facts, or a minimal set of them that has none.
func (c *program) checkFacts(ctx context.Context) error {
	var err error
	c.model, err = modelOf(ctx, c.clauses[:c.factEnds[len(c.factEnds)-1]], c.vars)
	if c.model != nil || err != nil {
		return err
	}
	var conflict []int
	if interruptible(func() { conflict, _ = c.newExplainer().explain(ctx, nil, nil, nil) }) != nil {
		return fault(Facts, -1, "the facts are inconsistent")
	}
	last := conflict[len(conflict)-1]
	if len(conflict) == 1 {
		return fault(Facts, last, "the facts are inconsistent: %s can never hold", quote(c.source.Facts[last]))
	}
	return fault(Facts, last, "the facts are inconsistent: %s cannot hold together with %s",
		quote(c.source.Facts[last]), quoteAll(at(c.source.Facts, conflict[:len(conflict)-1])))
}

// hardModels keeps the models that were hard to find, by a hash of their clauses. A
// puzzle is compiled again for each space and each save, which take no context.
var hardModels sync.Map

// hardWork is some milliseconds of it.
const hardWork = 200_000

func modelOf(ctx context.Context, clauses [][]int, vars int) ([]bool, error) {
	text := binary.AppendVarint(nil, int64(vars))
	for _, clause := range clauses {
		for _, lit := range clause {
			text = binary.AppendVarint(text, int64(lit))
		}
		text = append(text, 0)
	}
	key := sha256.Sum256(text)
	if model, ok := hardModels.Load(key); ok {
		return model.([]bool), nil
	}
	result, err := sat.Solve(ctx, clauses, vars)
	if result.Model != nil && result.Work > hardWork {
		hardModels.Store(key, result.Model)
	}
	return result.Model, err
}
