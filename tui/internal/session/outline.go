package session

import (
	"maps"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// folds say which subtrees take one row.
type folds struct {
	byHand map[engine.NodeID]bool
	failed bool // finished subtrees without a solution fold by themselves
}

func (f *folds) forget(from int) {
	maps.DeleteFunc(f.byHand, func(id engine.NodeID, _ bool) bool { return int(id) >= from })
}

// FoldFailed turns the folding of failed subtrees on or off.
func (s *Session) FoldFailed(on bool) { s.folds.failed = on }

// UnfoldAll opens every fold.
func (s *Session) UnfoldAll() {
	clear(s.folds.byHand)
	s.folds.failed = false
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
	if !s.folds.failed || !node.Closed || node.ID == engine.Root {
		return false
	}
	const oneFork = 3 // nodes, which take little more room than a triangle
	sum := s.summary(node)
	return sum.Solutions == 0 && sum.Nodes > oneFork
}

// An outline is the tree as a list of rows. It is never built, only walked from
// the cursor, whose ancestors are unfolded whatever the folds say.
type outline struct {
	*Session
	path []engine.NodeID // from the root to the cursor
}

// A position is a node with its depth.
type position struct {
	engine.Node
	depth int
}

func (s *Session) outline() outline {
	o := outline{Session: s}
	for id := s.Cursor().ID; id != engine.NoNode; id = s.tree().Node(id).Parent {
		o.path = append(o.path, id)
	}
	slices.Reverse(o.path)
	return o
}

func (o outline) at(id engine.NodeID, depth int) position { return position{o.tree().Node(id), depth} }

func (o outline) cursor() position { return o.at(o.path[len(o.path)-1], len(o.path)-1) }

func (o outline) onPath(p position) bool { return p.depth < len(o.path) && o.path[p.depth] == p.ID }

func (o outline) unfolded(p position) bool {
	return p.Children > 0 && (o.onPath(p) && p.depth < len(o.path)-1 || !o.folded(p.Node))
}

func lastChild(n engine.Node) engine.NodeID { return n.First + engine.NodeID(n.Children-1) }

func (o outline) below(p position) (position, bool) {
	if o.unfolded(p) {
		return o.at(p.First, p.depth+1), true
	}
	for p.ID != engine.Root {
		parent := o.at(p.Parent, p.depth-1)
		if p.ID < lastChild(parent.Node) {
			return o.at(p.ID+1, p.depth), true
		}
		p = parent
	}
	return position{}, false
}

func (o outline) above(p position) (position, bool) {
	if p.ID == engine.Root {
		return position{}, false
	}
	if parent := o.at(p.Parent, p.depth-1); p.ID == parent.First {
		return parent, true
	}
	for p = o.at(p.ID-1, p.depth); o.unfolded(p); {
		p = o.at(lastChild(p.Node), p.depth+1)
	}
	return p, true
}

// walk returns up to n rows below the cursor, or -n above it, the nearest first.
func (o outline) walk(n int) []position {
	next := o.below
	if n < 0 {
		next, n = o.above, -n
	}
	var positions []position
	for p, ok := next(o.cursor()); ok && len(positions) < n; p, ok = next(p) {
		positions = append(positions, p)
	}
	return positions
}

// MoveCursor moves the view down the outline by some rows, or up.
func (s *Session) MoveCursor(rows int) {
	if positions := s.outline().walk(rows); len(positions) > 0 {
		s.Select(positions[len(positions)-1].ID)
	}
}

// NextSibling moves the view to the next branch of the same choice, in a circle.
func (s *Session) NextSibling() {
	if node := s.Cursor(); node.ID != engine.Root {
		parent := s.tree().Node(node.Parent)
		s.Select(parent.First + (node.ID-parent.First+1)%engine.NodeID(parent.Children))
	}
}
