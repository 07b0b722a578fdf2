package session

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// An Outliner sees a tree as a list of rows. That is never built, only walked from
// the cursor, whose ancestors are unfolded whatever the folds say.
type Outliner struct {
	tree    *engine.Tree
	path    []engine.NodeID // from the root to the cursor
	live    engine.NodeID   // that the search is in, or NoNode
	folded  func(engine.Node) bool
	summary func(engine.Node) engine.Summary
}

// A Position is a node with its depth.
type Position struct {
	engine.Node
	depth int
}

// NewOutliner returns the outliner of a tree that does not change meanwhile.
func NewOutliner(tree *engine.Tree, cursor engine.NodeID, folded func(engine.Node) bool) Outliner {
	o := Outliner{tree: tree, live: engine.NoNode, folded: folded, summary: func(n engine.Node) engine.Summary { return tree.Summary(n.ID) }}
	for id := cursor; id != engine.NoNode; id = tree.Node(id).Parent {
		o.path = append(o.path, id)
	}
	slices.Reverse(o.path)
	return o
}

func (o Outliner) at(id engine.NodeID, depth int) Position { return Position{o.tree.Node(id), depth} }

func (o Outliner) cursor() Position { return o.at(o.path[len(o.path)-1], len(o.path)-1) }

func (o Outliner) onPath(p Position) bool { return p.depth < len(o.path) && o.path[p.depth] == p.ID }

func (o Outliner) unfolded(p Position) bool {
	return p.Children > 0 && (o.onPath(p) && p.depth < len(o.path)-1 || !o.folded(p.Node))
}

func lastChild(n engine.Node) engine.NodeID { return n.First + engine.NodeID(n.Children-1) }

func (o Outliner) below(p Position) (Position, bool) {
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
	return Position{}, false
}

func (o Outliner) above(p Position) (Position, bool) {
	if p.ID == engine.Root {
		return Position{}, false
	}
	if parent := o.at(p.Parent, p.depth-1); p.ID == parent.First {
		return parent, true
	}
	for p = o.at(p.ID-1, p.depth); o.unfolded(p); {
		p = o.at(lastChild(p.Node), p.depth+1)
	}
	return p, true
}

// Walk returns up to n rows below the cursor, or -n above it, the nearest first.
func (o Outliner) Walk(n int) []Position {
	next := o.below
	if n < 0 {
		next, n = o.above, -n
	}
	var positions []Position
	for p, ok := next(o.cursor()); ok && len(positions) < n; p, ok = next(p) {
		positions = append(positions, p)
	}
	return positions
}

// Moved returns the node some rows below the cursor, or above it, as far as there are rows.
func (o Outliner) Moved(rows int) engine.NodeID {
	if passed := o.Walk(rows); len(passed) > 0 {
		return passed[len(passed)-1].ID
	}
	return o.cursor().ID
}
