package session

import (
	"context"
	"slices"
	"sort"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/words"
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

// A Loss is the first branch on a way below which no solution is optimal.
type Loss struct {
	Step            engine.Step
	Choice, Choices int // its number among the branches on the way, from 1; and theirs
	// Optimal is a solution below the branch before it. It is nil for the first branch.
	Optimal []engine.Decision
}

// Branch names it, as in "make table.1@0".
func (l Loss) Branch(name words.Namer) string {
	return words.Verb(l.Step.Effect) + " " + name(l.Step.Decisions[0])
}

// Loss finds where the way to a solution loses the optimum, unless ctx ends first. Steps
// without a choice keep all solutions that beat this one.
func (w Way) Loss(ctx context.Context, optimum int) (loss Loss, found bool) {
	var branches []int
	for i := range w.Steps {
		if w.Steps[i].Enters() {
			branches = append(branches, i)
		}
	}
	failed := false
	first := sort.Search(len(branches), func(i int) bool {
		search, err := Way{w.Puzzle, w.Steps[:branches[i]+1]}.Search()
		if err != nil {
			failed = true
			return true
		}
		_ = search.Run(ctx, func(s *engine.Step) bool { return s.Effect == engine.Solve && s.Value == optimum }) // ctx tells
		best, ok := search.Best()
		if !ok || best.Value > optimum {
			return true
		}
		loss.Optimal = best.Decisions
		return false
	})
	if failed || ctx.Err() != nil || first == len(branches) {
		return Loss{}, false
	}
	loss.Step, loss.Choice, loss.Choices = w.Steps[branches[first]], first+1, len(branches)
	return loss, true
}
