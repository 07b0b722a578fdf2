package scheduling_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func TestRangesAgreeWithExplicitDecisions(t *testing.T) {
	for seed := range seeds(24) {
		p := tinyProblem(seed)
		index := scheduling.NewIndex(p)
		var decisions []engine.Decision
		for _, at := range placements(p, 1) {
			decisions = append(decisions, index.Decision(at.Activity, at.Mode, at.Start))
		}
		space, err := explicit.New(explicit.Problem{
			Decisions: decisions, Runs: true,
			Better: func(a, b engine.Decision) bool { return index.Placement(a).End <= b.Value },
			Theory: explicit.TheoryFunc(func(made []engine.Decision) bool {
				var placed []model.Placement
				for _, d := range made {
					placed = append(placed, index.Placement(d))
				}
				return oracle.Consistent(p, placed)
			}),
		})
		if err != nil {
			t.Fatal(err)
		}
		want := map[string]int{}
		run(t, engine.New(space, engine.Options{All: true, Observe: func(step *engine.Step) {
			if step.Effect != engine.Solve {
				return
			}
			if s := index.Schedule(space.Made()); oracle.Check(p, s) == nil {
				want[oracle.Key(s)]++
			}
		}}))
		search, got := collect(newSpace(t, p, scheduling.Options{}), engine.Options{Rules: engine.Full, All: true})
		run(t, search)
		if !maps.Equal(got, want) {
			t.Fatalf("seed %d:\nranges   %v\nexplicit %v", seed, got, want)
		}
	}
}

func TestPaperOrderAgainstDefinition1(t *testing.T) {
	for seed := range seeds(40) {
		p := tinyProblem(seed)
		p.Preferences = model.Paper
		machine := func(at model.Placement) int { return p.Activities[at.Activity].Modes[at.Mode].Machine }
		want := definition1(p, scheduling.NewIndex(p).Grain(), func(a, b model.Placement) bool {
			return a.Activity == b.Activity && a.End < b.End || machine(a) == machine(b) && machine(a) >= 0 && a.End <= b.Start
		})
		opts := scheduling.Options{Bound: scheduling.Bounds()[seed/4%4], Select: scheduling.Selections()[seed%5], Fast: seed%3 == 0}
		least := model.Never
		for _, rules := range []engine.Rules{engine.PBS1, engine.Full, ruleSets()[seed%64]} {
			search, got := collect(newSpace(t, p, opts), engine.Options{Rules: rules, All: true})
			run(t, search)
			if !maps.Equal(got, want) {
				t.Fatalf("seed %d, rules %b:\ngot  %v\nwant %v", seed, rules, got, want)
			}
			if best, ok := search.Best(); ok {
				least = best.Value
			}
		}

		space := newSpace(t, p, opts)
		search := engine.New(space, engine.Options{Rules: engine.Full})
		for !search.Done() {
			if step, err := search.Step(t.Context()); err != nil || !strings.HasSuffix(step.Why, ".") || strings.Contains(step.Why, "  ") {
				t.Fatalf("seed %d: %v says %q, %v", seed, step.Rule, step.Why, err)
			}
		}
		got, optimum := model.Never, oracle.Optimum(p, oracle.Active(p))
		if best, ok := search.Best(); ok {
			got = best.Value
		}
		if got != least || space.Caveat() == "" && got != optimum || space.LowerBound(t.Context()) > optimum {
			t.Fatalf("seed %d: got %d with caveat %q; best preferred %d, optimum %d", seed, got, space.Caveat(), least, optimum)
		}
	}
}

// parallel makes independent activities from rows of a release date and a
// duration on each machine.
func parallel(rows ...[]int) *model.Problem {
	p := &model.Problem{Preferences: model.Paper}
	for m := range rows[0][1:] {
		p.Resources = append(p.Resources, model.Resource{Name: fmt.Sprint("m", m), Capacity: 1})
	}
	for a, row := range rows {
		act := model.Activity{Name: string(rune('a' + a)), Release: row[0]}
		for m, d := range row[1:] {
			act.Modes = append(act.Modes, model.Mode{Machine: m, Duration: d})
		}
		p.Activities = append(p.Activities, act)
	}
	return p
}

func solvePaper(t testing.TB, p *model.Problem) (makespan int, caveat string) {
	t.Helper()
	space := newSpace(t, p, scheduling.Options{})
	search := engine.New(space, engine.Options{Rules: engine.Full})
	run(t, search)
	best, _ := search.Best()
	return best.Value, space.Caveat()
}

func TestPaperOrderOwnsUpToALostOptimum(t *testing.T) {
	for _, c := range []struct {
		problem       *model.Problem
		best, optimum int
		caveat        string
	}{
		{parallel([]int{0, 2, 3}, []int{0, 2, 4}, []int{0, 1, 2}), 3, 3, ""},
		{parallel([]int{2, 2, 4}, []int{1, 3, 4}, []int{0, 3, 2}), 6, 5, "m0 is faster than m1 for a but not for c"},
		{parallel([]int{0, 2, 2}, []int{0, 2, 3}), 2, 2, "m0 is faster than m1 for b but not for a"},
		{parallel([]int{0, 3, 5}, []int{0, 3, 5}, []int{0, 3, 5}, []int{0, 4, 8}), 10, 9, "loses the optimum, 9, although"},
	} {
		best, caveat := solvePaper(t, c.problem)
		optimum := oracle.Optimum(c.problem, oracle.Active(c.problem))
		if best != c.best || optimum != c.optimum || !strings.Contains(caveat, c.caveat) || (caveat == "") != (c.caveat == "") {
			t.Errorf("got %d against %d, %q; want %d against %d, %q", best, optimum, caveat, c.best, c.optimum, c.caveat)
		}
	}
}

// relatedMachines has task-independent speeds: each machine is slower by a factor.
func relatedMachines(seed, activities, machines int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 8))
	rows := make([][]int, activities)
	for a := range rows {
		rows[a] = []int{r.IntN(3)}
		for m, d := 0, 1+r.IntN(4); m < machines; m++ {
			rows[a] = append(rows[a], d*(m+1))
		}
	}
	return parallel(rows...)
}

func TestWithIndependentSpeedsACaveatMeansALostOptimum(t *testing.T) {
	lost, n := 0, seeds(60)
	for seed := range n {
		p := relatedMachines(seed, 4, 3)
		best, caveat := solvePaper(t, p)
		optimum := oracle.Optimum(p, oracle.Active(p))
		if (best == optimum) != (caveat == "") {
			t.Fatalf("seed %d: %d against an optimum of %d, with caveat %q", seed, best, optimum, caveat)
		}
		if best > optimum {
			lost++
		}
	}
	t.Logf("the optimum is lost in %d of %d", lost, n)
}

func TestPaperOrderHasSizeLimits(t *testing.T) {
	for want, p := range map[string]*model.Problem{
		"8 activities":   relatedMachines(1, 9, 2),
		"2000 decisions": parallel([]int{0, 1, 1_000_000}),
	} {
		if _, err := scheduling.NewSpace(p, scheduling.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error about %q, got %v", want, err)
		}
	}
}

func BenchmarkPaperOrder(b *testing.B) {
	chains := func(p *model.Problem, jobs int) *model.Problem {
		for a := jobs; a < len(p.Activities); a++ {
			p.Activities[a].After = []int{a - jobs}
		}
		return p
	}
	funnel := relatedMachines(1, 8, 2)
	funnel.Activities[7].After = []int{0, 1, 2, 3, 4, 5, 6}
	for _, c := range []struct {
		name    string
		problem *model.Problem
	}{
		{"parallel", relatedMachines(1, 8, 3)},
		{"chains", chains(relatedMachines(2, 8, 3), 4)},
		{"funnel", funnel},
		{"long", chains(parallel([]int{0, 25, 37}, []int{0, 45, 65}, []int{0, 32, 44}, []int{0, 21, 65}), 2)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				solvePaper(b, c.problem)
			}
		})
	}
}
