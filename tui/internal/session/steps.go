package session

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// A Grain is how far a step goes.
type Grain uint8

// The grains. Solutions are reached with [Session.Jump] and [Session.Advance].
const (
	OneRule   Grain = iota
	OneMove         // a rule, with the routine drops that follow it
	OneChoice       // to the end of a node: a choice, a dead end or a solution
)

const (
	atEnd   Refusal = "The search is finished: no branch is open."
	atStart Refusal = "This is the start: there is no step to take back."
)

// Forward goes on. A live view takes new steps; any other follows the steps that
// were taken, or from an open node resumes the search there.
func (s *Session) Forward(ctx context.Context, grain Grain) error {
	err := s.forward(ctx, grain)
	s.byRule = grain == OneRule
	if err != nil || grain != OneMove {
		return err
	}
	return s.passRoutine(ctx)
}

func (s *Session) forward(ctx context.Context, grain Grain) error {
	tree := s.tree()
	id, steps := s.place()
	switch {
	case tree.Node(id).Open:
		if err := s.Resume(ctx); err != nil {
			return err
		}
	case s.view != nil:
		if next := tree.Next(id); steps >= tree.Own(id).Steps && next != engine.NoNode {
			id, steps = next, 0
		}
		steps++
		if grain == OneChoice {
			steps = engine.Infinity
		}
		s.show(id, steps)
		return nil
	case s.Solver.Done():
		return atEnd
	default:
		if err := s.step(ctx); err != nil {
			return err
		}
	}
	if grain == OneChoice {
		_, err := s.finishNode(ctx)
		return err
	}
	return nil
}

// finishNode takes the current node's steps up to its end, and returns the
// decisions on offer if that is a choice.
func (s *Session) finishNode(ctx context.Context) ([]engine.Decision, error) {
	for s.tree().Node(s.Solver.Current()).End == 0 {
		if choices, err := s.Solver.Choices(ctx); choices != nil || err != nil {
			return choices, err
		}
		if err := s.step(ctx); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// Backward is the inverse of [Session.Forward]. A live view takes steps back.
func (s *Session) Backward(ctx context.Context, grain Grain) error {
	err := s.backward(ctx, grain)
	for err == nil && grain == OneMove && s.routineNext(ctx) {
		err = s.backward(ctx, OneRule)
	}
	s.byRule = grain == OneRule
	return err
}

func (s *Session) backward(ctx context.Context, grain Grain) error {
	tree := s.tree()
	id, steps := s.place()
	if node := tree.Node(id); node.Open {
		s.Select(node.Parent)
		return nil
	}
	if steps == 0 {
		return atStart
	}
	steps--
	if grain == OneChoice {
		steps = 0
	}
	switch {
	case s.view == nil:
		_, before := tree.Numbers(id)
		return s.rewind(ctx, before+steps)
	case steps < firstStep(id):
		s.Select(tree.Previous(id))
	default:
		s.show(id, steps)
	}
	return nil
}

// RewindHere takes the search back to the step in view.
func (s *Session) RewindHere(ctx context.Context) error {
	id, steps := s.place()
	if s.tree().Node(id).Open {
		return Refusal("The search has not been here yet.")
	}
	_, before := s.tree().Numbers(id)
	return s.rewind(ctx, before+steps)
}

func (s *Session) rewind(ctx context.Context, steps int) error {
	s.view = nil
	err := s.Solver.Rewind(ctx, steps)
	// Whatever is no longer closed, or no longer there, has other totals from now on.
	maps.DeleteFunc(s.totals, func(id engine.NodeID, _ engine.Summary) bool {
		return int(id) >= s.tree().Len() || !s.tree().Node(id).Closed
	})
	s.record.rewind(s.Solver.Stats().Steps)
	s.chosen = slices.DeleteFunc(s.chosen, func(step int) bool { return step > s.Solver.Stats().Steps })
	s.findings.rewind(s.Solver.Stats().Steps)
	s.folds.forget(s.tree().Len())
	return err
}

// Resume goes on with the search in the open node in view.
func (s *Session) Resume(ctx context.Context) error {
	return s.audited(ctx, func() error {
		_, err := s.Solver.Resume(ctx, s.Cursor().ID)
		if err == nil {
			s.view = nil
		}
		return err
	})
}

// Backtrack goes on with the last open choice.
func (s *Session) Backtrack(ctx context.Context) error {
	s.view = nil
	err := s.audited(ctx, func() error {
		_, err := s.Solver.Backtrack(ctx)
		return err
	})
	switch {
	case errors.Is(err, engine.ErrDone):
		return atEnd
	case errors.Is(err, engine.ErrNotOpen):
		return Refusal("No choice above this node has an open branch.")
	}
	return err
}

// An Option is a decision that the user may want to pick at a choice.
type Option struct {
	Decision engine.Decision
	Best     bool
	// Rivals says who could still refute a best decision.
	Rivals []engine.Span
	// Blocker is a better decision that one which is not best waits for.
	Blocker engine.Decision
}

// Options moves on to the next choice and lists the first decision of each
// family in U: the best ones first, led by the search's own pick. If the view is
// at an earlier node, the choice is the one at its end. Once the user has chosen,
// it stops at a leaf on the way.
func (s *Session) Options(ctx context.Context) ([]Option, error) {
	if s.Cursor().Open {
		if err := s.Resume(ctx); err != nil {
			return nil, err
		}
	}
	s.Select(s.Cursor().ID)
	from := s.Solver.Stats().Steps
	for s.view == nil {
		choices, err := s.finishNode(ctx)
		if choices != nil {
			break
		}
		// Someone who chooses by hand is to see where that has led.
		if err == nil && s.Solver.Stats().Steps > from && len(s.chosen) > 0 {
			return nil, Refusal("No choice is left on this branch: the rules have decided the rest.")
		}
		if err == nil {
			err = s.Forward(ctx, OneRule)
		}
		// Looking for a choice must not give the end away.
		if errors.Is(err, atEnd) && s.Solver.Stats().Steps > from {
			err = cmp.Or[error](s.rewind(ctx, from), Refusal("No choice lies ahead: a rule decides each step that is left."))
		}
		if err != nil {
			return nil, err
		}
	}
	if node := s.Cursor(); node.Solved() || node.Failed() {
		return nil, Refusal("This node ends without a choice. Select one that has branches.")
	}
	_, space, err := s.Look(ctx)
	if err != nil {
		return nil, err
	}
	var options []Option
	err = engine.Within(ctx, space, func() { options = optionsOf(space) })
	return options, err
}

func optionsOf(space solver.Space) []Option {
	var options []Option
	best := map[engine.Decision]bool{}
	for _, d := range space.Best(nil) {
		_, rivals := space.Needs(d)
		options = append(options, Option{Decision: d, Best: true, Rivals: rivals})
		best[d] = true
	}
	for _, span := range space.State().U {
		if d := span.First(); !best[d] {
			if blocker, ok := space.Blocker(d); ok {
				options = append(options, Option{Decision: d, Blocker: blocker})
			}
		}
	}
	return options
}

// Choose takes one of the best [Session.Options], into the branch with the given
// effect. From an earlier node it first takes the search back there.
func (s *Session) Choose(ctx context.Context, d engine.Decision, first engine.Effect) error {
	if s.view != nil {
		if err := s.RewindHere(ctx); err != nil {
			return err
		}
	}
	if _, err := s.Solver.Choose(ctx, d, first); err != nil {
		return err
	}
	s.chosen = append(s.chosen, s.Solver.Stats().Steps)
	s.byRule = false
	return s.passRoutine(ctx)
}

// step takes the search's next step, and in audit mode judges it.
func (s *Session) step(ctx context.Context) error {
	return s.audited(ctx, func() error {
		_, err := s.Solver.Step(ctx)
		return err
	})
}
