package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// crew returns activities of one duration that each need an amount of one resource.
func crew(capacity, duration int, amounts ...int) *model.Problem {
	p := &model.Problem{Resources: []model.Resource{{Capacity: capacity}}}
	for _, amount := range amounts {
		p.Activities = append(p.Activities, model.Activity{
			Modes: []model.Mode{{Machine: model.NoMachine, Duration: duration}},
			Uses:  []model.Demand{{Resource: 0, Amount: amount}},
		})
	}
	return p
}

func TestWhatEachLevelSeesOfCapacities(t *testing.T) {
	for _, c := range []struct {
		name string
		p    *model.Problem
		want [3]int // Root, by level
	}{
		{"energy", crew(2, 1, 1, 1, 1, 1, 1, 1, 1), [3]int{1, 4, 4}},
		{"no two together", crew(5, 2, 3, 3, 3, 3, 3), [3]int{2, 6, 10}},
		{"no three together", crew(8, 1, 3, 3, 3, 3, 3, 3, 3, 3), [3]int{1, 3, 4}},
	} {
		for level, want := range c.want {
			if got := Root(t.Context(), c.p, Level(level)); got != want {
				t.Errorf("%s, level %d: got %d, want %d", c.name, level, got, want)
			}
		}
	}
}

// crowded returns a project with so many wide resources that they need several profiles.
func crowded(r *rand.Rand, n int) *model.Problem {
	p := &model.Problem{}
	for range 1 + r.IntN(6) {
		p.Resources = append(p.Resources, model.Resource{Capacity: 1 + r.IntN(1<<r.IntN(20))})
	}
	for a := range n {
		act := model.Activity{Modes: []model.Mode{{Machine: model.NoMachine, Duration: 1 + r.IntN(5)}}, Release: r.IntN(n)}
		for res, resource := range p.Resources {
			act.Uses = append(act.Uses, model.Demand{Resource: res, Amount: r.IntN(resource.Capacity+1) / (1 + r.IntN(3))})
		}
		if a > 0 && r.IntN(3) == 0 {
			act.After = []int{r.IntN(a)}
		}
		p.Activities = append(p.Activities, act)
	}
	return p
}

// fitTogether reports whether the resources suffice for some activities at once.
func fitTogether(p *model.Problem, activities []int) bool {
	for r, resource := range p.Resources {
		load := 0
		for _, a := range activities {
			load += p.Activities[a].Uses[r].Amount
		}
		if load > resource.Capacity {
			return false
		}
	}
	return true
}

func follows(p *model.Problem, a, b int) bool {
	return slices.ContainsFunc(p.Activities[a].After, func(c int) bool { return c == b || follows(p, c, b) })
}

func TestNoGroupOutweighsAScale(t *testing.T) {
	found := 0
	for seed := range *rounds / 2 {
		const n = 9
		p := crowded(rand.New(rand.NewPCG(uint64(seed), 0)), n)
		var e energy
		for _, c := range New(p, EdgeFinding).constraints {
			if c, ok := c.(*capacities); ok {
				e = c.energy
			}
		}
		for set := range 1 << n {
			var group []int
			for a := range n {
				if set>>a&1 == 1 && !slices.ContainsFunc(group, func(b int) bool { return follows(p, a, b) }) {
					group = append(group, a)
				}
			}
			if !fitTogether(p, group) {
				continue
			}
			for k, capacity := range e.capacities {
				weight := 0
				for _, a := range group {
					weight += e.weights[a][k]
				}
				if weight > capacity {
					t.Fatalf("seed %d: %v weigh %d on a scale of %d", seed, group, weight, capacity)
				}
				if weight == capacity && k >= len(p.Resources) {
					found++
				}
			}
		}
	}
	if found == 0 {
		t.Error("no scale was tight")
	}
}

// Once nothing moves, each activity fits at both ends of its window among the
// compulsory parts of the others.
func TestTimetablingMissesNothing(t *testing.T) {
	checked := 0
	for seed := range *rounds * 2 {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		p := crowded(r, 10)
		w := New(p, Resource)
		for round, deadline := 0, 18+r.IntN(10); round < 6 && propagate(w, deadline); round++ {
			for a, act := range p.Activities {
				for _, start := range []int{w.Earliest(a, 0), w.Latest(a, 0)} {
					for time := start; time < start+act.Modes[0].Duration; time++ {
						running := []int{a}
						for b, other := range p.Activities {
							if b != a && w.Latest(b, 0) <= time && time < w.Earliest(b, 0)+other.Modes[0].Duration {
								running = append(running, b)
							}
						}
						checked += len(running) - 1
						if !fitTogether(p, running) {
							t.Fatalf("seed %d: %v do not fit at %d", seed, running, time)
						}
					}
				}
			}
			a := r.IntN(len(p.Activities))
			w.Fix(a, 0, w.Earliest(a, 0))
		}
	}
	if checked == 0 {
		t.Error("nothing overlapped a compulsory part")
	}
}

func TestCapacitiesAllocateNothingAtANode(t *testing.T) {
	p := crowded(rand.New(rand.NewPCG(3, 2)), 20)
	w := New(p, EdgeFinding)
	deadline := Root(t.Context(), p, EdgeFinding) + 5
	if allocations := testing.AllocsPerRun(10, func() {
		w.Push()
		for a := 0; a < len(p.Activities) && propagate(w, deadline); a++ {
			w.Fix(a, 0, w.Earliest(a, 0))
		}
		w.Pop()
	}); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
