package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// A search is stepped, and with a tree also taken back.
func Example() {
	space, err := logic.NewSpace(&logic.Problem{
		Decisions: []logic.Decision{{Name: "tea"}, {Name: "coffee"}},
		Conflicts: [][]string{{"tea", "coffee"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	ctx, search := context.Background(), engine.New(space, engine.Options{Rules: engine.PBS1, Keep: 100})
	var rules []string
	for !search.Done() {
		step, err := search.Step(ctx)
		if err != nil {
			log.Fatal(err)
		}
		rules = append(rules, step.Rule.String())
	}
	fmt.Println(rules, search.Stats().Solutions)
	if err := search.Rewind(ctx, 1); err != nil {
		log.Fatal(err)
	}
	fmt.Println(space.Name(search.State().A[0].Span()))
	// Output:
	// [P5 P3 P1 backtrack P5 P2 P1 backtrack P4] 2
	// tea
}

// A checker is one function. This one knows that an empty pool and an empty A can
// refute nothing, which is enough for P7 to make the only best decision here.
func ExampleCheckerFunc() {
	space, err := logic.NewSpace(&logic.Problem{
		Decisions: []logic.Decision{{Name: "stay", Formula: "home"}, {Name: "go", Formula: "not home"}},
		Prefer:    []string{"stay < go"},
	})
	if err != nil {
		log.Fatal(err)
	}
	checker := engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
		for _, span := range q.Pool {
			if !span.Contains(q.Decision) {
				return engine.Answer{Possible: true}, nil
			}
		}
		return engine.Answer{Possible: len(q.Made) > 0}, nil
	})
	search := engine.New(space, engine.Options{Rules: engine.PBS2, Checker: checker})
	step, err := search.Step(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(step.Rule, space.Name(step.Decisions[0]))
	// Output: P7 stay
}
