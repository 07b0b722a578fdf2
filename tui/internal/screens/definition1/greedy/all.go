package greedy

import (
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// MaxOrders is the most orders that are listed.
const MaxOrders = 5040

// ErrManyOrders means that a puzzle has more.
var ErrManyOrders = fmt.Errorf("this puzzle has more than %d orders", MaxOrders)

// A Group is a preferred solution with orders that give it.
type Group struct {
	Solution []engine.Decision // sorted
	Orders   [][]engine.Decision
}

// Add puts an order into the group of its solution, unless it is there.
func Add(groups []Group, order, solution []engine.Decision) []Group {
	solution = engine.Sorted(solution)
	i := slices.IndexFunc(groups, func(g Group) bool { return slices.Equal(g.Solution, solution) })
	if i < 0 {
		i, groups = len(groups), append(groups, Group{Solution: solution})
	}
	if !slices.ContainsFunc(groups[i].Orders, func(known []engine.Decision) bool { return slices.Equal(known, order) }) {
		groups[i].Orders = append(groups[i].Orders, slices.Clone(order))
	}
	return groups
}

// All returns every total order that respects ≺, grouped by its solution.
func (o *Order) All(ctx context.Context) ([]Group, error) {
	var groups []Group
	count := 0
	var extend func(order, made, rest []engine.Decision) error
	extend = func(order, made, rest []engine.Decision) error {
		if len(rest) == 0 {
			groups = Add(groups, order, made)
			count++
		}
		if count > MaxOrders {
			return ErrManyOrders
		}
		for i, d := range rest {
			if slices.ContainsFunc(rest, func(other engine.Decision) bool { return o.Better(other, d) }) {
				continue
			}
			more := append(slices.Clip(made), d)
			if !o.Consistent(more) {
				more = made
			}
			if err := extend(append(slices.Clip(order), d), more, slices.Concat(rest[:i], rest[i+1:])); err != nil {
				return err
			}
		}
		return ctx.Err()
	}
	err := extend(nil, nil, o.Sequence)
	return groups, err
}
