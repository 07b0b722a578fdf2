package export

import "slices"

const (
	nodeGap, levelGap = 12.0, 30.0
	nodePad, leading  = 7.0, 14.0
	branchSize        = 12.0
	stepSize          = 10.5
)

// A placed node knows its size, and its centre relative to its parent's.
type placed struct {
	*node
	w, h, dx float64
	below    []*placed
}

// An extent is how far one level of a subtree reaches from the subtree's centre.
type extent struct{ left, right float64 }

// place packs subtrees as closely as their outlines allow, and centres each parent
// over its children. It notes the tallest node of each level.
func place(n *node, depth int, heights *[]float64) (*placed, []extent) {
	p := &placed{node: n, h: leading*float64(len(n.steps)+2) + nodePad + 2}
	p.w = max(measure(n.branch, branchSize*boldness), measure(n.outcome, stepSize*boldness))
	for _, step := range n.steps {
		p.w = max(p.w, measure(step, stepSize))
	}
	p.w += 2 * nodePad
	if depth == len(*heights) {
		*heights = append(*heights, 0)
	}
	(*heights)[depth] = max((*heights)[depth], p.h)

	var outline []extent
	for _, child := range n.children {
		c, levels := place(child, depth+1, heights)
		for i := range min(len(outline), len(levels)) {
			c.dx = max(c.dx, outline[i].right+nodeGap-levels[i].left)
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
	return p, slices.Insert(outline, 0, extent{-p.w / 2, p.w / 2})
}

func (t *Tree) draw() *drawing {
	var heights []float64
	root, outline := place(t.root, 0, &heights)
	var all extent
	for _, e := range outline {
		all = extent{min(all.left, e.left), max(all.right, e.right)}
	}
	d := &drawing{width: all.right - all.left + 2*margin}
	top := d.heading(t.title, t.caption)
	d.node(root, (d.width-all.left-all.right)/2, top, heights)
	return d
}

// node draws a subtree. The heights are those of its levels.
func (d *drawing) node(p *placed, x, y float64, heights []float64) {
	look := looks[p.kind]
	d.height = max(d.height, y+p.h+margin)
	d.boxes = append(d.boxes, box{
		x: x - p.w/2, y: y, w: p.w, h: p.h, radius: 5, fill: look.fill, stroke: look.stroke,
		thick: p.leads && p.kind == solution, dashed: p.kind == open,
	})
	write := func(row int, size float64, c colour, bold bool, words string) {
		d.texts = append(d.texts, text{x, y + 2 + leading*float64(row+1), size, centre, c, bold, words})
	}
	if p.refutes {
		write(0, branchSize, amber, true, p.branch)
	} else {
		write(0, branchSize, ink, true, p.branch)
	}
	for i, step := range p.steps {
		write(i+1, stepSize, muted, false, step)
	}
	write(len(p.steps)+1, stepSize, look.stroke, p.kind == solution || p.kind == deadEnd, p.outcome)

	floor := y + heights[0]
	if len(p.below) > 0 && p.h < heights[0] {
		d.edge(point{x, y + p.h}, point{x, floor}, p.leads, false) // to get past taller neighbours
	}
	for _, c := range p.below {
		d.edge(point{x, floor}, point{x + c.dx, floor + levelGap}, c.leads, c.refutes)
		d.node(c, x+c.dx, floor+levelGap, heights[1:])
	}
}

func (d *drawing) edge(from, to point, leads, dashed bool) {
	l := line{points: []point{from, to}, stroke: muted, thick: leads, dashed: dashed}
	if leads {
		l.stroke = green
	}
	d.lines = append(d.lines, l)
}
