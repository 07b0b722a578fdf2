package treeview

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A Dense drawing has a row for each level. From a choice, the branch that makes the
// decision goes down, and the other goes right:
//
//	╭ a ─────────┬ c ─✗ P6
//	├ b ─✗ P4    ◆2
//	◆1
//
// So a chain of decisions that are made is a column. Each column starts to the right
// of all that was searched before it, which is why new nodes move no old ones.
type Dense struct {
	Words
	theme  *canvas.Theme
	width  int
	before map[engine.NodeID]trace

	root                 *place
	cursor, beforeCursor *place
	columns              []*column // from the left
	size                 point
	origin               point // the cell that is drawn at the top left
	levelRows            int
}

// A trace is how a node was drawn in the frame before.
type trace struct {
	inView bool
	at     point
	detail detail // of its column
}

// A place is a leaf, or a junction of lines. A choice between several decisions is a
// row of junctions, each with one of them below it; only the first stands for the node.
type place struct {
	*node
	branch      int // of the node, that goes down from here
	down, right *place
	column      *column
	at          point
	detail      detail // at least its column's
	inView      bool

	labels [details]measuredLine // each is worked out when it is first needed
}

// A column is a chain of places from the top down, with the leaves beside them.
type column struct {
	detail
	onPath bool
	index  int
}

// Dense plans the drawing for a width. It changes as little as it can of the drawing of the
// frame before, which may be nil.
func (w Words) Dense(t *canvas.Theme, e session.Excerpt, width int, previous *Dense) *Dense {
	d := &Dense{Words: w, theme: t, width: width, levelRows: 1, before: map[engine.NodeID]trace{}}
	if previous != nil && previous.width == width {
		previous.root.each(func(p *place) {
			if p.branch == 0 {
				d.before[p.ID] = trace{p.inView, point{p.at.x - previous.origin.x, p.at.y - previous.origin.y}, p.column.detail}
			}
		})
	}
	d.root = d.build(link(e), 0, d.newColumn())
	kept := d.keepLabels()
	if !kept {
		d.shareLabels(2*len(d.before) > len(e.Rows))
		d.fillGaps()
	}
	return d
}

// layOut places everything, and reports whether it fits the width.
func (d *Dense) layOut() bool {
	d.size = point{}
	d.size.x = d.lay(d.root, point{margin, 0})
	return d.size.x <= d.width
}

// Spread gives each level two rows, if all of the drawing then fits into a height.
func (d *Dense) Spread(height int) {
	if d.size.x <= d.width && 2*d.size.y-1 <= height {
		d.levelRows = 2
		d.size.y = 2*d.size.y - 1
		d.root.each(func(p *place) { p.at.y *= 2 })
	}
}

// margin leaves room for the cursor in the first column.
const margin = 1

// Fits reports whether the drawing needs no scrolling in some rows.
func (d *Dense) Fits(height int) bool { return d.size.x <= d.width && d.size.y <= height }

func (d *Dense) newColumn() *column {
	d.columns = append(d.columns, &column{index: len(d.columns)})
	return d.columns[len(d.columns)-1]
}

func (d *Dense) build(n *node, branch int, c *column) *place {
	p := &place{node: n, branch: branch, column: c}
	c.onPath = c.onPath || p.onPath()
	if n.Cursor && branch == 0 {
		d.cursor = p
	}
	if len(n.children) == 0 {
		return p
	}
	p.down = d.build(n.children[branch], 0, c)
	switch {
	case branch == len(n.children)-1:
	case d.namesBranches(n):
		p.right = d.build(n, branch+1, d.newColumn())
	case len(n.children[1].children) > 0:
		p.right = d.build(n.children[1], 0, d.newColumn())
	default:
		p.right = d.build(n.children[1], 0, c)
	}
	if d.cursor != nil && (p.down == d.cursor || p.right == d.cursor) {
		d.beforeCursor = p
	}
	return p
}

// onPath reports whether the line from the root to the cursor reaches the place.
func (p *place) onPath() bool {
	if p == nil || p.branch == 0 {
		return p != nil && p.OnPath
	}
	return slices.ContainsFunc(p.children[p.branch:], func(child *node) bool { return child.OnPath })
}

// lay places a subtree, and returns the column after it.
func (d *Dense) lay(p *place, at point) (end int) {
	p.at, p.detail = at, p.column.detail
	d.size.y = max(d.size.y, at.y+1)
	end = at.x + d.cells(p)
	if p.down == nil {
		return end
	}
	below := d.lay(p.down, point{at.x, at.y + 1})
	if p.right == nil {
		return max(end, below)
	}
	x := end + 1
	if p.right.down != nil {
		x = max(x, below+1)
	}
	return max(below, d.lay(p.right, point{x, at.y}))
}

// each visits the places, depth first.
func (p *place) each(visit func(*place)) {
	for ; p != nil; p = p.right {
		visit(p)
		p.down.each(visit)
	}
}

// Directions says which way each branch goes in a dense drawing, of PBS or of plain backtracking.
func Directions(plain bool) canvas.Line {
	other := engine.Postpone
	if plain {
		other = engine.LeaveOut
	}
	return canvas.Line{canvas.Muted.Of("↓ "), branchVerb(engine.Make), canvas.Muted.Of("  → "), branchVerb(other)}
}
