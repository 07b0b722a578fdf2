package hitting

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
)

const size = 6

// An oracle is a puzzle as bit sets.
type oracle struct {
	conflicts []uint
	better    [size]uint // directly, than each decision
}

func (o oracle) consistent(set uint) bool {
	for _, c := range o.conflicts {
		if set&c == c {
			return false
		}
	}
	return true
}

func (o oracle) maximal(set uint) bool {
	for d := range size {
		if set&(1<<d) == 0 && o.consistent(set|1<<d) {
			return false
		}
	}
	return o.consistent(set)
}

// preferred applies Definition 1 to every order.
func (o oracle) preferred(visited, made uint, found map[uint]bool) {
	if visited == 1<<size-1 {
		found[made] = true
	}
	for d := range size {
		switch {
		case visited&(1<<d) != 0 || o.better[d]&^visited != 0:
		case o.consistent(made | 1<<d):
			o.preferred(visited|1<<d, made|1<<d, found)
		default:
			o.preferred(visited|1<<d, made, found)
		}
	}
}

func randomPuzzle(r *rand.Rand) (oracle, *puzzles.Puzzle) {
	var o oracle
	p := &logic.Problem{}
	name := func(d int) string { return fmt.Sprint("d", d) }
	for d := range size {
		p.Decisions = append(p.Decisions, logic.Decision{Name: name(d)})
		if b := r.IntN(size); b < d {
			o.better[d] |= 1 << b
			p.Prefer = append(p.Prefer, name(b)+" < "+name(d))
		}
	}
	for range 1 + r.IntN(4) {
		var set uint
		var names []string
		for _, d := range r.Perm(size)[:2+r.IntN(2)] {
			set |= 1 << d
			names = append(names, name(d))
		}
		o.conflicts = append(o.conflicts, set)
		p.Conflicts = append(p.Conflicts, names)
	}
	return o, &puzzles.Puzzle{Logic: p}
}

func bits(decisions []engine.Decision) (set uint) {
	for _, d := range decisions {
		set |= 1 << d.Family
	}
	return set
}

func TestVerdictsAgainstBruteForce(t *testing.T) {
	outcomes := map[outcome]bool{}
	for seed := range uint64(150) {
		o, puzzle := randomPuzzle(rand.New(rand.NewPCG(seed, 0)))
		problem, err := byhand.New(puzzle, nil)
		if err != nil {
			t.Fatal(err)
		}
		tree, err := grow(t.Context(), problem)
		if err != nil {
			t.Fatal(err)
		}
		solutions, met := map[uint]bool{}, map[uint]bool{}
		o.preferred(0, 0, solutions)
		for _, id := range tree.order {
			n := tree.nodes[id]
			for _, d := range n.conflict {
				if o.consistent(bits(n.conflict)) || !o.consistent(bits(without(n.conflict, d))) {
					t.Fatalf("seed %d: %v is no minimal conflict", seed, n.conflict)
				}
			}
			if n.conflict != nil {
				continue
			}
			set, want := bits(n.kept), notPreferred
			switch {
			case !o.maximal(set):
				want = unjustified
			case met[set]:
				want = repeated
			case solutions[set]:
				want = preferred
			}
			if n.outcome != want || !o.consistent(set) {
				t.Errorf("seed %d: leaf %v is %s, want %s", seed, n.kept, looks[n.outcome].meaning, looks[want].meaning)
			}
			met[set] = true
			outcomes[want] = true
		}
		for set := range uint(1 << size) {
			if o.maximal(set) && !met[set] {
				t.Errorf("seed %d: no leaf has the maximal set %b", seed, set)
			}
		}
	}
	if len(outcomes) != len(looks) {
		t.Errorf("not every outcome came up: %v", outcomes)
	}
}
