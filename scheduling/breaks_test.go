package scheduling_test

import (
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func load(t *testing.T, file string) *model.Problem {
	t.Helper()
	puzzle, err := puzzles.Load(file, puzzles.Options{})
	must(t, err)
	return puzzle.Schedule
}

// withDenseBreaks adds breaks that overlap and repeat quickly, and one activity that outlasts several.
func withDenseBreaks(p *model.Problem, seed int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 9))
	for {
		q := p.Clone()
		q.Activities[0].Modes[0].Duration += 5
		for range 1 + r.IntN(3) {
			b := model.Break{Resource: max(r.IntN(len(q.Resources)), r.IntN(len(q.Resources))), From: r.IntN(8)}
			b.To = b.From + 1 + r.IntN(2)
			b.Every = min(r.IntN(4), 1) * (2 + r.IntN(3))
			capacity := q.Resources[b.Resource].Capacity
			b.Capacity = max(r.IntN(capacity), r.IntN(capacity))
			q.Breaks = append(q.Breaks, b)
		}
		if q.Validate() == nil {
			return q
		}
	}
}

func TestRepeatingBreaksAgreeWithCountingEachUnitOfTime(t *testing.T) {
	const far = 100
	r := rand.New(rand.NewPCG(3, 4))
	for seed := range seeds(1500) {
		p := withDenseBreaks(tinyProblem(2*seed), seed)
		for a := range p.Activities {
			p.Activities[a].After, p.Activities[a].Release = nil, 0
		}
		var placed []model.Placement
		for a, act := range p.Activities {
			mode, from := r.IntN(len(act.Modes)), r.IntN(12)
			at := model.Placement{Activity: a, Mode: mode, Start: from, End: from + act.Modes[mode].Duration}
			for at.Start < far && !oracle.Compatible(p, append(one(at), placed...)) {
				at.Start, at.End = at.Start+1, at.End+1
			}
			if got := p.FirstFit(a, mode, from, placed); min(got, far) != at.Start {
				t.Fatalf("seed %d: the first fit from %d among %v is %v, not %d", seed, from, placed, at, got)
			}
			if at.Start < far {
				placed = append(placed, at)
			}
		}
		for resource, c := range calendar.Of(p) {
			from, want := r.IntN(10), 0
			to := from + r.IntN(60)
			for time := from; time < to; time++ {
				want += p.Resources[resource].Capacity - oracle.Capacity(p, resource, time)
			}
			if got, _ := c.Lost(from, to); got != want {
				t.Fatalf("seed %d: %v take %d from %d to %d, not %d", seed, c, want, from, to, got)
			}
		}
	}
}

func TestEachPreferredScheduleOnceAmongDenseBreaks(t *testing.T) {
	for seed := range seeds(60) {
		p := withDenseBreaks(tinyProblem(2*seed), seed)
		want := preferred(p)
		for _, checker := range []engine.Checker{nil, checkers.NewExact(p, 0)} {
			search, got := collect(newSpace(t, p, scheduling.Options{}), engine.Options{Rules: engine.Full, All: true, Checker: checker})
			run(t, search)
			if !maps.Equal(got, want) {
				t.Fatalf("seed %d:\ngot  %v\nwant %v", seed, got, want)
			}
		}
	}
}

// Each of these has some hundred million repeats within its makespan, so a search that
// visits them does not end.
func TestBreaksAreNotVisitedOneByOne(t *testing.T) {
	for name, want := range map[string]int{
		"oom": 100_000_001, "oom-capacity": 2_000_000_000,
		"coprime": 1_999_999_995, "late-break": 1_000_000_002, "early-gap": 1_000_000_003,
		"two-resources": 1_000_000_001, "short-rival": 1_000_000_002, "tardiness": 999_999_998,
	} {
		t.Run(name, func(t *testing.T) {
			p := load(t, "testdata/breaks/"+name+".yaml")
			for i, opts := range []scheduling.Options{{}, {Bound: scheduling.BoundShaving}, {Fast: true}, {Fast: true, TreeOnly: true}} {
				rules := engine.Options{Rules: engine.Full}
				if i == 1 {
					rules.Checker = checkers.NewExact(p, 1000)
				}
				search := engine.New(newSpace(t, p, opts), rules)
				stepThrough(t, search)
				if best, _ := search.Best(); best.Value != want {
					t.Errorf("%+v: got %d, want %d", opts, best.Value, want)
				}
			}
		})
	}
}
