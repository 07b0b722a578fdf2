package session

import (
	"maps"

	"github.com/pbsviz/pbsviz/engine"
)

// folds say which subtrees are drawn as one triangle.
type folds struct {
	byHand map[engine.NodeID]bool
	// A finished subtree without a solution folds by itself if it has more nodes than this.
	failedOver int
}

const (
	oneFork = 3 // nodes, which take little more room than a triangle
	// LargeTree is the number of nodes past which a tree no longer fits most screens.
	LargeTree = 100
)

func (f *folds) forget(from int) {
	maps.DeleteFunc(f.byHand, func(id engine.NodeID, _ bool) bool { return int(id) >= from })
}

// FoldFailed folds all finished subtrees without a solution, and not only the large ones.
func (s *Session) FoldFailed() { s.folds.failedOver = oneFork }

// UnfoldAll opens every fold.
func (s *Session) UnfoldAll() {
	clear(s.folds.byHand)
	s.folds.failedOver = engine.Infinity
}

// ToggleFold folds or unfolds the node in view, or from a leaf its parent.
func (s *Session) ToggleFold() error {
	node := s.Cursor()
	switch {
	case node.Summarized:
		return Refusal("This subtree was finished past the cap on stored nodes, so only its totals are kept.")
	case node.Children > 0:
		s.folds.byHand[node.ID] = !s.folded(node)
	case node.ID != engine.Root:
		s.folds.byHand[node.Parent] = true
		s.Select(node.Parent)
	}
	return nil
}

func (s *Session) folded(node engine.Node) bool {
	if node.Children == 0 {
		return node.Summarized
	}
	if folded, ok := s.folds.byHand[node.ID]; ok {
		return folded
	}
	if !node.Closed || node.ID == engine.Root {
		return false
	}
	sum := s.summary(node)
	return sum.Solutions == 0 && sum.Nodes > s.folds.failedOver
}

func (s *Session) outliner() Outliner {
	o := NewOutliner(s.tree(), s.Cursor().ID, s.folded)
	o.summary, o.live = s.summary, s.Solver.Current()
	return o
}

// MoveCursor moves the view some nodes on in depth-first order, or back.
func (s *Session) MoveCursor(rows int) {
	if id := s.outliner().Moved(rows); id != s.Cursor().ID {
		s.Select(id)
	}
}

// NextSibling moves the view to the next branch of the same choice, in a circle.
func (s *Session) NextSibling() {
	if node := s.Cursor(); node.ID != engine.Root {
		parent := s.tree().Node(node.Parent)
		s.Select(parent.First + (node.ID-parent.First+1)%engine.NodeID(parent.Children))
	}
}
