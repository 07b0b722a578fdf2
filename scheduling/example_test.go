package scheduling_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Two jobs want the saw first.
func twoJobs() *model.Problem {
	const saw, drill = 0, 1
	return &model.Problem{
		Resources: []model.Resource{{Name: "saw", Capacity: 1}, {Name: "drill", Capacity: 1}},
		Activities: []model.Activity{
			{Name: "shelf.1", Modes: []model.Mode{{Machine: saw, Duration: 2}}},
			{Name: "table.1", Modes: []model.Mode{{Machine: saw, Duration: 3}}},
			{Name: "table.2", Modes: []model.Mode{{Machine: drill, Duration: 4}}, After: []int{1}},
		},
	}
}

func Example() {
	problem := twoJobs()
	space, err := scheduling.NewSpace(problem, scheduling.Options{})
	if err != nil {
		log.Fatal(err)
	}
	search := engine.New(space, engine.Options{Rules: engine.Full})
	if err := search.Run(context.Background(), nil); err != nil {
		log.Fatal(err)
	}
	best, _ := search.Best()
	for _, at := range space.Index().Schedule(best.Decisions) {
		fmt.Println(problem.Activities[at.Activity].Name, at.Start, at.End)
	}
	// Output:
	// shelf.1 3 5
	// table.1 0 3
	// table.2 3 7
}

func Example_steps() {
	space, err := scheduling.NewSpace(twoJobs(), scheduling.Options{})
	if err != nil {
		log.Fatal(err)
	}
	search := engine.New(space, engine.Options{Rules: engine.PBS2, All: true})
	for range 3 {
		step, err := search.Step(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(step.Rule, "on line", step.Line, "moves", space.Name(step.Decisions[0]))
	}
	// Output:
	// P5 on line 19 moves shelf.1@0
	// P3 on line 11 moves shelf.1@1…
	// P7 on line 17 moves table.1@2
}
