// Colouring opens a problem and a checker of its own in the explorer: colour a small
// graph, with red preferred to green and green to blue.
//
//	go run ./docs/examples/colouring
package main

import (
	"context"
	"log"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/tui"
)

// A decision's family is a vertex and its value a colour. Smaller values are preferred.
var (
	vertices = []string{"a", "b", "c"}
	colours  = []string{"red", "green", "blue"}
	edges    = [][2]engine.Family{{0, 1}, {1, 2}}
)

func conflict(x, y engine.Decision) bool {
	if x.Family == y.Family {
		return x.Value != y.Value
	}
	return x.Value == y.Value && slices.Contains(edges, [2]engine.Family{min(x.Family, y.Family), max(x.Family, y.Family)})
}

func consistent(made []engine.Decision) bool {
	for i, x := range made {
		if slices.ContainsFunc(made[:i], func(y engine.Decision) bool { return conflict(x, y) }) {
			return false
		}
	}
	return true
}

// check looks for one rival, which is enough since every minimal conflict is a pair.
func check(_ context.Context, q engine.Question) (engine.Answer, error) {
	for _, span := range slices.Concat(engine.Spans(q.Made), q.Pool) {
		for rival := span.First(); rival.Value <= span.To; rival.Value++ {
			if conflict(q.Decision, rival) {
				return engine.Answer{Possible: true, Counterargument: []engine.Decision{rival}}, nil
			}
		}
	}
	return engine.Answer{Why: "no neighbour can take that colour first"}, nil
}

func name(s engine.Span) string {
	text := vertices[s.Family] + "=" + colours[s.From]
	if s.To > s.From {
		text += "…" + colours[s.To]
	}
	return text
}

func main() {
	problem := explicit.Problem{Theory: explicit.TheoryFunc(consistent), Name: name}
	for v := range vertices {
		for c := range colours {
			problem.Decisions = append(problem.Decisions, engine.Decision{Family: engine.Family(v), Value: c})
		}
	}
	err := tui.Explore(context.Background(), problem, engine.CheckerFunc(check), tui.Options{Puzzle: "colouring"})
	if err != nil {
		log.Fatal(err)
	}
}
