package engine

import (
	"context"
	"errors"
	"slices"
)

// ErrAtStart means that there is no step to take back.
var ErrAtStart = errors.New("the search is at its start")

// Back takes back the last step.
func (s *Search) Back(ctx context.Context) error {
	if s.stats.Steps == 0 {
		return ErrAtStart
	}
	return s.Rewind(ctx, s.stats.Steps-1)
}

// Rewind returns to where the given number of steps was taken. State, tree,
// counts, bound and moves are exactly as they were then. A step inside a summary
// is reached by searching that subtree again.
func (s *Search) Rewind(ctx context.Context, steps int) error {
	tree := s.w.tree
	steps = max(steps, 0)
	switch {
	case s.w.opts.Keep == 0:
		return ErrNoTree
	case steps >= s.stats.Steps:
		return nil
	}
	id, own := tree.Locate(steps)
	own = min(own, tree.Own(id).Steps)
	if err := s.w.seek(ctx, id, own); err != nil {
		s.lost = true
		return err
	}
	for ; tree.last() != id; tree.unvisit() {
		s.uncount(tree.last())
	}
	if !s.w.last.endsLeaf() {
		s.uncount(id)
		tree.reopen(id)
		tree.uncount(id)
		for _, rule := range s.w.replayed {
			tree.count(id, rule)
		}
		if !s.w.heuristicAsked {
			tree.at(id).flags &^= proposed
			s.w.top().key.proposal = Infinity
		}
		tree.addOwn(&s.stats, id)
	}
	s.forgetFuture()
	return s.runTo(ctx, steps)
}

// uncount takes a visit out of the search's counts.
func (s *Search) uncount(id NodeID) {
	var visit Stats
	s.w.tree.addVisit(&visit, id)
	s.stats.add(&visit, -1)
}

// forgetFuture drops what was learnt after the current step.
func (s *Search) forgetFuture() {
	now, tree := s.stats.Steps, s.w.tree
	tree.incumbents = slices.DeleteFunc(tree.incumbents, func(in Incumbent) bool { return in.Step > now })
	s.moves = slices.DeleteFunc(s.moves, func(m Move) bool { return m.Step >= now })
	s.steered = notVisited
	if len(s.moves) > 0 {
		entered, _ := tree.Locate(s.moves[len(s.moves)-1].Step + 1)
		s.steered = tree.at(entered).visit
	}
	if s.dominator != nil {
		s.dominator.Forget(now)
	}
	s.lds = frontier{}
	s.lost = false
	s.unexplained = false
	s.proposal = nil
}
