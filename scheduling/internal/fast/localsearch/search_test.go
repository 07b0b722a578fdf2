package localsearch

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// tangle returns a problem too big for brute force, with all that a problem can
// have. It is a shop unless it has shared resources.
func tangle(seed, n, shared int) *model.Problem {
	r, p := rand.New(rand.NewPCG(uint64(seed), 3)), &model.Problem{}
	machines := 2 + r.IntN(4)
	alternatives := 1 + r.IntN(2)
	dues := r.IntN(3) == 0
	for i := range machines + shared {
		p.Resources = append(p.Resources, model.Resource{Capacity: 1})
		if i >= machines {
			p.Resources[i].Capacity = 1 + r.IntN(1<<r.IntN(20))
		}
	}
	for a := range n {
		act := model.Activity{Release: r.IntN(2) * r.IntN(n)}
		for _, m := range r.Perm(machines)[:1+r.IntN(alternatives)] {
			act.Modes = append(act.Modes, model.Mode{Machine: m, Duration: 1 + r.IntN(9)})
		}
		if r.IntN(8) == 0 {
			act.Modes = []model.Mode{{Machine: model.NoMachine, Duration: r.IntN(2) * r.IntN(9)}}
		}
		for res := machines; res < len(p.Resources); res++ {
			act.Uses = append(act.Uses, model.Demand{Resource: res, Amount: r.IntN(2) * r.IntN(p.Resources[res].Capacity+1)})
		}
		for range min(a, r.IntN(3)) {
			act.After = append(act.After, r.IntN(a))
		}
		if dues && r.IntN(4) == 0 {
			act.Due = new(2*n + r.IntN(2*n))
		}
		p.Activities = append(p.Activities, act)
	}
	return p
}

func checkPreferred(t *testing.T, seed int, p *model.Problem, s model.Schedule) {
	t.Helper()
	if err := oracle.Check(p, s); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if !oracle.IsPreferred(p, s) {
		t.Fatalf("seed %d: %v is not preferred", seed, s)
	}
}

func TestEveryScheduleIsValidAndPreferred(t *testing.T) {
	improved := 0
	for seed := range 200 {
		p := tangle(seed, 30, seed%2*(1+seed%7))
		s := New(p)
		for last := model.Never; s.work < 2e6; s.advance() {
			if s.value < last {
				checkPreferred(t, seed, p, s.Best())
				if last < model.Never {
					improved++
				}
				last = s.Best().Makespan()
			}
		}
	}
	if improved < 200 {
		t.Errorf("only %d improvements were checked", improved)
	}
}

func TestFindsTheOptimumOfTinyProblems(t *testing.T) {
	for _, kind := range oracle.Kinds {
		for seed := range 50 {
			p := oracle.Random(kind, seed)
			want := oracle.Optimum(p, oracle.Active(p))
			for a := range p.Activities {
				if mode, ok := p.Activities[a].Instant(); ok {
					p.Activities[a].Modes = p.Activities[a].Modes[mode : mode+1]
				}
			}
			s := New(p)
			s.StopAt(want)
			s.Run(t.Context(), 5e6)
			if s.Done() != (want < model.Never) || want == model.Never && s.Best() != nil {
				t.Fatalf("%s %d: got %v, want a makespan of %d", kind, seed, s.Best(), want)
			}
			if s.Done() {
				checkPreferred(t, seed, p, s.Best())
			}
		}
	}
}

// The paths that a walk mends after each move must be those of a fresh graph.
func TestWalksKeepTheirGraphRight(t *testing.T) {
	for seed := range 60 {
		s := New(tangle(seed, 25, 0))
		fresh, now := newGraph(s.pool.instance), newPlan(25)
		for range 300 {
			s.advance()
			if s.stage != walking {
				continue
			}
			s.walk.store(now)
			fresh.load(now, s.target())
			if !slices.Equal(fresh.ops[:25], s.walk.ops[:25]) || fresh.length != s.walk.length {
				t.Fatalf("seed %d: got %v, want %v", seed, s.walk.ops, fresh.ops)
			}
			for a, task := range s.pool.tasks {
				if slices.ContainsFunc(task.before, func(b int) bool { return fresh.ops[b].position > fresh.ops[a].position }) {
					t.Fatalf("seed %d: task %d is sorted before a predecessor", seed, a)
				}
			}
		}
	}
}

// impatient is a context that ends at every second look.
type impatient struct {
	context.Context
	looks *int
}

func (c impatient) Err() error {
	*c.looks++
	if *c.looks%2 == 0 {
		return context.Canceled
	}
	return nil
}

func TestRoundsRepeatWhateverInterruptsThem(t *testing.T) {
	later := 0
	for seed := range 6 {
		p := tangle(seed, 60, seed%2*2)
		calm, hurried := NewRounds(New(p), 200_000), NewRounds(New(p), 200_000)
		var answers []model.Schedule
		for node := 1; node <= 100; node++ {
			want := calm.At(t.Context(), node)
			for ctx := (impatient{t.Context(), new(int)}); ; {
				got := hurried.At(ctx, node)
				if hurried.budget > 0 {
					continue
				}
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d, node %d: got %v, want %v", seed, node, got, want)
				}
				break
			}
			answers = append(answers, want)
			if want != nil && node > 1 {
				later++
			}
		}
		for i, want := range slices.Backward(answers) {
			if got := calm.At(t.Context(), i+1); !slices.Equal(got, want) {
				t.Fatalf("seed %d, node %d again: got %v, want %v", seed, i+1, got, want)
			}
		}
	}
	if later == 0 {
		t.Error("no round after the first found anything")
	}
}

func TestAnEndedContextStillGetsASchedule(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, p := range []*model.Problem{{}, tangle(1, 1, 0), tangle(2, 200, 0), tangle(2, 200, 3)} {
		for a := range p.Activities {
			p.Activities[a].Due = nil
		}
		s := New(p)
		s.Run(ctx, 1e12)
		checkPreferred(t, len(p.Activities), p, s.Best())
	}
}

func BenchmarkFirstScheduleOf10000(b *testing.B) {
	p := tangle(2, 10_000, 0)
	for b.Loop() {
		New(p).Run(b.Context(), 0)
	}
}
