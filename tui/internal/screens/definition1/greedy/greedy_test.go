package greedy

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func key(solution []engine.Decision) string {
	return fmt.Sprint(engine.Sorted(solution))
}

func randomPuzzle(seed uint64) *puzzles.Puzzle {
	switch seed % 4 {
	case 0:
		return must(puzzles.JobShop(3, 2, 3, seed))
	case 1:
		return must(puzzles.FlexibleShop(2, 2, 3, seed))
	case 2:
		p := must(puzzles.Project(5, 2, 3, seed))
		for a := range p.Schedule.Activities {
			p.Schedule.Activities[a].Due = nil // they prune preferred solutions too
		}
		return p
	default:
		return must(puzzles.LogicPuzzle(9, seed))
	}
}

func TestMovesKeepThePreferences(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(12) {
		o := must(New(spell(t, randomPuzzle(seed))))
		for range 40 {
			from, by := r.IntN(len(o.Sequence)), r.IntN(11)-5
			moved := o.Sequence[from]
			at, broken := o.Move(from, by)
			if o.Sequence[at] != moved || broken == nil && at != min(max(from+by, 0), len(o.Sequence)-1) || broken != nil && !o.Better(broken.Better, broken.Worse) {
				t.Fatalf("seed %d: a move by %d from %d ends at %d because of %v", seed, by, from, at, broken)
			}
			for i, d := range o.Sequence {
				if slices.ContainsFunc(o.Sequence[i:], func(later engine.Decision) bool { return o.Better(later, d) }) {
					t.Fatalf("seed %d: something better follows %s", seed, o.Name(d))
				}
			}
			if fresh := (&Order{Problem: o.Problem, Sequence: o.Sequence}); key(o.Solution()) != key(fresh.Solution()) {
				t.Fatalf("seed %d: the pass is stale after a move", seed)
			}
		}
	}
}

// Theorem 1, from the side of Definition 1: the pass and the search share no logic.
func TestEveryOrderHasItsLeaf(t *testing.T) {
	ctx := context.Background()
	r := rand.New(rand.NewPCG(2, 2))
	pruned := 0
	for seed := range uint64(48) {
		p, all := randomPuzzle(seed), seed%3 > 0
		o, s := must(New(spell(t, p))), must(session.New(p, puzzles.Settings{All: all}, engine.Options{}))
		for range 8 {
			o.Shuffle(r)
			stats, place := s.Solver.Stats(), fmt.Sprint(s.Here())
			found := must(session.FindLeaf(ctx, s, o.Solution()))
			if s.Solver.Stats() != stats || fmt.Sprint(s.Here()) != place {
				t.Fatalf("seed %d: Find has moved the session", seed)
			}
			leaf := must(session.GoToLeaf(ctx, s, o.Solution()))
			step, space, err := s.Look(ctx)
			switch {
			case err != nil || step.Number != leaf.Step.Number || step.Number != found.Step.Number:
				t.Fatalf("seed %d: at step %d, sent to %d, promised %d: %v", seed, step.Number, leaf.Step.Number, found.Step.Number, err)
			case leaf.Reached() && key(space.State().A) != key(o.Solution()):
				t.Fatalf("seed %d: the leaf is %v, the solution %v", seed, space.State().A, o.Solution())
			case leaf.Reached():
			case all || p.Logic != nil || s.Solver.Index().Schedule(o.Solution()).Makespan() < step.Bound:
				t.Fatalf("seed %d: %v loses %v", seed, step.Rule, o.Solution())
			default:
				pruned++
			}
		}
	}
	if pruned == 0 {
		t.Error("the bound never pruned a solution")
	}
}

func spell(t *testing.T, p *puzzles.Puzzle) *byhand.Problem {
	s := must(solver.New(p, puzzles.Settings{}, engine.Options{}))
	return must(registry.For(p).NewView(t.Context(), s).Spell())
}

func TestAllOrdersGiveAllPreferredSolutions(t *testing.T) {
	for name, orders := range map[string]int{"picnic": 12, "drivers": 6, "triangle": 6} {
		p := must(puzzles.Load(name, puzzles.Options{}))
		s := must(solver.New(p, puzzles.Settings{}, engine.Options{}))
		groups := must(must(New(spell(t, p))).All(t.Context()))
		for must(s.NextSolution(t.Context())) {
			i := slices.IndexFunc(groups, func(g Group) bool { return slices.Equal(g.Solution, engine.Sorted(s.State().A)) })
			orders -= len(groups[i].Orders)
		}
		if orders != 0 || len(groups) != s.Stats().Solutions {
			t.Errorf("%s: %d orders are missing, with %d groups", name, orders, len(groups))
		}
	}
}
