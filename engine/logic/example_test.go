package logic_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// Two defaults conflict and neither is preferred, so each gives a solution.
func Example() {
	space, err := logic.NewSpace(&logic.Problem{
		Facts: []string{"quaker", "republican"},
		Decisions: []logic.Decision{
			{Name: "dove", Formula: "quaker -> pacifist"},
			{Name: "hawk", Formula: "republican -> not pacifist"},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	search := engine.New(space, engine.Options{Rules: engine.Full})
	for {
		found, err := search.NextSolution(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		if !found {
			break
		}
		fmt.Println(space.Name(space.Made()[0].Span()), "entails", space.Entailed()[0])
	}
	// Output:
	// dove entails pacifist
	// hawk entails not pacifist
}
