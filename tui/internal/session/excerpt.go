package session

import (
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Row is a node as a pane shows it.
type Row struct {
	engine.Node
	Depth    int
	Last     bool // of its parent's children
	Folded   bool
	Summary  engine.Summary // of a fold, and in an excerpt of any node beside the path
	Own      engine.Stats
	OnPath   bool // it is the cursor, or above it
	Cursor   bool
	Live     bool // the search is in it
	Bookmark bool
	Needless bool   // the audit has seen a needless "possible" in it
	Pruned   bool   // the audit has found a wrong pruning in it
	SparedBy string // in a comparison: the rule by which the other search does without it
}

// A Window is some rows of the outline.
type Window struct {
	Rows []Row
	// Lines says, for each depth above the first row's, whether the line of that
	// depth goes on to a later branch.
	Lines                []bool
	MoreAbove, MoreBelow bool
}

// Scrolled returns the rows that fill a height. They start at a node, or as near to it
// as keeps the cursor away from the edges.
func (w Window) Scrolled(start engine.NodeID, height int) Window {
	cursor := slices.IndexFunc(w.Rows, func(r Row) bool { return r.Cursor })
	first := slices.IndexFunc(w.Rows, func(r Row) bool { return r.ID == start })
	if first < 0 {
		first = cursor - height*2/3
	}
	margin := min(3, (height-1)/2)
	first = min(max(first, cursor+margin+1-height), cursor-margin)
	first = max(0, min(first, len(w.Rows)-height))

	lines := slices.Clone(w.Lines)
	for _, row := range w.Rows[:first] {
		lines = append(lines[:row.Depth], !row.Last)
	}
	end := min(first+height, len(w.Rows))
	return Window{w.Rows[first:end], lines, w.MoreAbove || first > 0, w.MoreBelow || end < len(w.Rows)}
}

// An Excerpt is the nodes nearest to the cursor.
type Excerpt struct {
	// Rows are ordered by their distance from the cursor, which is the first.
	Rows []Row
}

// A Dot is a node in the shape of the whole tree.
type Dot struct {
	ID     engine.NodeID
	Parent int     // an index among the dots, or -1
	X      float64 // from 0 to 1: each leaf has the same share
	Depth  int
	// Below is about how many levels a subtree has that is too narrow to show them.
	Below          int
	Solved, Closed bool
	OnPath         bool
}

func (o Outliner) isLast(n engine.Node) bool {
	return n.ID == engine.Root || n.ID == lastChild(o.tree.Node(n.Parent))
}

func (o Outliner) row(p Position) Row {
	row := Row{
		Node: p.Node, Depth: p.depth, Last: o.isLast(p.Node), Own: o.tree.Own(p.ID),
		Folded: p.Summarized || p.Children > 0 && !o.unfolded(p),
		OnPath: o.onPath(p), Cursor: p.ID == o.path[len(o.path)-1], Live: p.ID == o.live,
	}
	if row.Folded {
		row.Summary = o.summary(p.Node)
	}
	return row
}

// Window returns some rows above and below the cursor.
func (o Outliner) Window(reach int) Window {
	above, below := o.Walk(-reach), o.Walk(reach)
	slices.Reverse(above)
	rows := lists.Map(slices.Concat(above, []Position{o.cursor()}, below), o.row)
	lines := make([]bool, rows[0].Depth)
	for n, depth := rows[0].Node, len(lines)-1; depth >= 0; depth-- {
		n = o.tree.Node(n.Parent)
		lines[depth] = !o.isLast(n)
	}
	return Window{rows, lines, len(above) == reach, len(below) == reach}
}

// Excerpt goes outwards from the cursor, breadth first, for about size nodes. It has
// some levels of ancestors in any case, and all children of a node or none.
func (o Outliner) Excerpt(size, levels int) Excerpt {
	var e Excerpt
	seen := map[engine.NodeID]bool{}
	add := func(p Position) {
		if seen[p.ID] {
			return
		}
		seen[p.ID] = true
		row := o.row(p)
		if p.Children > 0 && (!row.OnPath || row.Cursor) {
			row.Summary = o.summary(p.Node)
		}
		e.Rows = append(e.Rows, row)
	}
	addChildren := func(n engine.Node, depth int) {
		for i := range engine.NodeID(n.Children) {
			add(o.at(n.First+i, depth+1))
		}
	}
	cursor := o.cursor()
	add(cursor)
	for i := 0; i < len(e.Rows); i++ {
		row := e.Rows[i]
		if row.OnPath && row.Depth > max(0, cursor.depth-levels) {
			parent := o.at(row.Parent, row.Depth-1)
			add(parent)
			addChildren(parent.Node, parent.depth)
		}
		if !row.Folded && len(e.Rows) < size {
			addChildren(row.Node, row.Depth)
		}
	}
	return e
}

// A share is the part of a summary that the shape needs.
type share struct{ leaves, solutions int }

func (o Outliner) share(p Position) share {
	sum := o.summary(p.Node)
	s := share{sum.Backtracks + sum.Solutions + sum.Open, sum.Solutions}
	if !p.Closed && !p.Open && o.holdsUnfinished(p.ID) {
		s.leaves++
	}
	return s
}

// holdsUnfinished reports whether the search is at a node of a subtree, which is
// then a leaf too.
func (o Outliner) holdsUnfinished(id engine.NodeID) bool {
	current := o.tree.Node(o.live)
	if current.End != 0 {
		return false
	}
	for current.ID > id {
		current = o.tree.Node(current.Parent)
	}
	return current.ID == id
}

// shape returns the whole tree, breadth first, as far as some columns can show it.
func (o Outliner) shape(columns int) []Dot {
	type part struct {
		Position
		share
		left, parent int
	}
	root := o.at(engine.Root, 0)
	parts := []part{{root, o.share(root), 0, -1}}
	total, budget := max(parts[0].leaves, 1), 20*columns
	var dots []Dot
	for i := 0; i < len(parts); i++ {
		p := parts[i]
		dot := Dot{
			ID: p.ID, Parent: p.parent, X: (float64(p.left) + float64(p.leaves)/2) / float64(total), Depth: p.depth,
			Solved: p.solutions > 0, Closed: p.Closed, OnPath: o.onPath(p.Position),
		}
		if p.Open && p.parent >= 0 {
			// A line to its true place would cross the picture, and say nothing.
			reach := 3 / float64(columns)
			from := dots[p.parent].X
			dot.X = min(max(dot.X, from-reach), from+reach)
		}
		wide := p.leaves*columns >= 2*total && len(parts) < budget
		if p.Children > 0 && (wide || dot.OnPath) {
			left := p.left
			for k, s := range o.divide(p.Position, p.share) {
				parts = append(parts, part{o.at(p.First+engine.NodeID(k), p.depth+1), s, left, i})
				left += s.leaves
			}
		} else {
			dot.Below = bits.Len(uint(max(p.leaves-1, 0)))
		}
		dots = append(dots, dot)
	}
	return dots
}

// divide returns the shares of a node's children. One that has children of its
// own gets what the others leave, which makes a chain cost no totals at all.
func (o Outliner) divide(p Position, rest share) []share {
	children := make([]Position, p.Children)
	inner := -1
	for i := range children {
		children[i] = o.at(p.First+engine.NodeID(i), p.depth+1)
		if children[i].Children > 0 && (inner < 0 || !children[i].Closed && children[inner].Closed) {
			inner = i
		}
	}
	shares := make([]share, p.Children)
	for i, child := range children {
		if i != inner {
			shares[i] = o.share(child)
			rest = share{rest.leaves - shares[i].leaves, rest.solutions - shares[i].solutions}
		}
	}
	if inner >= 0 {
		shares[inner] = rest
	}
	return shares
}
