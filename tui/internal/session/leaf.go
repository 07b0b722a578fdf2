package session

import (
	"context"
	"errors"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A Leaf is where a preferred solution is in a search's tree.
type Leaf struct {
	// Step is the P1 step of the solution, or else the one that prunes it away.
	Step engine.Step
	// Path is the branches from the root.
	Path []engine.Node
}

// Reached reports whether the solution has a leaf of its own.
func (l Leaf) Reached() bool { return l.Step.Effect == engine.Solve }

var errSummarized = errors.New("that part of the tree is kept as a summary only")

// GoToLeaf moves a session's view to the leaf of a preferred solution. Where the way
// there is still open, the search takes it.
func GoToLeaf(ctx context.Context, s *Session, solution []engine.Decision) (Leaf, error) {
	var leaf Leaf
	tree := s.Solver.Tree()
	for id := engine.Root; ; {
		s.Select(id)
		if tree.Node(id).Open {
			if err := s.Resume(ctx); err != nil {
				return leaf, err
			}
		}
		if ended, err := leaf.follow(ctx, s, id, solution); ended || err != nil {
			return leaf, err
		}
		// The first branch that makes a member of the solution, or else P5's second.
		node := tree.Node(id)
		for id = node.First; id < node.First+engine.NodeID(node.Children)-1 && !slices.Contains(solution, tree.Node(id).Decision); {
			id++
		}
		leaf.Path = append(leaf.Path, tree.Node(id))
	}
}

// follow goes through the steps of a node up to its choice, unless one of them
// finds the solution or loses it.
func (l *Leaf) follow(ctx context.Context, s *Session, id engine.NodeID, solution []engine.Decision) (ended bool, err error) {
	tree := s.Solver.Tree()
	_, before := tree.Numbers(id)
	for n := 1; ; n++ {
		if n > tree.Own(id).Steps {
			if node := tree.Node(id); node.Summarized {
				return false, errSummarized
			} else if node.Children > 0 {
				return false, nil
			}
			s.GoLive()
			if err := s.Forward(ctx, OneRule); err != nil {
				return false, err
			}
			if s.Solver.Current() != id {
				return false, turnTowards(ctx, s, solution)
			}
		}
		s.ShowStep(before + n)
		l.Step, _, err = s.Look(ctx)
		if err != nil || endsWay(l.Step, solution) {
			return true, err
		}
	}
}

// turnTowards takes the other branch if the search has just chosen against the solution.
// Going on with this one could lower the bound, and prune the solution needlessly.
func turnTowards(ctx context.Context, s *Session, solution []engine.Decision) error {
	step := s.Solver.Last()
	if step.Rule != engine.P5 && step.Rule != engine.Choice || !endsWay(step, solution) {
		return nil
	}
	if err := s.Backward(ctx, OneRule); err != nil {
		return err
	}
	return s.Choose(ctx, step.Decisions[0].First(), engine.Postpone)
}

// endsWay reports whether a step finds the solution, or leaves it behind.
func endsWay(step engine.Step, solution []engine.Decision) bool {
	member := slices.ContainsFunc(step.Decisions, func(span engine.Span) bool { return slices.ContainsFunc(solution, span.Contains) })
	switch step.Effect {
	case engine.Make:
		return !member
	case engine.Postpone, engine.LeaveOut, engine.Drop:
		return member
	default:
		return step.Effect != engine.Propose
	}
}

// FindLeaf is [GoToLeaf], but leaves the session as it was.
func FindLeaf(ctx context.Context, s *Session, solution []engine.Decision) (Leaf, error) {
	live := s.Live()
	place := s.Here()
	steps := s.Solver.Stats().Steps
	leaf, err := GoToLeaf(ctx, s, solution)
	s.ShowStep(steps)
	if s.Solver.Stats().Steps > steps {
		err = errors.Join(err, s.RewindHere(context.WithoutCancel(ctx)))
	}
	if !live {
		err = errors.Join(err, s.Visit(place))
	}
	return leaf, err
}
