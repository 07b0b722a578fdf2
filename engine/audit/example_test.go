package audit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// A checker that never sees a counterargument loses one of two solutions.
func ExampleRun() {
	space, err := logic.NewSpace(&logic.Problem{
		Decisions: []logic.Decision{{Name: "tea"}, {Name: "coffee"}},
		Conflicts: [][]string{{"tea", "coffee"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	blind := engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) {
		return engine.Answer{Possible: false}, nil
	})
	report, err := audit.Run(context.Background(), space, audit.Options{Rules: engine.PBS2, Checker: blind, Judge: audit.NewJudge(space, 0)})
	if err != nil {
		log.Fatal(err)
	}
	fault := report.Fault
	fmt.Println(report.Verdict(), "at", fault.Call.Rule, "for", space.Name(fault.Call.Decision.Span()))
	fmt.Println("overlooked:", space.Name(fault.Counterargument[0].Span()), "lost:", len(fault.Lost))
	// Output:
	// unsound at P7 for tea
	// overlooked: coffee lost: 1
}
