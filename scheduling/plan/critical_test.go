package plan_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

var long = flag.Int("long", 1, "multiply the number of seeds")

// eachProblem tests on tiny problems of every kind and objective, with breaks, waits,
// crews and alternatives.
func eachProblem(t *testing.T, seeds int, test func(t *testing.T, p *model.Problem, seed int)) {
	t.Helper()
	for _, kind := range oracle.Kinds {
		for seed := range seeds * *long {
			t.Run(fmt.Sprint(kind, seed), func(t *testing.T) { test(t, oracle.Enrich(oracle.Random(kind, seed), seed), seed) })
		}
	}
}

// shared lists the resources that two placements both hold.
func shared(p *model.Problem, a, b model.Placement) []int {
	var both []int
	for r := range p.Resources {
		if oracle.Amount(p, a, r) > 0 && oracle.Amount(p, b, r) > 0 {
			both = append(both, r)
		}
	}
	return both
}

func TestCriticalPathSpansTheSchedule(t *testing.T) {
	afterBreaks := 0
	eachProblem(t, 15, func(t *testing.T, p *model.Problem, _ int) {
		for _, s := range oracle.Active(p) {
			path := plan.CriticalPath(p, s)
			first := s[path[0]]
			reopens := func(r int) bool { return oracle.Capacity(p, r, first.Start-1) < oracle.Capacity(p, r, first.Start) }
			if first.Start != p.Activities[first.Activity].Release {
				afterBreaks++
				if !slices.ContainsFunc(shared(p, first, first), reopens) {
					t.Fatalf("path %v of %v begins neither at a release date nor after a break", path, s)
				}
			}
			for i := 1; i < len(path); i++ {
				a, b := s[path[i-1]], s[path[i]]
				follows := slices.Contains(p.Activities[b.Activity].After, a.Activity) && a.End+p.Activities[a.Activity].Wait == b.Start
				if !follows && (a.End != b.Start || len(shared(p, a, b)) == 0) {
					t.Fatalf("in path %v of %v, %v does not hold up %v", path, s, a, b)
				}
			}
			if s[path[len(path)-1]].End != s.Makespan() {
				t.Fatalf("path %v of %v ends too soon", path, s)
			}
		}
	})
	if afterBreaks == 0 {
		t.Error("no path began after a break")
	}
}
