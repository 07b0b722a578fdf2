package scheduling_test

import (
	"context"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func TestADateConflictIsMinimal(t *testing.T) {
	several := 0
	for seed := range seeds(300) {
		p := oracle.Enrich(tinyProblem(seed), seed)
		for a := range p.Activities {
			p.Activities[a].EndBy = new(4 + (seed+3*a)%5)
		}
		canMeet := func(activities []int) bool {
			q := withoutDues(p)
			for _, a := range activities {
				q.Activities[a].EndBy = new(oracle.Deadline(p, a))
			}
			return len(oracle.Active(q)) > 0
		}
		if len(oracle.Active(p)) > 0 {
			continue
		}
		c := scheduling.FindDateConflict(t.Context(), p)
		if !c.Minimal || canMeet(c.Activities) {
			t.Fatalf("seed %d: %+v is no conflict", seed, c)
		}
		for i := range c.Activities {
			if !canMeet(slices.Concat(c.Activities[:i], c.Activities[i+1:])) {
				t.Fatalf("seed %d: %+v is not minimal", seed, c)
			}
		}
		if len(c.Activities) > 2 {
			several++
		}
	}
	if several == 0 && !testing.Short() {
		t.Error("no conflict had more than two dates")
	}
}

func TestADateConflictIsNamedAndOwnsUpToATimeLimit(t *testing.T) {
	on := []model.Mode{{Machine: 0, Duration: 15}}
	p := &model.Problem{Decimals: 1, Resources: []model.Resource{{Name: "m", Capacity: 1}}, Activities: []model.Activity{
		{Name: "a", Modes: on, Due: new(20)}, {Name: "b", Modes: on, Due: new(90)}, {Name: "c", Modes: on, EndBy: new(25)},
	}}
	const want = "a (due 2) and c (deadline 2.5) cannot both be on time. --objective tardiness would give the least late schedule."
	if got := scheduling.FindDateConflict(t.Context(), p).Describe(p); got != want {
		t.Errorf("got %q", got)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if c := scheduling.FindDateConflict(ended, p); c.Minimal || len(c.Activities) != 3 {
		t.Errorf("got %+v with no time", c)
	}
}
