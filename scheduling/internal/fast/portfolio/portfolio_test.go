package portfolio

import (
	"context"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/fast/localsearch"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/nogood"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func jobShop(seed, jobs, machines int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 3))
	p := &model.Problem{Resources: slices.Repeat([]model.Resource{{Capacity: 1}}, machines)}
	for range jobs {
		var after []int
		for _, m := range r.Perm(machines) {
			p.Activities = append(p.Activities, model.Activity{Modes: []model.Mode{{Machine: m, Duration: 1 + r.IntN(99)}}, After: after})
			after = []int{len(p.Activities) - 1}
		}
	}
	return p
}

// impatient is a context that ends at every third look.
type impatient struct {
	context.Context
	looks *int
}

func (c impatient) Err() error {
	*c.looks++
	if *c.looks%3 == 0 {
		return context.Canceled
	}
	return nil
}

const nodeWork = 500_000

// follow asks for node after node until there is a proof, and returns the answers.
func follow(ctx context.Context, t *Turns) (answers []model.Schedule) {
	for node, beat := 1, model.Never; t.Proved(node-1, beat) == 0; node++ {
		s := t.At(ctx, node, nodeWork)
		for t.answered < node {
			s = t.At(ctx, node, nodeWork)
		}
		if s != nil {
			beat = s.Makespan()
		}
		answers = append(answers, s)
	}
	return answers
}

func TestAnswersDependOnNeitherCoresNorInterruptions(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	later := 0
	for seed := range 6 {
		p := jobShop(seed, 10, 10)
		provers := []Prover{{Name: 7, Share: 2, Start: func() Search { return nogood.New(p) }}}
		runtime.GOMAXPROCS(4)
		calm := New(p, localsearch.New(p), provers, 0)
		answers := follow(t.Context(), calm)
		runtime.GOMAXPROCS(1)
		if hurried := follow(impatient{t.Context(), new(int)}, New(p, localsearch.New(p), provers, 0)); !slices.EqualFunc(hurried, answers, slices.Equal) {
			t.Fatalf("seed %d: got %v, want %v", seed, hurried, answers)
		}
		for i, want := range slices.Backward(answers) {
			if got := calm.At(t.Context(), i+1, nodeWork); !slices.Equal(got, want) {
				t.Fatalf("seed %d, node %d again: got %v, want %v", seed, i+1, got, want)
			}
			if want == nil || i == 0 {
				continue
			}
			later++
			if err := oracle.Check(p, want); err != nil || !oracle.IsPreferred(p, want) {
				t.Fatalf("seed %d: %v is not preferred: %v", seed, want, err)
			}
		}
		last := len(answers)
		if calm.Proved(last, calm.beat) != 7 || calm.Proved(last-1, calm.beat) != 0 || calm.Proved(last, calm.beat+1) != 0 {
			t.Errorf("seed %d: the proof must hold from its node on, and for no value above the optimum", seed)
		}
	}
	if later == 0 {
		t.Error("no turn after the root found anything")
	}
}
