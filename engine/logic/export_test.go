package logic

import "github.com/pbsviz/pbsviz/engine/internal/lookup"

// Methods are the ways to answer a consistency test: the solver, and the three tables.
const Methods = 4

// NewSpaceBy is NewSpace with one of the methods, as far as its limits allow.
func NewSpaceBy(p *Problem, method int) (*Space, error) {
	return newSpace(p, [Methods]func(*theory) *lookup.Table{
		func(*theory) *lookup.Table { return nil },
		func(t *theory) *lookup.Table { return t.fromWorlds(mostWorlds) },
		(*theory).byResolution,
		(*theory).bySolver,
	}[method])
}
