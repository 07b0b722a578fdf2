package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
)

// Of all failing sets, the one that favours early members has the least bit mask.
func TestMinimalSubsetIsTheFirstFailingSet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		members := []int{0, 1, 2, 3, 4, 5, 6, 7, 8}[:random.IntN(10)]
		conflicts := make([]int, 1+random.IntN(4))
		for i := range conflicts {
			conflicts[i] = random.IntN(1 << len(members))
		}
		maskOf := func(set []int) (mask int) {
			for _, m := range set {
				mask |= 1 << m
			}
			return mask
		}
		fails := func(set []int) bool {
			return slices.ContainsFunc(conflicts, func(c int) bool { return c&^maskOf(set) == 0 })
		}
		got := engine.MinimalSubset(members, fails)
		if maskOf(got) != slices.Min(conflicts) || !slices.IsSorted(got) {
			t.Fatalf("with the conflicts %b, got %v", conflicts, got)
		}

		budget := random.IntN(8)
		got = engine.MinimalSubset(members, func(set []int) bool {
			budget--
			return budget >= 0 && fails(set)
		})
		if !fails(got) {
			t.Fatalf("with the conflicts %b, a search that was cut short gives %v", conflicts, got)
		}
	}
}
