package logic

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"sort"
	"sync"

	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// checkFacts finds a model of the facts, or the first fact with which there is none.
func (c *program) checkFacts(ctx context.Context) error {
	var err error
	c.model, err = modelOf(ctx, c.clauses[:c.factEnds[len(c.factEnds)-1]], c.vars)
	if c.model != nil || err != nil {
		return err
	}
	i := sort.Search(len(c.source.Facts)-1, func(i int) bool {
		result, _ := sat.Solve(ctx, c.clauses[:c.factEnds[i+1]], c.vars)
		return result.Model == nil
	})
	switch {
	case ctx.Err() != nil:
		return fault(Facts, -1, "the facts are inconsistent")
	case i == 0:
		return fault(Facts, i, "the facts are inconsistent: %s can never hold", quote(c.source.Facts[i]))
	}
	return fault(Facts, i, "the facts are inconsistent: %s cannot hold together with those before it", quote(c.source.Facts[i]))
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
