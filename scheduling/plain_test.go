package scheduling_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// firstActivities keeps a problem small enough for every start time to be tried.
func firstActivities(p *model.Problem, n int) *model.Problem {
	p = p.Clone()
	p.RemoveActivities(func(a int) bool { return a >= n })
	if p.Validate() != nil { // its objective has lost the last due date
		p.Objective = model.Makespan
	}
	return p
}

func TestPlainBacktrackingFindsThePreferredSchedules(t *testing.T) {
	inactive := 0
	eachProblem(t, 8, func(t *testing.T, p *model.Problem) {
		p = firstActivities(p, 3)
		space := newSpace(t, p, scheduling.Options{Plain: true})
		search, got := collect(space, engine.Options{Plain: true, All: true})
		for !search.Done() {
			step, err := search.Step(t.Context())
			must(t, err)
			if step.Rule != engine.Consistent {
				continue
			}
			inactive++
			leaf, better := space.Index().Schedule(space.State().A), space.Index().Schedule(step.BeatenBy)
			must(t, oracle.Check(p, leaf))
			must(t, oracle.Check(p, better))
			if moved := space.Index().Placement(step.Rivals[0].First()); moved.Start >= leaf[moved.Activity].Start {
				t.Fatalf("%s But the schedule is %v", step.Why, leaf)
			}
		}
		if want := preferred(p); !maps.Equal(got, want) {
			t.Fatalf("got  %v\nwant %v", got, want)
		}
	})
	if inactive == 0 {
		t.Error("every leaf was preferred")
	}
}

func TestPlainBacktrackingFindsTheOptimum(t *testing.T) {
	eachProblem(t, 8, func(t *testing.T, p *model.Problem) {
		p = firstActivities(p, 5)
		pbs := engine.New(newSpace(t, p, scheduling.Options{}), engine.Options{})
		run(t, pbs)
		want, feasible := pbs.Best()
		for _, bound := range scheduling.Bounds() {
			plain := engine.New(newSpace(t, p, scheduling.Options{Plain: true, Bound: bound}), engine.Options{Plain: true})
			run(t, plain)
			if got, found := plain.Best(); found != feasible || got.Value != want.Value {
				t.Fatalf("bound %s: got %v, want %v", bound, got, want)
			}
		}
	})
}

func TestPlainBacktrackingHasASizeLimit(t *testing.T) {
	p := &model.Problem{}
	for i, duration := range []int{1, 1000, 1000} {
		p.Activities = append(p.Activities, model.Activity{Name: string(rune('a' + i)), Modes: []model.Mode{{Machine: model.NoMachine, Duration: duration}}})
	}
	if _, err := scheduling.NewSpace(p, scheduling.Options{Plain: true}); err == nil || !strings.Contains(err.Error(), "limited to") {
		t.Errorf("got %v", err)
	}
}
