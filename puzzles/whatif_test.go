package puzzles_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
)

// strictOrder returns ≺ by names.
func strictOrder(t *testing.T, p *puzzles.Puzzle) (pairs [][2]string) {
	t.Helper()
	space, err := logic.NewSpace(p.Logic)
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range space.Decisions() {
		for _, b := range space.Decisions() {
			if space.Better(a, b) {
				pairs = append(pairs, [2]string{space.Name(a.Span()), space.Name(b.Span())})
			}
		}
	}
	return pairs
}

func TestRetractedDecisionsLeaveTheOrderOfTheRest(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := &puzzles.Puzzle{Logic: &logic.Problem{}}
		for i := range 7 {
			p.Logic.Decisions = append(p.Logic.Decisions, logic.Decision{Name: fmt.Sprint("d", i)})
		}
		for range 4 {
			var chain string
			for _, i := range slices.Sorted(slices.Values(random.Perm(7)[:2+random.IntN(3)])) {
				chain += fmt.Sprint([]string{" < ", " < ", ", "}[random.IntN(3)], "d", i)
			}
			if chain = strings.TrimLeft(chain, " <,"); strings.Contains(chain, "<") {
				p.Logic.Prefer = append(p.Logic.Prefer, chain)
			}
		}
		want := strictOrder(t, p)
		var retractions []puzzles.Assumption
		for _, i := range random.Perm(7)[:1+random.IntN(3)] {
			name := fmt.Sprint("d", i)
			retractions = append(retractions, puzzles.Assumption{Verb: puzzles.VerbRetract, Text: name})
			want = slices.DeleteFunc(want, func(pair [2]string) bool { return slices.Contains(pair[:], name) })
		}
		changed, err := p.Assume(t.Context(), retractions...)
		if err != nil {
			t.Fatal(err)
		}
		if got := strictOrder(t, changed); !slices.Equal(got, want) {
			t.Fatalf("%q, %v: got %q", p.Logic.Prefer, retractions, changed.Logic.Prefer)
		}
		if changed.Base() != p || len(p.Logic.Decisions) != 7 {
			t.Fatal("the base has changed")
		}
	}
}
