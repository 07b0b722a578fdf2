package session

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// A Way is the steps from the start to some state. It shares nothing with the
// session, so the search below that state can run on another goroutine.
type Way struct {
	Puzzle *puzzles.Puzzle
	Steps  []engine.Step
}

// WayHere returns the way to the place in view.
func (s *Session) WayHere(ctx context.Context) (Way, error) {
	way := Way{Puzzle: s.Solver.Puzzle}
	for _, at := range s.stepsHere() {
		step, err := s.seek(ctx, at.node, at.steps)
		if err != nil {
			return way, err
		}
		step.ByHand = step.ByHand || slices.Contains(s.chosen, step.Number)
		way.Steps = append(way.Steps, step)
	}
	return way, nil
}

// Bound returns the value that solutions must beat at the end of the way. The
// steps on it may have put off what leads to no such solution.
func (w Way) Bound() int {
	if len(w.Steps) == 0 {
		return engine.Infinity
	}
	return w.Steps[len(w.Steps)-1].Bound
}

// Then returns the way, followed by the branch that makes a decision or puts it off.
func (w Way) Then(d engine.Decision, effect engine.Effect) Way {
	step := engine.Step{Rule: engine.P5, Effect: effect, Decisions: []engine.Span{d.Span()}, Bound: w.Bound()}
	w.Steps = append(w.Steps[:len(w.Steps):len(w.Steps)], step)
	return w
}

// Search starts a search for the best solution of the state at the end of the way.
func (w Way) Search() (*engine.Search, error) {
	// The bound of a fast search, but not its side searches, which know no state.
	settings := puzzles.Settings{Bound: puzzles.Settings{Fast: true}.Resolved(w.Puzzle).Bound}
	space, err := solver.NewSpace(w.Puzzle, settings)
	if err != nil {
		return nil, err
	}
	for _, step := range w.Steps {
		for _, span := range step.Postponed() {
			space.Postpone(span)
		}
		switch {
		case step.Effect == engine.Make:
			space.Make(step.Decisions[0].First())
		case step.Rule == engine.P2:
			space.Drop(engine.Q, space.Refuted(engine.Q, nil))
		case step.Rule == engine.P3:
			space.Drop(engine.U, space.Refuted(engine.U, nil))
		}
	}
	return engine.New(space, engine.Options{Rules: engine.Full}), nil
}
