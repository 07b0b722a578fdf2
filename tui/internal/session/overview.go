package session

import "github.com/pbsviz/pbsviz/engine"

// A Block is a subtree in the overview, an icicle in which a subtree is as wide
// as its share of the leaves.
type Block struct {
	Node        engine.NodeID
	X, Width, Y int
	Solved      bool // it holds a solution
	Closed      bool
	Open        bool
	OnPath      bool // it holds the cursor
}

// An icicle lays out the overview. A branch that is nearly as wide as the block
// above it takes no row: its own branches stand in its place. So a long chain does
// not hide what lies below it.
type icicle struct {
	outline
	height int
	scale  float64 // columns a leaf
	blocks []Block
}

// A share is the part of a summary that the overview needs.
type share struct{ leaves, solutions int }

func (o outline) overview(width, height int) []Block {
	if width <= 0 || height <= 0 {
		return nil
	}
	ice := icicle{outline: o, height: height}
	all := ice.share(o.at(engine.Root, 0))
	ice.scale = float64(width) / float64(all.leaves)
	ice.place(o.at(engine.Root, 0), all, 0, 0)
	return ice.blocks
}

func (ice *icicle) share(p spot) share {
	sum := ice.summary(p.Node)
	s := share{sum.Backtracks + sum.Solutions + sum.Open, sum.Solutions}
	// The node that the search is in is a leaf too.
	if current := ice.tree().Node(ice.Solver.Current()); current.End == 0 && !p.Closed && !p.Open {
		for current.ID > p.ID {
			current = ice.tree().Node(current.Parent)
		}
		if current.ID == p.ID {
			s.leaves++
		}
	}
	return s
}

func (ice *icicle) column(leaves int) int { return int(float64(leaves)*ice.scale + 0.5) }

// place adds the block of a subtree that has some leaves to its left.
func (ice *icicle) place(p spot, s share, left, y int) {
	x, end := ice.column(left), ice.column(left+s.leaves)
	ice.blocks = append(ice.blocks, Block{
		Node: p.ID, X: x, Width: end - x, Y: y,
		Solved: s.solutions > 0, Closed: p.Closed, Open: p.Open, OnPath: ice.onPath(p),
	})
	if end-x < 2 || y+1 == ice.height {
		return
	}
	for p.Children > 0 {
		parent, shares, at := p, ice.divide(p, s), left
		for i, part := range shares {
			child := ice.at(parent.First+engine.NodeID(i), parent.depth+1)
			switch width := ice.column(at+part.leaves) - ice.column(at); {
			case 5*width > 4*(end-x) && child.Children > 0:
				p, s, left = child, part, at
			case width > 0:
				ice.place(child, part, at, y+1)
			}
			at += part.leaves
		}
		if p.ID == parent.ID {
			return
		}
	}
}

// divide returns the shares of a node's children. One that has children of its
// own gets what the others leave, which makes a chain cost no totals at all.
func (ice *icicle) divide(p spot, rest share) []share {
	shares, inner := make([]share, p.Children), -1
	for i := range shares {
		child := ice.at(p.First+engine.NodeID(i), p.depth+1)
		if child.Children > 0 && (inner < 0 || !child.Closed && ice.tree().Node(p.First+engine.NodeID(inner)).Closed) {
			inner = i
		}
	}
	for i := range shares {
		if i != inner {
			shares[i] = ice.share(ice.at(p.First+engine.NodeID(i), p.depth+1))
			rest = share{rest.leaves - shares[i].leaves, rest.solutions - shares[i].solutions}
		}
	}
	if inner >= 0 {
		shares[inner] = rest
	}
	return shares
}
