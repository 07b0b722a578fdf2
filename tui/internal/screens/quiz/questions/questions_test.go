package questions

import (
	"context"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

type set = []engine.Decision

// walk visits each state of a search with the step that follows it.
func walk(p *puzzles.Puzzle, settings puzzles.Settings, steps int, visit func(engine.State, engine.Step)) {
	s := must(solver.New(p, settings, engine.Options{}))
	for ; !s.Done() && steps > 0; steps-- {
		state := s.Space().State()
		visit(state, must(s.Step(context.Background())))
	}
}

// A paper reads the conditions of P1 to P11 literally, by trying all subsets.
type paper struct {
	*byhand.Problem
	Index   *scheduling.Index // nil for a logic puzzle
	a, q, u set
}

func filter(all set, keep func(engine.Decision) bool) set {
	return slices.DeleteFunc(slices.Clone(all), func(d engine.Decision) bool { return !keep(d) })
}

func (p paper) fits(more ...engine.Decision) bool { return p.Consistent(slices.Concat(p.a, more)) }

func (p paper) without(all, y set) set {
	return filter(all, func(d engine.Decision) bool {
		return !slices.ContainsFunc(y, func(b engine.Decision) bool { return p.Better(b, d) })
	})
}

// closed reports whether A and c hold the predecessors of c.
func (p paper) closed(c set) bool {
	if p.Index == nil {
		return true
	}
	placed := map[int]bool{}
	for _, d := range slices.Concat(p.a, c) {
		placed[p.Index.Placement(d).Activity] = true
	}
	activities := p.Index.Problem().Activities
	var missing func(int) bool
	missing = func(a int) bool {
		if _, instant := activities[a].Instant(); instant {
			return slices.ContainsFunc(activities[a].After, missing)
		}
		return !placed[a]
	}
	for a := range placed {
		if slices.ContainsFunc(activities[a].After, missing) {
			return false
		}
	}
	return true
}

// counterarguments returns those to any member of y.
func (p paper) counterarguments(y set) []set {
	live := []set{nil}
	for _, d := range p.without(p.u, y) {
		for _, c := range live {
			if more := append(slices.Clip(c), d); p.fits(more...) {
				live = append(live, more)
			}
		}
	}
	return slices.DeleteFunc(live, func(c set) bool {
		return !p.closed(c) || !slices.ContainsFunc(y, func(alpha engine.Decision) bool { return !p.fits(append(slices.Clip(c), alpha)...) })
	})
}

func someSubset(of set, most int, test func(set) bool) bool {
	for bits := 1; bits < 1<<len(of); bits++ {
		y := filter(of, func(d engine.Decision) bool { return bits>>slices.Index(of, d)&1 == 1 })
		if len(y) <= most && test(y) {
			return true
		}
	}
	return false
}

func (p paper) best() set { return p.without(slices.Concat(p.q, p.u), slices.Concat(p.q, p.u)) }

func (p paper) conditions() []bool {
	best := p.best()
	bestQ := filter(best, func(d engine.Decision) bool { return slices.Contains(p.q, d) })
	bestU := filter(best, func(d engine.Decision) bool { return slices.Contains(p.u, d) })
	fits := func(y set) bool { return p.fits(y...) }
	clashes := func(y set) bool { return !fits(y) }
	safe := func(y set) bool { return len(p.counterarguments(y)) == 0 }
	excludes := func(y set) bool {
		all := p.counterarguments(y)
		return slices.ContainsFunc(p.u, func(beta engine.Decision) bool {
			return !slices.ContainsFunc(all, func(c set) bool { return p.fits(append(slices.Clip(c), beta)...) })
		})
	}
	return []bool{
		len(best) == 0, someSubset(bestQ, 1, clashes), someSubset(bestU, 1, clashes),
		len(best) > 0 && len(bestU) == 0 && !someSubset(bestQ, 1, clashes), someSubset(bestU, 1, fits),
		someSubset(p.q, 1, safe), someSubset(bestU, 1, safe), someSubset(p.q, 1, excludes),
		someSubset(p.q, 99, safe), someSubset(bestU, 99, safe), someSubset(p.q, 99, excludes),
	}
}

func TestAnswersAreThoseOfThePaper(t *testing.T) {
	kinds := map[string]func(seed uint64) (*puzzles.Puzzle, error){
		"logic":    func(seed uint64) (*puzzles.Puzzle, error) { return puzzles.LogicPuzzle(7, seed) },
		"job shop": func(seed uint64) (*puzzles.Puzzle, error) { return puzzles.JobShop(3, 2, 3, seed) },
		"flexible": func(seed uint64) (*puzzles.Puzzle, error) { return puzzles.FlexibleShop(2, 2, 3, seed) },
		"project":  func(seed uint64) (*puzzles.Puzzle, error) { return puzzles.Project(4, 1, 3, seed) },
	}
	for kind, generate := range kinds {
		t.Run(kind, func(t *testing.T) {
			asked, others := 0, 0
			for seed := range uint64(16) {
				p := must(generate(seed))
				m, settings := must(New(p, spell(t, p))), puzzles.Settings{All: seed%4 < 3}
				index := must(solver.New(p, settings, engine.Options{})).Index()
				if seed%2 == 0 {
					must(0, settings.Set("algorithm", "pbs1"))
				}
				walk(p, settings, 60, func(at engine.State, next engine.Step) {
					oracle := paper{m.Problem, index, at.A, m.Members(at.Q...), m.Members(at.U...)}
					if q := m.WhichBest(at); q != nil {
						for _, o := range q.Options {
							if want := slices.ContainsFunc(oracle.best(), func(d engine.Decision) bool { return m.Name(d) == o.Label }); o.Right != want {
								t.Errorf("seed %d, step %d: %s", seed, next.Number, o.Reason)
							}
						}
					}
					q := must(m.WhichRule(context.Background(), at, next.Rule))
					if q == nil || len(oracle.q) > 6 {
						return
					}
					asked++
					for i, want := range oracle.conditions() {
						if q.Accepts(i) != want {
							t.Errorf("seed %d, step %d: P%d should be %v in %+v: %s", seed, next.Number, i+1, want, at, q.Options[i].Reason)
						}
						if want && engine.Rule(i+1) != next.Rule {
							others++
						}
					}
				})
			}
			if asked < 100 || others < 50 {
				t.Errorf("only %d questions, with %d right answers other than the engine's", asked, others)
			}
		})
	}
}

func TestEveryLessonHasQuestions(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		m := must(New(p, spell(t, p)))
		asked := 0
		steps := 0
		walk(p, puzzles.Settings{}, 40, func(at engine.State, next engine.Step) {
			steps++
			if must(m.WhichRule(context.Background(), at, next.Rule)) != nil {
				asked++
			}
		})
		t.Log(p.Name, asked, steps)
		if asked < steps/3 {
			t.Errorf("%s: %d questions in %d steps", p.Name, asked, steps)
		}
	}
}

func TestAllBestDecisionsMustBePicked(t *testing.T) {
	q := Question{Several: true, Options: []Option{{Right: true}, {}, {Right: true}}}
	if !q.Accepts(2, 0) || q.Accepts(0) || q.Accepts(0, 1, 2) || q.Accepts() {
		t.Error("only the whole set is right")
	}
}

func spell(t *testing.T, p *puzzles.Puzzle) *byhand.Problem {
	s := must(solver.New(p, puzzles.Settings{}, engine.Options{}))
	return must(registry.For(p).NewView(t.Context(), s).Spell())
}
