package scheduling_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// randomShop has jobs that visit every machine, for 1 to longest. On one machine the due
// dates are spread over the total work, and otherwise each is 1.3 times its job's work.
func randomShop(seed, jobs, machines, longest int, objective model.Objective) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 3))
	p := &model.Problem{Objective: objective}
	for m := range machines {
		p.Resources = append(p.Resources, model.Resource{Name: fmt.Sprint("m", m), Capacity: 1})
	}
	for j := range jobs {
		work := 0
		for k, m := range r.Perm(machines) {
			act := model.Activity{Name: fmt.Sprint("j", j, ".", k+1), Modes: []model.Mode{{Machine: m, Duration: 1 + r.IntN(longest)}}}
			if k > 0 {
				act.After = []int{len(p.Activities) - 1}
			}
			work += act.Modes[0].Duration
			p.Activities = append(p.Activities, act)
		}
		due := work * 13 / 10
		if machines == 1 {
			due = jobs * longest * (10 + r.IntN(61)) / 200
		}
		last := &p.Activities[len(p.Activities)-1]
		last.Weight = new(1 + r.IntN(10))
		if objective.HasTargets() {
			last.Due = &due
		}
	}
	return p
}

// bestSequence is the optimum on one machine, by dynamic programming over the sets of
// jobs that go first.
func bestSequence(p *model.Problem) int {
	best := make([]int, 1<<len(p.Activities))
	for set := 1; set < len(best); set++ {
		end := 0
		for a, act := range p.Activities {
			end += set >> a & 1 * act.Modes[0].Duration
		}
		best[set] = model.Never
		for a := range p.Activities {
			if set>>a&1 == 1 {
				alone := &model.Problem{Objective: p.Objective, Activities: p.Activities[a : a+1]}
				best[set] = min(best[set], best[set^1<<a]+oracle.Value(alone, model.Schedule{{End: end}}))
			}
		}
	}
	return best[len(best)-1]
}

func TestPricesKeepTheOptimumOnOneMachine(t *testing.T) {
	for seed := range seeds(18) {
		p := randomShop(seed, 11, 1, 20, []model.Objective{model.Completion, model.Tardiness, model.LateJobs}[seed%3])
		want := bestSequence(p)
		space := newSpace(t, p, scheduling.Options{Bound: scheduling.BoundEdgeFinding})
		if lower := space.LowerBound(t.Context()); lower > want || p.Objective == model.Completion && lower < want*98/100 {
			t.Errorf("seed %d: a lower bound of %d for %d", seed, lower, want)
		}
		search := engine.New(dominanceAlone(t, p, scheduling.Options{}), engine.Options{Rules: engine.Full})
		run(t, search)
		if best, _ := search.Best(); best.Value != want {
			t.Errorf("seed %d: got %d, want %d", seed, best.Value, want)
		}
	}
}
