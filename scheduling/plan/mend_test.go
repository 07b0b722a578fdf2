package plan_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

func TestMendGivesAValidScheduleAndKeepsAValidOrder(t *testing.T) {
	p := &model.Problem{Resources: []model.Resource{{Name: "saw", Capacity: 1}, {Name: "drill", Capacity: 1}, {Name: "crew", Capacity: 2}}}
	random := rand.New(rand.NewPCG(1, 2))
	for a := range 9 {
		act := model.Activity{Name: string(rune('a' + a)), Modes: []model.Mode{{Machine: random.IntN(2), Duration: random.IntN(4)}}}
		if a%3 > 0 {
			act.After, act.Uses = []int{a - 1}, []model.Demand{{Resource: 2, Amount: a % 3}}
		}
		p.Activities = append(p.Activities, act)
	}
	for range 300 {
		var placed []model.Placement
		for a, act := range p.Activities {
			if start := random.IntN(12); start > 1 {
				placed = append(placed, model.Placement{Activity: a, Start: start, End: start + act.Shortest()})
			}
		}
		s, err := plan.Mend(p, placed)
		if err != nil || len(plan.Check(p, s)) > 0 {
			t.Fatalf("%v is mended to %v: %v", placed, s, err)
		}
		again, err := plan.Mend(p, s)
		if err != nil || !slices.EqualFunc(plan.OrdersOf(p, again)[:2], plan.OrdersOf(p, s)[:2], slices.Equal) {
			t.Fatalf("%v is mended to %v: %v", s, again, err)
		}
	}
}
