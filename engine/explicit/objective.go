package explicit

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
)

// An Objective is a cost to minimize over the preferred solutions.
//
// Their best is the optimum of the whole problem if one more decision never raises the cost,
// and some optimal set holds, with each of its decisions, all that are better. So it is with no
// preferences at all, or if a ≺ b only where a can take the place of b at no higher cost.
// An order such as "the cheapest first" is a greedy algorithm, and may lose the optimum.
type Objective struct {
	Name string // such as "weight"; empty means "cost"
	// Cost returns a value that no solution is below that has the made decisions and takes its
	// others from open. If open is empty, it returns the cost of made. It must not keep the slices.
	Cost func(made, open []engine.Decision) int
}

// String returns the name.
func (o *Objective) String() string {
	if o.Name == "" {
		return "cost"
	}
	return o.Name
}

// A Bounded space is an [engine.Bounder]: a search in it minimizes [Problem.Objective].
type Bounded struct{ *Space }

var _ engine.Bounder = Bounded{}

// lower bounds the solutions of the state. They make no query, and nothing that A excludes.
func (b Bounded) lower() int {
	var open []engine.Decision
	for i := range members(b.in[Unexplored]) {
		if b.fit(i) {
			open = append(open, b.problem.Decisions[i])
		}
	}
	return b.problem.Objective.Cost(b.Made(), open)
}

// Prune ends a state whose solutions cannot beat the bound.
func (b Bounded) Prune(_ context.Context, bound int, _ bool) (engine.Verdict, error) {
	lower := b.lower()
	return engine.Verdict{Fail: lower >= bound, Lower: lower}, nil
}

// Value returns the cost of A.
func (b Bounded) Value() int { return b.problem.Objective.Cost(b.Made(), nil) }

// LowerBound returns the objective's bound before any decision is made.
func (b Bounded) LowerBound(context.Context) int { return b.problem.Objective.Cost(nil, b.Decisions()) }

// Explain adds the objective to the sentences of [Space.Explain].
func (b Bounded) Explain(step *engine.Step) engine.Witness {
	w, name := b.Space.Explain(step), b.problem.Objective.String()
	switch {
	case step.Rule == engine.Bound && b.Empty(engine.U):
		w.Why = fmt.Sprintf("U is empty, and the %s of A is %d, which does not beat %d: a dead end.", name, b.Value(), step.Bound)
	case step.Rule == engine.Bound:
		w.Why = fmt.Sprintf("Whatever is made from U, the %s is at least %d, which does not beat %d: a dead end.", name, b.lower(), step.Bound)
	case step.Effect == engine.Solve:
		w.Why += fmt.Sprintf(" Its %s is %d.", name, step.Value)
	}
	return w
}
