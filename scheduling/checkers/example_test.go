package checkers_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The simplest sound checker: a rival shares a resource with the decision, and can
// start before it ends.
func ExampleAdapt() {
	p := &model.Problem{
		Resources: []model.Resource{{Name: "saw", Capacity: 1}},
		Activities: []model.Activity{
			{Name: "shelf", Modes: []model.Mode{{Machine: 0, Duration: 2}}},
			{Name: "table", Modes: []model.Mode{{Machine: 0, Duration: 3}}, Release: 2},
		},
	}
	checker := checkers.Adapt(p, func(_ context.Context, q checkers.Question) (engine.Answer, error) {
		for _, demand := range p.Activities[q.Decision.Activity].Demands(q.Decision.Mode) {
			for _, r := range q.Pool {
				if r.From < q.Decision.End && p.Activities[r.Activity].Amount(r.Mode, demand.Resource) > 0 {
					return engine.Answer{Possible: true}, nil
				}
			}
		}
		return engine.Answer{Why: "no rival"}, nil
	})
	space, err := scheduling.NewSpace(p, scheduling.Options{})
	if err != nil {
		log.Fatal(err)
	}
	step, err := engine.New(space, engine.Options{Rules: engine.PBS2, Checker: checker}).Step(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(step.Rule, space.Name(step.Decisions[0]))
	// Output: P7 shelf@0
}
