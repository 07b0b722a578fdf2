package explicit_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
)

// A covering problem has sets as bit masks. A decision leaves one out.
type covering struct {
	sets, weights []int
	all           int
}

func (c covering) without(lists ...[]engine.Decision) (covered, weight int) {
	for i, set := range c.sets {
		if !slices.Contains(slices.Concat(lists...), engine.Decision{Family: engine.Family(i)}) {
			covered, weight = covered|set, weight+c.weights[i]
		}
	}
	return covered, weight
}

func (c covering) bruteForce() int {
	least := engine.Infinity
	for chosen := range 1 << len(c.sets) {
		var covered, weight int
		for i, set := range c.sets {
			if chosen>>i&1 == 1 {
				covered, weight = covered|set, weight+c.weights[i]
			}
		}
		if covered == c.all {
			least = min(least, weight)
		}
	}
	return least
}

func (c covering) solve(t *testing.T, better func(a, b int) bool) (value int, stats engine.Stats) {
	t.Helper()
	p := explicit.Problem{
		Better: func(a, b engine.Decision) bool { return better(int(a.Family), int(b.Family)) },
		Theory: explicit.TheoryFunc(func(made []engine.Decision) bool {
			covered, _ := c.without(made)
			return covered == c.all
		}),
		Objective: &explicit.Objective{Cost: func(made, open []engine.Decision) int {
			_, weight := c.without(made, open)
			return weight
		}},
	}
	for i := range c.sets {
		p.Decisions = append(p.Decisions, engine.Decision{Family: engine.Family(i)})
	}
	space, err := explicit.New(p)
	if err != nil {
		t.Fatal(err)
	}
	s := engine.New(explicit.Bounded{Space: space}, engine.Options{Rules: engine.Full})
	if err := s.Run(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	best, _ := s.Best()
	return best.Value, s.Stats()
}

func TestWhichPreferencesKeepTheOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	bounded, greedyLoses := 0, 0
	for range 200 {
		var c covering
		for range 7 {
			set := random.IntN(64) & random.IntN(64)
			c.sets, c.weights, c.all = append(c.sets, set), append(c.weights, 1+random.IntN(5)), c.all|set
		}
		dearer := func(a, b int) bool { return c.weights[a] > c.weights[b] || c.weights[a] == c.weights[b] && a < b }
		for name, better := range map[string]func(a, b int) bool{
			"none":      func(int, int) bool { return false },
			"dominance": func(a, b int) bool { return dearer(a, b) && c.sets[a]&^c.sets[b] == 0 },
		} {
			value, stats := c.solve(t, better)
			bounded += stats.Fired(engine.Bound)
			if want := c.bruteForce(); value != want {
				t.Fatalf("%+v with %s: %d, want %d", c, name, value, want)
			}
		}
		if value, _ := c.solve(t, dearer); value > c.bruteForce() {
			greedyLoses++
		}
	}
	if bounded == 0 || greedyLoses == 0 {
		t.Errorf("%d bound steps, and the greedy order has lost %d optima", bounded, greedyLoses)
	}
}
