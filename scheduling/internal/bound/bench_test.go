package bound

import (
	"math/rand/v2"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// randomShop returns a job shop in which each job visits every machine.
func randomShop(jobs, machines int) *model.Problem {
	r, p := rand.New(rand.NewPCG(1, 1)), &model.Problem{}
	for range machines {
		p.Resources = append(p.Resources, model.Resource{Capacity: 1})
	}
	for range jobs {
		for step, m := range r.Perm(machines) {
			a := model.Activity{Modes: []model.Mode{{Machine: m, Duration: 50 + r.IntN(50)}}}
			if step > 0 {
				a.After = []int{len(p.Activities) - 1}
			}
			p.Activities = append(p.Activities, a)
		}
	}
	return p
}

// tightest returns the earliest deadline that the windows accept.
func tightest(w *Windows) int {
	for deadline := w.plainLower(); ; deadline += 5 {
		w.Push()
		ok := propagate(w, deadline)
		w.Pop()
		if ok {
			return deadline
		}
	}
}

func TestANodeAllocatesNothing(t *testing.T) {
	w := New(randomShop(6, 6), Shaving)
	deadline := tightest(w)
	if n := testing.AllocsPerRun(3, func() { w.Push(); propagate(w, deadline); w.Pop() }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkShaving(b *testing.B) {
	w := New(randomShop(10, 10), Shaving)
	deadline := tightest(w)
	b.ReportAllocs()
	for b.Loop() {
		w.Push()
		propagate(w, deadline)
		w.Pop()
	}
}

func BenchmarkRoot(b *testing.B) {
	p := randomShop(500, 20)
	for b.Loop() {
		Root(b.Context(), p, EdgeFinding)
	}
}
