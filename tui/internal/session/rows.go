package session

import (
	"maps"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// folds say which subtrees take one row.
type folds struct {
	byHand map[engine.NodeID]bool
	failed bool          // finished subtrees without a solution fold by themselves
	top    engine.NodeID // the first row of the last window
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
	return s.folds.failed && node.Closed && node.ID != engine.Root && s.summary(node).Solutions == 0
}

// An outline is the tree as a list of rows. It is never built, only walked from
// the cursor, whose ancestors are unfolded whatever the folds say.
type outline struct {
	*Session
	path []engine.NodeID // from the root to the cursor
}

// A spot is a row of the outline.
type spot struct {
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

func (o outline) at(id engine.NodeID, depth int) spot { return spot{o.tree().Node(id), depth} }

func (o outline) cursor() spot { return o.at(o.path[len(o.path)-1], len(o.path)-1) }

func (o outline) onPath(p spot) bool { return p.depth < len(o.path) && o.path[p.depth] == p.ID }

func (o outline) unfolded(p spot) bool {
	return p.Children > 0 && (o.onPath(p) && p.depth < len(o.path)-1 || !o.folded(p.Node))
}

func lastChild(n engine.Node) engine.NodeID { return n.First + engine.NodeID(n.Children-1) }

func (o outline) below(p spot) (spot, bool) {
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
	return spot{}, false
}

func (o outline) above(p spot) (spot, bool) {
	if p.ID == engine.Root {
		return spot{}, false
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
func (o outline) walk(n int) []spot {
	next := o.below
	if n < 0 {
		next, n = o.above, -n
	}
	var spots []spot
	for p, ok := next(o.cursor()); ok && len(spots) < n; p, ok = next(p) {
		spots = append(spots, p)
	}
	return spots
}

// MoveCursor moves the view down the outline by some rows, or up.
func (s *Session) MoveCursor(rows int) {
	if spots := s.outline().walk(rows); len(spots) > 0 {
		s.Select(spots[len(spots)-1].ID)
	}
}

// NextSibling moves the view to the next branch of the same choice, in a circle.
func (s *Session) NextSibling() {
	if node := s.Cursor(); node.ID != engine.Root {
		parent := s.tree().Node(node.Parent)
		s.Select(parent.First + (node.ID-parent.First+1)%engine.NodeID(parent.Children))
	}
}

// A Row is a node as the tree pane shows it.
type Row struct {
	engine.Node
	Depth    int
	Last     bool // of its parent's children
	Folded   bool
	Summary  engine.Summary // of a fold
	Own      engine.Stats
	OnPath   bool // it is the cursor, or above it
	Cursor   bool
	Live     bool // the search is in it
	Bookmark bool
}

// A Window is the rows on screen.
type Window struct {
	Rows []Row
	// Lines says, for each depth above the first row's, whether the line of that
	// depth goes on to a later branch.
	Lines                []bool
	MoreAbove, MoreBelow bool
}

// window scrolls as little as it takes to keep the cursor away from the edges.
func (o outline) window(height int, marked []engine.NodeID) Window {
	if height <= 0 {
		return Window{}
	}
	spots := o.walk(-height)
	slices.Reverse(spots)
	cursor := len(spots)
	spots = append(append(spots, o.cursor()), o.walk(height)...)
	first := slices.IndexFunc(spots, func(p spot) bool { return p.ID == o.folds.top })
	if first < 0 {
		first = cursor - height*2/3
	}
	margin := min(3, (height-1)/2)
	first = min(max(first, cursor+margin+1-height), cursor-margin)
	first = max(0, min(first, len(spots)-height))
	w := Window{MoreAbove: first > 0, MoreBelow: first+height < len(spots)}
	spots = spots[first:min(first+height, len(spots))]
	o.folds.top = spots[0].ID

	tree := o.tree()
	isLast := func(n engine.Node) bool { return n.ID == engine.Root || n.ID == lastChild(tree.Node(n.Parent)) }
	w.Lines = make([]bool, spots[0].depth)
	for p := spots[0]; p.depth > 0; {
		p = o.at(p.Parent, p.depth-1)
		w.Lines[p.depth] = !isLast(p.Node)
	}
	for _, p := range spots {
		row := Row{
			Node: p.Node, Depth: p.depth, Last: isLast(p.Node), Own: tree.Own(p.ID),
			Folded: p.Summarized || p.Children > 0 && !o.unfolded(p),
			OnPath: o.onPath(p), Cursor: p.ID == o.path[len(o.path)-1], Live: p.ID == o.Solver.Current(),
			Bookmark: slices.Contains(marked, p.ID),
		}
		if row.Folded {
			row.Summary = o.summary(p.Node)
		}
		w.Rows = append(w.Rows, row)
	}
	return w
}
