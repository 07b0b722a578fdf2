package bound

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

var rounds = flag.Int("rounds", 200, "random problems for each oracle test")

// kinds are the shapes of random problem, each aimed at some of the constraints.
var kinds = []struct {
	name                 string
	machines, capacities int
	modes                int
}{
	{"one machine", 1, 0, 1},
	{"shop", 2, 0, 1},
	{"flexible", 3, 0, 3},
	{"project", 0, 2, 1},
	{"mixed", 2, 1, 2},
}

func randomProblem(r *rand.Rand, kind int) *model.Problem {
	k, p := kinds[kind], &model.Problem{}
	for i := range k.machines + k.capacities {
		p.Resources = append(p.Resources, model.Resource{Capacity: 1})
		if i >= k.machines {
			p.Resources[i].Capacity = 1 + r.IntN(5)
		}
	}
	for a := range 3 + r.IntN(4) {
		act := model.Activity{Release: r.IntN(2) * r.IntN(6)}
		for _, m := range r.Perm(k.machines)[:min(k.machines, 1+r.IntN(k.modes))] {
			act.Modes = append(act.Modes, model.Mode{Machine: m, Duration: 1 + r.IntN(4)})
		}
		if act.Modes == nil {
			act.Modes = []model.Mode{{Machine: model.NoMachine, Duration: 1 + r.IntN(4)}}
		}
		if r.IntN(15) == 0 {
			act.Modes[r.IntN(len(act.Modes))].Duration = 0
		}
		for res := k.machines; res < len(p.Resources); res++ {
			act.Uses = append(act.Uses, model.Demand{Resource: res, Amount: r.IntN(p.Resources[res].Capacity + 1)})
		}
		for before := range a {
			if r.IntN(6) == 0 {
				act.After = append(act.After, before)
			}
		}
		if r.IntN(3) == 0 {
			act.Due = new(act.Release + 4 + r.IntN(10))
		}
		p.Activities = append(p.Activities, act)
	}
	return p
}

// enumerate visits every schedule that ends by the deadline, trying each start
// time in turn, until visit returns false or patience runs out.
// Predecessors must come first in p.
func enumerate(p *model.Problem, deadline int, visit func(model.Schedule) bool) {
	patience := 3000
	used := make([][]int, len(p.Resources))
	for r := range used {
		used[r] = make([]int, deadline)
	}
	s := make(model.Schedule, len(p.Activities))
	var place func(a int) bool
	place = func(a int) bool {
		if a == len(s) {
			return visit(s)
		}
		patience--
		if patience < 0 {
			return false
		}
		act := &p.Activities[a]
		ready := act.Release
		for _, before := range act.After {
			ready = max(ready, s[before].End)
		}
		for m, mode := range act.Modes {
			if only, instant := act.Instant(); instant && m != only {
				continue
			}
			demands := act.Demands(m)
			hold := func(sign int) (fits bool) {
				fits = true
				for _, d := range demands {
					for t := s[a].Start; t < s[a].End; t++ {
						used[d.Resource][t] += sign * d.Amount
						fits = fits && used[d.Resource][t] <= p.Resources[d.Resource].Capacity
					}
				}
				return fits
			}
			for t := ready; t+mode.Duration <= min(deadline, act.DueDate()); t++ {
				s[a] = model.Placement{Activity: a, Mode: m, Start: t, End: t + mode.Duration}
				more := !hold(1) || place(a+1)
				hold(-1)
				if !more {
					return false
				}
			}
		}
		return true
	}
	place(0)
}

// optimum returns the least makespan that enumerate finds.
func optimum(p *model.Problem) (makespan int, found bool) {
	for !found && makespan < 18 {
		makespan++
		enumerate(p, makespan, func(s model.Schedule) bool {
			makespan, found = s.Makespan(), true
			return false
		})
	}
	return makespan, found
}

func eachProblem(t *testing.T, test func(t *testing.T, r *rand.Rand, p *model.Problem)) {
	for kind, k := range kinds {
		t.Run(k.name, func(t *testing.T) {
			for seed := range *rounds {
				r := rand.New(rand.NewPCG(uint64(seed), uint64(kind)))
				p := randomProblem(r, kind)
				test(t, r, p)
				if t.Failed() {
					t.Fatalf("seed %d: %+v", seed, *p)
				}
			}
		})
	}
}

func propagate(w *Windows, deadline int) bool {
	ok, _ := w.Propagate(context.Background(), deadline, true)
	return ok
}

func TestNoScheduleIsLost(t *testing.T) {
	eachProblem(t, func(t *testing.T, r *rand.Rand, p *model.Problem) {
		best, found := optimum(p)
		if !found {
			return
		}
		deadline := best + r.IntN(2)
		late, from := r.IntN(len(p.Activities)), r.IntN(2)*r.IntN(best+1)
		var windows []*Windows
		var ok []bool
		for level := range Shaving + 1 {
			w := New(p, level)
			propagate(w, model.Never)
			propagate(w, deadline+r.IntN(3))
			w.NotBefore(late, 0, from)
			windows, ok = append(windows, w), append(ok, propagate(w, deadline))
			if lower := Root(t.Context(), p, level); lower > best {
				t.Errorf("level %d: Root is %d, above a makespan of %d", level, lower, best)
			}
		}
		enumerate(p, deadline, func(s model.Schedule) bool {
			if s[late].Mode == 0 && s[late].Start < from {
				return true
			}
			for level, w := range windows {
				if !ok[level] || w.Lower() > s.Makespan() || slices.ContainsFunc(s, func(at model.Placement) bool {
					return at.Start < w.Earliest(at.Activity, at.Mode) || at.Start > w.Latest(at.Activity, at.Mode)
				}) {
					t.Errorf("level %d, deadline %d: lost %v", level, deadline, s)
				}
			}
			return !t.Failed()
		})
	})
}

func TestExactWhenAllIsFixed(t *testing.T) {
	eachProblem(t, func(t *testing.T, r *rand.Rand, p *model.Problem) {
		best, found := optimum(p)
		if !found {
			return
		}
		enumerate(p, best, func(s model.Schedule) bool {
			w, best := New(p, Level(r.IntN(4))), s.Makespan()
			for _, at := range s {
				if at.End > at.Start {
					w.Fix(at.Activity, at.Mode, at.Start)
				}
			}
			if propagate(w, best-1) || !propagate(w, best) || w.Lower() != best {
				t.Errorf("level %d misjudges %v", w.level, s)
			}
			return false
		})
	})
}

// After any detour that Pop undoes or a context cuts short, the windows must be
// those of a replay without it.
func TestDetoursLeaveNoTrace(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	eachProblem(t, func(t *testing.T, r *rand.Rand, p *model.Problem) {
		level, deadline := Level(r.IntN(4)), 8+r.IntN(10)
		straight, winding := New(p, level), New(p, level)
		for range 6 {
			winding.Push()
			winding.NotBefore(r.IntN(len(p.Activities)), 0, r.IntN(8))
			propagate(winding, deadline-r.IntN(4))
			winding.Pop()
			winding.Push()
			winding.nextPoll = winding.work + r.IntN(200)
			if _, err := winding.Propagate(cancelled, deadline, true); err != nil {
				winding.Push() // the Pop below must not hide what an interruption leaves
			}
			winding.Pop()

			a, from := r.IntN(len(p.Activities)), r.IntN(8)
			straight.NotBefore(a, 0, from)
			winding.NotBefore(a, 0, from)
			ok := propagate(straight, deadline)
			if ok != propagate(winding, deadline) || !slices.Equal(straight.cells, winding.cells) {
				t.Errorf("level %d: the detour changed the result", level)
			}
		}
	})
}
