package plan_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// undated returns a problem with nothing in Δ, which orders and rules do not heed.
func undated(p *model.Problem) *model.Problem {
	p = p.Clone()
	p.Objective = model.Makespan
	for a := range p.Activities {
		p.Activities[a].Due, p.Activities[a].EndBy = nil, nil
	}
	return p
}

func TestOrdersGiveBackAnActiveSchedule(t *testing.T) {
	eachProblem(t, 10, func(t *testing.T, p *model.Problem, _ int) {
		for _, s := range oracle.Active(p) {
			if got, err := plan.FromOrders(p, plan.OrdersOf(p, s)); err != nil || !slices.Equal(got, s) {
				t.Fatalf("%v comes back as %v: %v", s, got, err)
			}
		}
		if s, err := plan.FromOrders(p, nil); err != nil || oracle.Check(undated(p), s) != nil {
			t.Fatalf("no orders give %v: %v", s, err)
		}
	})
}

func TestAMoveKeepsTheOtherOrders(t *testing.T) {
	moves, refusals := 0, 0
	eachProblem(t, 15, func(t *testing.T, p *model.Problem, seed int) {
		p = undated(p)
		r := rand.New(rand.NewPCG(uint64(seed), 4))
		s, _ := plan.FromOrders(p, nil)
		for range 40 {
			a, resource := r.IntN(len(s)), r.IntN(len(p.Resources))
			without := func(s model.Schedule) plan.Orders { return plan.OrdersOf(p, slices.Concat(s[:a], s[a+1:])) }
			place := r.IntN(len(without(s)[resource]) + 1)
			moved, err := plan.Move(p, s, a, resource, place)
			if _, refused := errors.AsType[*plan.OrderError](err); refused {
				refusals++
				continue
			}
			moves++
			if err := oracle.Check(p, moved); err != nil {
				t.Fatalf("moving %d in %v gives %v: %v", a, s, moved, err)
			}
			for i, other := range without(s)[resource] {
				if gap := moved[other].Start - moved[a].Start; i < place && gap > 0 || i >= place && gap < 0 {
					t.Fatalf("%d is not at place %d of resource %d in %v", a, place, resource, moved)
				}
			}
			for m, order := range without(moved) {
				if p.Resources[m].Capacity == 1 && !slices.Equal(order, without(s)[m]) {
					t.Fatalf("moving %d in %v changes the order on resource %d: %v", a, s, m, moved)
				}
			}
			s = moved
		}
	})
	if moves < 100 || refusals < 100 {
		t.Errorf("%d moves and %d refusals", moves, refusals)
	}
}

func TestACycleIsNamed(t *testing.T) {
	_, err := plan.FromOrders(workshop(), plan.Orders{{3, 0}, {1, 2}})
	const want = "the orders form a cycle: a.2 is before b.1 on laser, b.1 must precede b.2, b.2 is before a.1 on saw, a.1 must precede a.2"
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}
