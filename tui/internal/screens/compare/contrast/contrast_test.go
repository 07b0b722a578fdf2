package contrast_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/screens/compare/contrast"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func settings(flags string) (s puzzles.Settings) {
	for _, flag := range strings.Fields(flags) {
		name, value, _ := strings.Cut(flag, "=")
		must(0, s.Set(name, value))
	}
	return s
}

func matched(t *testing.T, p *puzzles.Puzzle, left, right string) (a, b *contrast.Side) {
	a, b = must(contrast.Search(t.Context(), p, settings(left), nil)), must(contrast.Search(t.Context(), p, settings(right), nil))
	contrast.Match(a, b)
	return a, b
}

// states runs a search again, and returns every state that it passes through.
func states(t *testing.T, side *contrast.Side) []engine.State {
	s := must(solver.New(side.Puzzle, side.Settings, engine.Options{}))
	var all []engine.State
	for !s.Done() {
		must(s.Step(t.Context()))
		all = append(all, s.State())
	}
	return all
}

// entry replays a node's branch and the drops that follow it.
func entry(t *testing.T, side *contrast.Side, id engine.NodeID) (state engine.State) {
	replay := side.Replay(must(solver.NewSpace(side.Puzzle, side.Settings)))
	for i := 1; i <= side.Tree().Own(id).Steps; i++ {
		if step := must(replay.Seek(t.Context(), id, i)); i > 1 && step.Effect != engine.Drop && step.Effect != engine.Propose {
			break
		}
		state = replay.Space().State()
	}
	return state
}

// extends reports whether s could come from base by deciding more.
func extends(s, base engine.State) bool {
	open := func(span engine.Span) bool {
		return slices.ContainsFunc(base.U, func(u engine.Span) bool { return u.Family == span.Family && u.From <= span.From && span.To <= u.To })
	}
	return !slices.ContainsFunc(base.A, func(d engine.Decision) bool { return !slices.Contains(s.A, d) }) &&
		!slices.ContainsFunc(s.A, func(d engine.Decision) bool { return !slices.Contains(base.A, d) && !open(d.Span()) }) &&
		!slices.ContainsFunc(s.U, func(span engine.Span) bool { return !open(span) })
}

func TestTheOtherSideNeverEntersASparedSubtree(t *testing.T) {
	credited := map[engine.Rule]bool{}
	for seed := range uint64(12) {
		for kind, p := range []*puzzles.Puzzle{
			must(puzzles.JobShop(3, 3, 5, seed)), must(puzzles.FlexibleShop(2, 2, 4, seed)),
			must(puzzles.Project(5, 2, 4, seed)), must(puzzles.LogicPuzzle(7, seed)),
		} {
			for _, pair := range [][2]string{
				{"algorithm=pbs1 all=true", "all=true"},
				{"algorithm=pbs2 all=true select=input", "all=true select=first-end without=P7,P6"},
				{"algorithm=pbs1 bound=path lds=true", "select=input"},
				{"algorithm=pbs2", "fast=true"},
			} {
				a, b := matched(t, p, pair[0], pair[1])
				for _, sides := range [][2]*contrast.Side{{a, b}, {b, a}} {
					own, other := sides[0], sides[1]
					visited := states(t, other)
					for id, mark := range own.Marks {
						where := fmt.Sprintf("seed %d, kind %d, %q, node %v, %+v", seed, kind, pair, own.Tree().Path(id), mark)
						if other.Tree().Own(mark.At).Fired(mark.Rule) == 0 && other.Tree().Node(mark.At).End != mark.Rule {
							t.Fatalf("%s: the rule does not fire there", where)
						}
						if !mark.Spared {
							if mark.Rule == engine.P5 || mark.Rule == engine.P10 || mark.Rule == engine.Backtrack {
								t.Fatalf("%s: that is a choice", where)
							}
							continue
						}
						credited[mark.Rule] = true
						base := entry(t, own, id)
						if slices.ContainsFunc(visited, func(s engine.State) bool { return extends(s, base) }) {
							t.Fatalf("%s: the other side goes there", where)
						}
						if own.Settings.All && own.Tree().Summary(id).Solutions > 0 {
							t.Fatalf("%s: it holds a solution", where)
						}
					}
				}
			}
		}
	}
	for _, rule := range []engine.Rule{engine.P6, engine.P7, engine.P8, engine.P10, engine.Bound} {
		if !credited[rule] {
			t.Errorf("%v never spared anything", rule)
		}
	}
}

func TestEqualSettingsSpareNothing(t *testing.T) {
	for seed := range uint64(10) {
		for _, flags := range []string{"all=true", "algorithm=pbs1", "lds=true"} {
			if a, b := matched(t, must(puzzles.JobShop(4, 3, 9, seed)), flags, flags); len(a.Marks)+len(b.Marks) > 0 {
				t.Errorf("seed %d, %s: %v and %v", seed, flags, a.Marks, b.Marks)
			}
		}
	}
}

// P6 only cuts a tree short, so it must account for the whole difference.
func TestSavingsAddUp(t *testing.T) {
	total := 0
	for seed := range uint64(10) {
		a, b := matched(t, must(puzzles.JobShop(3, 3, 9, seed)), "algorithm=pbs1 all=true", "algorithm=pbs2 without=P7 all=true")
		saved := a.Savings().ByCause["P6"]
		total += saved
		if a.Stats().Nodes-saved != b.Stats().Nodes {
			t.Errorf("seed %d: %d nodes, less %v, are not %d", seed, a.Stats().Nodes, a.Savings(), b.Stats().Nodes)
		}
	}
	if total == 0 {
		t.Error("P6 saved nothing")
	}
}
