package logic

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/internal/lookup"
)

// A Space is the search state of a logic puzzle. It is not safe for concurrent
// use, not even by readers alone.
type Space struct {
	*explicit.Space
	problem *Problem
	theory  *theory

	// Views ask for Entailed at every frame.
	entailed   []string
	entailedBy []engine.Decision
	known      map[int]bool // the literals that the facts entail alone
}

// NewSpace returns the first state of a puzzle, or the error of [Problem.Validate].
func NewSpace(p *Problem) (*Space, error) { return newSpace(p, (*theory).tabulate) }

func newSpace(p *Problem, tabulate func(*theory) *lookup.Table) (*Space, error) {
	p = p.Clone()
	c, err := compile(context.Background(), p)
	if err != nil {
		return nil, err
	}
	stated := make([][]bool, len(c.names))
	decisions := make([]engine.Decision, len(c.names))
	for i := range decisions {
		decisions[i], stated[i] = decision(i), make([]bool, len(c.names))
	}
	for _, pair := range c.better {
		stated[pair[0]][pair[1]] = true
	}
	t := newTheory(c)
	t.table = tabulate(t)
	space, err := explicit.New(explicit.Problem{
		Decisions: decisions,
		Better:    func(a, b engine.Decision) bool { return stated[a.Family][b.Family] },
		Theory:    t,
		Name:      func(s engine.Span) string { return c.names[s.Family] },
		Budget:    budget(c),
	})
	if err != nil {
		return nil, err
	}
	return &Space{Space: space, problem: p, theory: t}, nil
}

// budget returns the consistency tests that a check may take. A test costs about
// a pass over the clauses, and a step may check every decision.
func budget(c *program) int {
	const stepWork, least, most = 1_500_000, 50, 20_000
	return min(max(stepWork/len(c.names)/(len(c.clauses)+1), least), most)
}

func decision(i int) engine.Decision { return engine.Decision{Family: engine.Family(i)} }

// Problem returns the puzzle, which must not be changed.
func (s *Space) Problem() *Problem { return s.problem }

// Formula returns the text of a decision's formula.
func (s *Space) Formula(d engine.Decision) string { return s.problem.Decisions[d.Family].Text() }

// Conflicts returns the minimal conflicts that the state brings to light: one
// for each decision that A refutes, and one for each query, and the next best
// decision, that has a counterargument. Each is in the order of the puzzle.
//
// Deprecated: the list looks complete and is not. Use MinimalConflicts.
func (s *Space) Conflicts() [][]engine.Decision {
	var conflicts [][]engine.Decision
	add := func(among []engine.Decision) {
		c := engine.Sorted(s.MinimalConflict(among))
		if !slices.ContainsFunc(conflicts, func(known []engine.Decision) bool { return slices.Equal(known, c) }) {
			conflicts = append(conflicts, c)
		}
	}
	best := s.Best(nil)
	for _, d := range s.Decisions() {
		one := []engine.Decision{d}
		if refuters, refuted := s.Refuters(d); refuted {
			add(append(one, refuters...))
		} else if s.Status(d) == explicit.Query || len(best) > 0 && d == best[0] {
			if c := s.Check(d, one).Counterargument; c != nil {
				add(slices.Concat(one, c, s.Made()))
			}
		}
	}
	return conflicts
}
