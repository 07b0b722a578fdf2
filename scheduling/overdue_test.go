package scheduling_test

import (
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// With a clock, a due date may lie before time 0.
func TestOverdueOrdersAgreeWithBruteForce(t *testing.T) {
	clock, err := model.NewClock("h", "2027-01-04", "Mon-Fri 8-16")
	if err != nil {
		t.Fatal(err)
	}
	eachProblem(t, 24, func(t *testing.T, p *model.Problem) {
		p.Clock = clock
		for a := 0; a < len(p.Activities); a += 3 {
			p.Activities[a].Due = new(-1 - a)
		}
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		want := oracle.Optimum(p, oracle.Active(p))
		for _, bound := range scheduling.Bounds() {
			for _, fast := range []bool{false, true} {
				search := engine.New(newSpace(t, p, scheduling.Options{Bound: bound, Fast: fast}), engine.Options{Rules: engine.Full})
				run(t, search)
				checkOptimum(t, p, search, want)
			}
		}
	})
}
