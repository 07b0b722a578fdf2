package session

import (
	"math/bits"

	"github.com/pbsviz/pbsviz/engine"
)

// A Dot is a node in the shape of the whole tree.
type Dot struct {
	ID     engine.NodeID
	Parent int // an index among the dots, or -1
	Before int // how many leaves come before it
	Leaves int // how many it has
	Made   int // how many branches on the way to it make a decision
	// Below is about how many levels a subtree has that is too narrow to show them.
	Below          int
	Solved, Closed bool
	OnPath         bool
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
		before, made, parent int
	}
	root := o.at(engine.Root, 0)
	parts := []part{{root, o.share(root), 0, 0, -1}}
	total, budget := max(parts[0].leaves, 1), 20*columns
	var dots []Dot
	for i := 0; i < len(parts); i++ {
		p := parts[i]
		dot := Dot{
			ID: p.ID, Parent: p.parent, Before: p.before, Leaves: p.leaves, Made: p.made,
			Solved: p.solutions > 0, Closed: p.Closed, OnPath: o.onPath(p.Position),
		}
		wide := p.leaves*columns >= 2*total && len(parts) < budget
		if p.Children > 0 && (wide || dot.OnPath) {
			before := p.before
			for k, s := range o.divide(p.Position, p.share) {
				child := part{o.at(p.First+engine.NodeID(k), p.depth+1), s, before, p.made, i}
				if child.Effect == engine.Make {
					child.made++
				}
				parts = append(parts, child)
				before += s.leaves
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
