package export

import "slices"

// A placed node knows where its centre is.
type placed struct {
	*node
	x     float64 // from the left edge of the tree
	depth int
	below []*placed

	dx float64 // from its parent
}

// An extent is how far one level of a subtree reaches from the subtree's centre.
type extent struct{ left, right float64 }

// layOut returns the nodes with each parent before its children, and the tree's width.
func layOut(root *node, width func(*node) float64, gap float64) ([]*placed, float64) {
	top, outline := pack(root, width, gap)
	var whole extent
	for _, e := range outline {
		whole = extent{min(whole.left, e.left), max(whole.right, e.right)}
	}
	top.x = -whole.left
	all := []*placed{top}
	for i := 0; i < len(all); i++ {
		for _, child := range all[i].below {
			child.x = all[i].x + child.dx
			child.depth = all[i].depth + 1
			all = append(all, child)
		}
	}
	return all, whole.right - whole.left
}

// pack puts subtrees as close as their outlines allow, and centres each parent over
// its children.
func pack(n *node, width func(*node) float64, gap float64) (*placed, []extent) {
	p := &placed{node: n}
	var outline []extent
	for _, child := range n.children {
		c, levels := pack(child, width, gap)
		for i := range min(len(outline), len(levels)) {
			c.dx = max(c.dx, outline[i].right+gap-levels[i].left)
		}
		for i, e := range levels {
			if i == len(outline) {
				outline = append(outline, extent{left: e.left + c.dx})
			}
			outline[i].right = e.right + c.dx
		}
		p.below = append(p.below, c)
	}
	if len(p.below) > 0 {
		middle := p.below[len(p.below)-1].dx / 2
		for _, c := range p.below {
			c.dx -= middle
		}
		for i, e := range outline {
			outline[i] = extent{e.left - middle, e.right - middle}
		}
	}
	half := width(n) / 2
	return p, slices.Insert(outline, 0, extent{-half, half})
}
