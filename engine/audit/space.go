package audit

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
)

// A plainSpace hides a space's bound, heuristic and dominance from a search, and can
// go back to an earlier depth.
type plainSpace struct {
	engine.Space
	depth int // the saved states
}

func (s *plainSpace) Push() {
	s.depth++
	s.Space.Push()
}

func (s *plainSpace) Pop() {
	s.depth--
	s.Space.Pop()
}

func (s *plainSpace) popTo(depth int) {
	for s.depth > depth {
		s.Pop()
	}
}

func (s *plainSpace) Exclude(rule engine.Rule) (engine.Exclusion, bool) {
	if x, ok := s.Space.(engine.Excluder); ok {
		return x.Exclude(rule)
	}
	return engine.Exclusion{}, false
}

func (s *plainSpace) Within(ctx context.Context, f func()) error {
	return engine.Within(ctx, s.Space, f)
}

// wanting returns the space with the test of its side constraints, and of a bound that
// holds from the start.
func (s *plainSpace) wanting(bound int) engine.Space {
	if bounder, ok := s.Space.(engine.Bounder); ok {
		return boundedSpace{s, bounder, bound}
	}
	return s
}

type boundedSpace struct {
	*plainSpace
	engine.Bounder
	bound int
}

func (s boundedSpace) Prune(ctx context.Context, bound int, thorough bool) (engine.Verdict, error) {
	return s.Bounder.Prune(ctx, min(bound, s.bound), thorough)
}
