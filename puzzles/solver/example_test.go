package solver_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

func Example() {
	const file = "jobs: {table: [{saw: 3}, {drill: 4}], shelf: [{saw: 2}]}"
	p, err := puzzles.Read("shop.yaml", strings.NewReader(file), puzzles.Options{})
	if err != nil {
		log.Fatal(err)
	}
	s, err := solver.New(p, puzzles.Settings{Fast: true}, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(s.Run(context.Background(), nil), s.Close()); err != nil {
		log.Fatal(err)
	}
	best, _ := s.Best()
	fmt.Println(s.Status(), best.Value)
	for _, at := range s.Index().Schedule(best.Decisions) {
		fmt.Println(p.Schedule.Activities[at.Activity].Name, at.Start, at.End)
	}
	// Output:
	// optimal 7
	// table.1 0 3
	// table.2 3 7
	// shelf.1 3 5
}
