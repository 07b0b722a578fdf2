package engine

import (
	"context"
	"slices"
)

// Done reports whether the search is finished.
func (s *Search) Done() bool { return s.w.tree.at(Root).is(closed) }

// Stats counts the steps taken so far.
func (s *Search) Stats() Stats { return s.stats }

// Tree returns the search's tree. It is complete only under [Options.Keep].
func (s *Search) Tree() *Tree { return s.w.tree }

// Current returns the node that the search is in.
func (s *Search) Current() NodeID { return s.w.tree.last() }

// Space returns the space in its current state, to be looked at but not changed.
func (s *Search) Space() Space {
	// A checker that keeps this from working reports its error at the next step.
	_ = s.recover(context.Background())
	return s.w.space
}

// State returns a copy of the current (A, Q, U).
func (s *Search) State() State { return s.Space().State() }

// Last returns the step that led to the current state. At the start its rule is 0.
func (s *Search) Last() Step {
	s.Space()
	if s.unexplained {
		// The end of a leaf leaves the state as it was, so it can still be explained.
		s.w.explain(context.Background(), s.w.last)
		s.unexplained = false
	}
	return s.w.last.clone()
}

// Best returns the best solution known, for a space that is a [Bounder]. It is
// optimal among the preferred solutions once the search is done.
func (s *Search) Best() (Solution, bool) {
	all := s.w.tree.incumbents
	switch {
	case s.proposal != nil:
		return *s.proposal, true
	case len(all) > 0:
		return all[len(all)-1].Solution, true
	default:
		return Solution{}, false
	}
}

// Incumbents lists the successive best solutions. Without [Options.Keep], only
// the last has its decisions.
func (s *Search) Incumbents() []Incumbent { return slices.Clone(s.w.tree.incumbents) }

// improve records the solution of a step if it is the best so far.
func (s *Search) improve(step *Step, decisions func() []Decision) {
	tree := s.w.tree
	if n := len(tree.incumbents); n > 0 {
		if tree.incumbents[n-1].Value <= step.Value {
			return
		}
		if s.w.opts.Keep == 0 {
			tree.incumbents[n-1].Decisions = nil
		}
	}
	tree.incumbents = append(tree.incumbents, Incumbent{
		Solution: Solution{decisions(), step.Value}, Step: step.Number, Proposed: step.Effect == Propose,
	})
}

// LowerBound returns a value that no preferred solution's objective is below. It
// may do some work of its own, which ctx limits. It is 0 without an objective.
func (s *Search) LowerBound(ctx context.Context) int {
	if s.w.bounder == nil {
		return 0
	}
	best, ok := s.Best()
	switch {
	case !ok:
		best.Value = Infinity
	case s.Done():
		return best.Value
	}
	lower := s.w.bounder.LowerBound(ctx)
	// A node's bound covers all that is left while nothing is open above it.
	tree, path := s.w.tree, s.w.path
	for depth := 0; depth < len(path)-1 && !s.lost && !s.Done(); depth++ {
		lower = max(lower, path[depth].choice.lower)
		if tree.unclosedSibling(path[depth+1].id) != NoNode {
			break
		}
	}
	return min(lower, best.Value)
}

// Progress estimates the finished part of the tree, from 0 to 1, by taking the
// branches of a choice to be of one size.
func (s *Search) Progress() float64 { return s.w.tree.finished(Root, 1) }

func (t *Tree) finished(id NodeID, weight float64) float64 {
	const negligible = 1e-4
	n := t.at(id)
	if n.is(closed) {
		return weight
	}
	sum := 0.0
	for i := 0; i < int(n.arity) && weight > negligible; i++ {
		sum += t.finished(n.child(i), weight/float64(n.arity))
	}
	return sum
}
