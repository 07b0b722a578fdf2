package scheduling_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// dominanceAlone hides local search, which finds the optimum of a small problem at
// once, and would so hide any solution that dominance loses.
func dominanceAlone(t *testing.T, p *model.Problem, opts scheduling.Options) engine.Space {
	opts.Fast = true
	space := newSpace(t, p, opts)
	return struct {
		scheduling.Space
		engine.Excluder
		engine.Dominator
	}{space, space.(engine.Excluder), space.(engine.Dominator)}
}

// variant cycles through the bounds, the selections and the algorithms.
func variant(i int) (scheduling.Options, engine.Options) {
	bounds, selections := scheduling.Bounds(), scheduling.Selections()
	return scheduling.Options{Bound: bounds[i%len(bounds)], Select: selections[i%len(selections)]},
		engine.Options{Rules: []engine.Rules{engine.PBS1, engine.PBS2, engine.Full}[i%3]}
}

func TestDominanceKeepsTheOptimum(t *testing.T) {
	fired := 0
	eachProblem(t, 25, func(t *testing.T, p *model.Problem) {
		want := oracle.Optimum(p, oracle.Active(p))
		for i := range 20 {
			opts, rules := variant(i)
			search := engine.New(dominanceAlone(t, p, opts), rules)
			run(t, search)
			checkOptimum(t, p, search, want)
			fired += search.Stats().Fired(engine.Dominance)
		}
	})
	if fired == 0 {
		t.Error("dominance never fired")
	}
}

// grown adds copies of some activities, with other durations, which takes a problem
// past brute force and into the sizes at which dominance does its work.
func grown(p *model.Problem, r *rand.Rand, more int) *model.Problem {
	p, originals := p.Clone(), p.Clone().Activities
	for _, a := range r.Perm(len(originals))[:more] {
		act := originals[a]
		act.Name += "'"
		act.Due = nil
		act.After = []int{r.IntN(len(p.Activities))}[:r.IntN(2)]
		for m := range act.Modes {
			act.Modes[m].Duration += r.IntN(4)
		}
		p.Activities = append(p.Activities, act)
		if p.Validate() != nil { // it has grown too long for the gaps between breaks
			p.Activities = p.Activities[:len(p.Activities)-1]
		}
	}
	return p
}

func TestFastAgreesWithThePlainSearch(t *testing.T) {
	i, fired := 0, 0
	eachProblem(t, 40, func(t *testing.T, p *model.Problem) {
		i++
		p = grown(p, rand.New(rand.NewPCG(uint64(i), 0)), 3)
		plain := engine.New(newSpace(t, p, scheduling.Options{}), engine.Options{Rules: engine.PBS2})
		run(t, plain)
		want := model.Never
		if best, ok := plain.Best(); ok {
			want = best.Value
		}
		opts, rules := variant(i)
		for _, space := range []engine.Space{dominanceAlone(t, p, opts), newSpace(t, p, scheduling.Options{Fast: true})} {
			search := engine.New(space, rules)
			run(t, search)
			checkOptimum(t, p, search, want)
			fired += search.Stats().Fired(engine.Dominance)
		}
	})
	if fired < 1000 && !testing.Short() {
		t.Errorf("dominance fired only %d times", fired)
	}
}

func TestDominanceNamesAnEarlierNodeWithTheSameActivities(t *testing.T) {
	eachProblem(t, 10, func(t *testing.T, p *model.Problem) {
		x := scheduling.NewIndex(p)
		search := engine.New(dominanceAlone(t, p, scheduling.Options{Bound: scheduling.BoundPath}), engine.Options{Rules: engine.PBS2})
		seen := map[string]bool{}
		for !search.Done() {
			step, err := search.Step(t.Context())
			must(t, err)
			var made []int
			for _, d := range search.State().A {
				made = append(made, x.Placement(d).Activity)
			}
			slices.Sort(made)
			if step.Rule == engine.Dominance &&
				(!seen[fmt.Sprint(step.By, made)] || step.By >= step.Node || !strings.HasPrefix(step.Why, fmt.Sprintf("Node %d ", step.By))) {
				t.Fatalf("node %d with %v: %s", step.Node, made, step.Why)
			}
			seen[fmt.Sprint(step.Node, made)] = true
		}
	})
}

func TestSelections(t *testing.T) {
	on := func(duration int) []model.Mode { return []model.Mode{{Machine: 0, Duration: duration}} }
	p := &model.Problem{Resources: []model.Resource{{Name: "m", Capacity: 1}}, Activities: []model.Activity{
		{Name: "input", Modes: on(9), Release: 1},
		{Name: "urgent", Modes: on(8), Due: new(50)},
		{Name: "earliest", Modes: on(7)},
		{Name: "first-end", Modes: on(2), Release: 1},
		{Name: "critical", Modes: on(6), Release: 2, Due: new(30)},
	}}
	for _, selection := range scheduling.Selections() {
		space := newSpace(t, p, scheduling.Options{Select: selection})
		must(t, engine.New(space, engine.Options{}).Run(t.Context(), func(step *engine.Step) bool { return step.Rule == engine.P5 }))
		if got := p.Activities[space.Index().Placement(space.State().A[0]).Activity].Name; got != string(selection) {
			t.Errorf("%s selects the activity meant for %s", selection, got)
		}
	}
}
