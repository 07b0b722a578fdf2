package logic

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// An explainer finds the facts behind a contradiction. In its solver each fact holds only
// if it is assumed, as each decision does.
type explainer struct {
	*program
	solver *sat.Solver
	behind map[string][]int // the facts of each conflict so far: a search meets the same ones often
}

func (c *program) newExplainer() *explainer {
	e := &explainer{c, sat.New(c.vars + len(c.source.Facts)), map[string][]int{}}
	ends := c.factEnds
	for _, clause := range slices.Concat(c.clauses[:ends[0]], c.clauses[ends[len(ends)-1]:]) {
		e.solver.Add(clause...)
	}
	for i := range c.source.Facts {
		for _, clause := range c.clauses[ends[i]:ends[i+1]] {
			e.solver.Add(append([]int{-e.factLiteral(i)}, clause...)...)
		}
	}
	return e
}

func (e *explainer) factLiteral(i int) int { return e.vars + 1 + i }

func (e *explainer) factLiterals() []int {
	all := make([]int, len(e.source.Facts))
	for i := range all {
		all[i] = e.factLiteral(i)
	}
	return all
}

// explain returns a minimal set of facts and of some decisions that contradicts the given
// literals, as all of them together must. It does without decisions where it can, and
// favours the facts that speak of little but some names.
func (e *explainer) explain(ctx context.Context, given []int, names []string, among []int) (facts, decisions []int) {
	foreign := make([]int, len(e.source.Facts))
	members := e.factLiterals()
	for i := range foreign {
		for _, name := range e.factNames[i] {
			if names != nil && !slices.Contains(names, name) {
				foreign[i]++
			}
		}
	}
	slices.SortStableFunc(members, func(a, b int) int { return cmp.Compare(foreign[a-e.factLiteral(0)], foreign[b-e.factLiteral(0)]) })
	for _, d := range among {
		members = append(members, d+1)
	}
	needed := engine.MinimalSubset(members, func(part []int) bool {
		for _, lit := range members {
			e.solver.Prefer(-lit)
		}
		return !solve(ctx, e.solver, slices.Concat(given, part)...)
	})
	for _, lit := range slices.Sorted(slices.Values(needed)) {
		if lit > e.vars {
			facts = append(facts, lit-e.factLiteral(0))
		} else {
			decisions = append(decisions, lit-1)
		}
	}
	return facts, decisions
}

func (t *theory) ownExplainer() *explainer {
	if t.explainer == nil {
		t.explainer = t.newExplainer()
	}
	return t.explainer
}

// Facts returns a minimal set of facts with which some decisions are a conflict.
func (t *theory) Facts(conflict []engine.Decision) []string {
	if len(t.source.Facts) == 0 {
		return nil
	}
	const mostKept = 1 << 14
	e, given := t.ownExplainer(), slices.Sorted(slices.Values(t.literals(conflict)))
	key := fmt.Sprint(given)
	facts, known := e.behind[key]
	if !known {
		var names []string
		for _, d := range conflict {
			names = append(names, t.decisionNames[d.Family]...)
		}
		facts, _ = e.explain(t.ctx, given, names, nil)
		if len(e.behind) == mostKept {
			clear(e.behind)
		}
		e.behind[key] = facts
	}
	return at(t.source.Facts, facts)
}

// at returns the items at some indices, and never nil.
func at[T any](items []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = items[index]
	}
	return picked
}
