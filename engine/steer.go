package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Errors of steering by hand.
var (
	ErrNoTree   = errors.New("the search keeps no tree")
	ErrNoChoice = errors.New("the search is not at a choice")
	ErrNotBest  = errors.New("the decision is not a ≺-best one in U")
	ErrNotOpen  = errors.New("there is no such open node")
)

// A Move is a departure from the order that the search would take by itself. The
// optimum, and each solution once, hold whatever the moves; dominance does not,
// so it is off from the first.
type Move struct {
	// Step is the number of steps taken before it.
	Step int
	// Path leads to the node that was resumed. It is nil for a choice.
	Path []int
	// Decision is the one chosen, and Effect its first branch: Make or Postpone.
	// There is no Effect for [Search.Overrule].
	Decision Decision
	Effect   Effect
}

// Moves lists the moves that have led to the current state.
func (s *Search) Moves() []Move { return slices.Clone(s.moves) }

// Choices returns B ∩ U, with the search's own pick first, if the next step is a
// choice in the current node, and nil otherwise.
func (s *Search) Choices(ctx context.Context) ([]Decision, error) {
	tree := s.w.tree
	switch here := tree.at(s.Current()); {
	case here.end.isChoice():
		return []Decision{tree.at(here.child(0)).decision()}, nil // set by Overrule
	case here.end != 0:
		return nil, nil
	}
	if err := s.peek(ctx); err != nil || !s.w.next.Rule.isChoice() {
		return nil, err
	}
	return slices.Clone(s.w.best), nil
}

// Choose takes a P5 step on any of [Search.Choices], into the branch with the
// given effect, Make or Postpone. The other branch stays open. Under [Options.Plain]
// both Postpone and LeaveOut stand for the second branch.
func (s *Search) Choose(ctx context.Context, alpha Decision, first Effect) (Step, error) {
	choices, err := s.Choices(ctx)
	switch {
	case err != nil:
		return Step{}, err
	case choices == nil:
		return Step{}, ErrNoChoice
	case !slices.Contains(choices, alpha):
		return Step{}, ErrNotBest
	case first != Make && first != Postpone && first != notMade(s.w.choiceRule()):
		return Step{}, fmt.Errorf("effect %d is no branch of a choice", first)
	}
	tree, here := s.w.tree, s.Current()
	if tree.at(here).end == 0 {
		if first == Make && s.w.next.Rule != P10 && alpha == choices[0] {
			return s.Step(ctx)
		}
		tree.expand(here, s.w.choiceRule(), []Decision{alpha})
	}
	child := tree.at(here).child(0)
	if first != Make {
		child++
	}
	return s.steer(ctx, child, Move{Decision: alpha, Effect: tree.effect(child)})
}

// Overrule ends the current node with a P5 choice on a best decision, also where the
// rules would go on without a choice. It enters neither branch. P5 keeps the solutions
// of any state, so this only costs nodes. It lets an exploration be repeated under
// other rules than it was made with.
//
// The error is [ErrNoChoice] if the node has ended, or if a drop or a heuristic's
// solution is due first.
func (s *Search) Overrule(ctx context.Context, alpha Decision) error {
	tree, here := s.w.tree, s.Current()
	if tree.at(here).end != 0 {
		return ErrNoChoice
	}
	if err := s.peek(ctx); err != nil {
		return err
	}
	switch due := s.w.next; {
	case due.Effect == Drop || due.Effect == Propose:
		return ErrNoChoice
	case !slices.Contains(s.w.space.Best(nil), alpha):
		return ErrNotBest
	case !due.Rule.isChoice():
		// Recomputing the state removes what finding the due step left in the space.
		s.lost = true
		if err := s.recover(ctx); err != nil {
			return err
		}
		tree.at(here).flags |= overruled
	}
	tree.expand(here, s.w.choiceRule(), []Decision{alpha})
	s.note(Move{Decision: alpha})
	return nil
}

// Resume enters an open node. It first takes the steps that the current node has
// left, up to its choice, whose branches then stay open.
func (s *Search) Resume(ctx context.Context, id NodeID) (Step, error) {
	tree := s.w.tree
	switch {
	case s.w.opts.Keep == 0:
		return Step{}, ErrNoTree
	case id < 0 || int(id) >= tree.Len() || tree.at(id).visit != notVisited:
		return Step{}, ErrNotOpen
	}
	if err := s.finishNode(ctx); err != nil {
		return Step{}, err
	}
	if tree.at(s.Current()).is(closed) && id == s.nextOpen() {
		return s.Step(ctx)
	}
	return s.steer(ctx, id, Move{Path: tree.Path(id)})
}

// Backtrack goes on with the nearest open branch above the current node. Before
// a leaf that is a [Search.Resume], so nothing is lost.
func (s *Search) Backtrack(ctx context.Context) (Step, error) {
	tree, here := s.w.tree, s.Current()
	if tree.at(here).is(closed) {
		return s.Step(ctx)
	}
	for id := here; id != Root; id = tree.at(id).parent {
		if sibling := tree.unclosedSibling(id); sibling != NoNode {
			return s.Resume(ctx, tree.nearestOpen(sibling))
		}
	}
	return Step{}, ErrNotOpen
}

// RunSubtree is [Search.Run] within the subtree of a node, until that is closed.
func (s *Search) RunSubtree(ctx context.Context, id NodeID, stop func(*Step) bool) error {
	tree := s.w.tree
	if s.w.opts.Keep == 0 {
		return ErrNoTree
	}
	// The handle stays good: only subtrees that the search has left are summarized.
	for stopped := false; !stopped && !tree.at(id).is(closed); {
		if err := ctx.Err(); err != nil {
			return err
		}
		here := s.Current()
		inside := tree.within(here, id)
		if !inside || (tree.at(here).is(closed) && !tree.within(s.nextOpen(), id)) {
			if !inside {
				here = id
			}
			step, err := s.Resume(ctx, tree.nearestOpen(here))
			if err != nil {
				return err
			}
			stopped = stop != nil && stop(&step)
			continue
		}
		err := s.Run(ctx, func(step *Step) bool {
			stopped = stop != nil && stop(step)
			return stopped || step.endsLeaf() && (s.w.opts.LDS || tree.closes(s.Current(), id))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// within reports whether a node is in the subtree of top.
func (t *Tree) within(id, top NodeID) bool {
	for id > top {
		id = t.at(id).parent
	}
	return id == top
}

// closes reports whether finishing a leaf in the subtree of top would close top.
func (t *Tree) closes(leaf, top NodeID) bool {
	for id := leaf; id != top; id = t.at(id).parent {
		if t.unclosedSibling(id) != NoNode {
			return false
		}
	}
	return true
}

// finishNode takes the current node's steps up to its choice or its end.
func (s *Search) finishNode(ctx context.Context) error {
	for s.w.tree.at(s.Current()).end == 0 {
		if choices, err := s.Choices(ctx); choices != nil || err != nil {
			return err
		}
		if _, err := s.Step(ctx); err != nil {
			return err
		}
	}
	return nil
}

// steer enters a node as a move. The current node has no step left.
func (s *Search) steer(ctx context.Context, child NodeID, move Move) (Step, error) {
	if _, err := s.prepare(ctx, child); err != nil {
		return Step{}, err
	}
	s.note(move)
	s.w.tree.at(child).flags |= byHand
	s.w.next.ByHand = true
	s.take(ctx, child, true)
	return s.Last(), nil
}

// note records a move that is made before the next step.
func (s *Search) note(move Move) {
	move.Step = s.stats.Steps
	s.moves = append(s.moves, move)
	s.lds = frontier{}
	s.steered = int32(s.w.tree.visits.len)
}

// Redo repeats an exploration: it runs until the given number of steps is taken,
// making each of the moves that lie ahead at its step.
func (s *Search) Redo(ctx context.Context, moves []Move, steps int) error {
	for _, move := range moves {
		if move.Step < s.stats.Steps || move.Step >= steps {
			continue
		}
		if err := s.redo(ctx, move); err != nil {
			return fmt.Errorf("the move after step %d: %w", move.Step, err)
		}
	}
	return s.runTo(ctx, steps)
}

func (s *Search) redo(ctx context.Context, move Move) error {
	if err := s.runTo(ctx, move.Step); err != nil {
		return err
	}
	var err error
	switch {
	case move.Path != nil:
		id, _ := s.w.tree.Find(move.Path)
		_, err = s.Resume(ctx, id)
	case move.Effect == 0:
		err = s.Overrule(ctx, move.Decision)
	default:
		_, err = s.Choose(ctx, move.Decision, move.Effect)
	}
	return err
}

func (s *Search) runTo(ctx context.Context, steps int) error {
	if s.stats.Steps >= steps {
		return nil
	}
	return s.Run(ctx, func(step *Step) bool { return step.Number >= steps })
}
