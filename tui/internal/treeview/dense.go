package treeview

import (
	"cmp"
	"slices"
	"sort"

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

type measuredLine struct {
	canvas.Line
	width int
	known bool
}

// A detail is how much a column's labels say.
type detail uint8

const (
	bare  detail = iota // leaves and marks
	named               // and each choice's decision
	full                // and each dead end's cause
	details
)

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
		d.shareLabels()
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

// keepLabels gives each column the labels that it had, so that no column moves. It reports
// whether they still fit, and name the choice at the cursor.
func (d *Dense) keepLabels() bool {
	known := map[*column]bool{}
	d.root.each(func(p *place) {
		if old, ok := d.before[p.ID]; ok && p.branch == 0 {
			p.column.detail, known[p.column] = max(p.column.detail, old.detail), true
		}
	})
	for _, c := range d.columns {
		if !known[c] {
			c.detail = full
		}
	}
	if len(known) == 0 || !d.layOut() {
		return false
	}
	d.fillGaps()
	choice := d.cursor
	if choice.down == nil && d.beforeCursor != nil {
		choice = d.beforeCursor
	}
	return choice.detail > bare
}

// shareLabels gives labels to as many columns as fit, the nearest to the cursor first.
func (d *Dense) shareLabels() {
	own := d.cursor.column
	distance := func(c *column) int {
		if c.onPath {
			return own.index - c.index
		}
		return len(d.columns) + max(c.index-own.index, own.index-c.index)
	}
	nearest := slices.SortedStableFunc(slices.Values(d.columns), func(a, b *column) int { return cmp.Compare(distance(a), distance(b)) })
	// The labels come in this order: the causes in the cursor's column, the names in each
	// other column, and then its causes. The cursor's column has names in any case.
	fits := func(labels int) bool {
		for i, c := range nearest {
			switch {
			case i == 0 && labels > 0, i+len(nearest) <= labels:
				c.detail = full
			case i == 0, i < labels:
				c.detail = named
			default:
				c.detail = bare
			}
		}
		return d.layOut()
	}
	most := 2*len(nearest) - 1
	if len(d.before) > 0 {
		most = 1 // columns have to move; if all give way at once, they need not move again soon
	}
	const roomForCauses = 36
	switch {
	case fits(0):
		fits(sort.Search(most, func(i int) bool { return !fits(i + 1) }))
	case d.width >= roomForCauses: // it must scroll in any case
		fits(1)
	}
}

// fillGaps gives labels to the places whose row has room for them, at no cost to any column.
func (d *Dense) fillGaps() {
	rows := make([][]*place, d.size.y)
	d.root.each(func(p *place) { rows[p.at.y] = append(rows[p.at.y], p) })
	for _, row := range rows {
		// limit returns where a text must end that stands before a place of the row.
		limit := func(next int) int {
			if next < len(row) {
				return row[next].at.x - 2
			}
			return max(d.width, d.size.x)
		}
		for i, p := range row {
			end := limit(i + 1)
			var leaf *place // beside it, which must move on
			switch {
			case p.right != nil && p.right.down == nil:
				leaf = p.right
				end = limit(i+2) - 1 - d.cells(leaf)
			case p.right != nil:
				end++
			case p.down == nil && i > 0 && row[i-1].right == p && row[i-1].detail == bare:
				continue // a cause comes after the name of its choice
			}
			// Any label takes some cells, and writing one takes time.
			for end-p.at.x > 3 && p.detail < full && p.at.x+d.cellsAt(p, p.detail+1) <= end {
				p.detail++
			}
			if leaf != nil {
				leaf.at.x = p.at.x + d.cells(p) + 1
			}
		}
	}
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

// label returns a leaf's text, or what follows a junction.
func (d *Dense) label(p *place, level detail) measuredLine {
	label := &p.labels[level]
	if label.known {
		return *label
	}
	var line canvas.Line
	switch {
	case p.down == nil:
		line = d.leaf(p.Row)
		if why := cause(p.Row); level == full && why.Text != "" {
			line = append(line, canvas.Spaces(1), why)
		}
	case level == bare:
	case d.Labels != nil:
		_, branch := d.Labels(p.down.Row)
		line = append(canvas.Line{canvas.Spaces(1)}, branch...)
	default:
		const leastName, besideName = 6, 8
		lead := " "
		if p.branch > 0 {
			lead = " or "
		}
		line = canvas.Line{canvas.Muted.Of(lead), d.name(d.theme, p.node, p.down.node, max(d.width-besideName, leastName))}
	}
	if p.branch == 0 {
		line = append(line, marks(p.Row, level < full)...)
	}
	// The cursor may come next, and must not touch a word.
	if p.down != nil && level > bare || p.down == nil && d.theme.LineWidth(line...) > 1 {
		line = append(line, canvas.Spaces(1))
	}
	if p.down != nil && p.right == nil {
		line = append(line, canvas.Spaces(1)) // or a cursor there would look like the end of its line
	}
	*label = measuredLine{line, d.theme.LineWidth(line...), true}
	return *label
}

// cells returns the width of a place with its label.
func (d *Dense) cells(p *place) int { return d.cellsAt(p, p.detail) }

func (d *Dense) cellsAt(p *place, level detail) int {
	width := d.label(p, level).width
	if p.down != nil {
		width++
	}
	return width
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

// findOrigin returns the cell of the drawing that goes to the top left. It leaves the most
// nodes where they were, unless the cursor would then be out of view.
func (d *Dense) findOrigin(size point) point {
	var origin point
	votes := map[point]int{}
	d.root.each(func(p *place) {
		if old := d.before[p.ID]; old.inView && p.branch == 0 {
			keeps := point{p.at.x - old.at.x, p.at.y - old.at.y}
			votes[keeps]++
			if votes[keeps] > votes[origin] {
				origin = keeps
			}
		}
	})
	// The cursor comes with the choice that leads to it, if that is in its column.
	at, left := d.cursor.at, d.cursor.at.x
	right, top := left+d.cells(d.cursor), at.y
	if p := d.beforeCursor; p != nil && p.column == d.cursor.column && max(right, p.at.x+d.cells(p))-p.at.x < size.x {
		left, right = p.at.x, max(right, p.at.x+d.cells(p))
		top = max(p.at.y, at.y+1-size.y)
	}
	return point{
		scroll(origin.x, left-1, right-left+1, size.x, d.size.x),
		scroll(origin.y, top, at.y+1-top, size.y, d.size.y),
	}
}

// scroll returns the first cell in view along one axis. If some cells of the total would
// be out of view, it puts them in the middle, so that the next steps need not scroll again.
func scroll(first, from, cells, view, total int) int {
	first = max(first, 0)
	cells = min(cells, view)
	switch {
	case total <= view:
		return 0
	case first <= from && from+cells <= first+view:
		return first
	default:
		return max(0, min(from-(view-cells)/2, total-view))
	}
}

// Draw shows the part of the drawing that has the cursor, and returns where its nodes are.
func (d *Dense) Draw(c canvas.Canvas) (targets []Target) {
	d.origin = d.findOrigin(point{c.W, c.H})
	d.root.each(func(p *place) {
		area := canvas.Rect{X: p.at.x - d.origin.x, Y: p.at.y - d.origin.y, W: d.cells(p), H: 1}
		if area.Y < 0 || area.Y >= c.H {
			return
		}
		d.draw(c, p, area.X, area.Y)
		if p == d.cursor {
			drawCursor(c, area)
		}
		p.inView = area.X >= 0 && area.X < c.W
		if p.inView && p.branch == 0 {
			targets = append(targets, Target{area, p.ID})
		}
	})
	return targets
}

// junctions are by where the line comes from, and then by whether the path to the cursor
// misses it, ends in it, goes down or goes right.
var junctions = struct{ root, above, left, last []rune }{[]rune("╭╭┎┍"), []rune("├┞┠┡"), []rune("┬┭┱┯"), []rune("╮┑┓┑")}

func (d *Dense) junction(p *place) (rune, canvas.Style) {
	glyphs := junctions.above
	switch {
	case p == d.root:
		glyphs = junctions.root
	case p.right == nil && p.branch > 0:
		glyphs = junctions.last
	case p.branch > 0 || p.Effect == engine.Postpone || p.Effect == engine.LeaveOut:
		glyphs = junctions.left
	}
	switch {
	case !p.onPath():
		return glyphs[0], canvas.Border
	case p.down.onPath():
		return glyphs[2], canvas.Accent
	case p.right.onPath():
		return glyphs[3], canvas.Accent
	default:
		return glyphs[1], canvas.Accent
	}
}

func (d *Dense) draw(c canvas.Canvas, p *place, x, y int) {
	if p.down != nil {
		glyph, style := d.junction(p)
		c.Set(x, y, glyph, style)
		drawLine(c, canvas.Rect{X: x, Y: y + 1, W: 1, H: d.levelRows - 1}, "│┃", p.down.onPath())
		x++
	}
	if p.right != nil {
		drawLine(c, canvas.Rect{X: x, Y: y, W: p.right.at.x - p.at.x - 1, H: 1}, "─━", p.right.onPath())
	}
	// A label is whole or left out, since a cut number reads as another. A leaf keeps its glyph.
	switch label := d.label(p, p.detail); {
	case x >= 0 && x+label.width <= c.W:
		c.Line(x, y, label.Line...)
	case p.down == nil:
		c.Text(x, y, label.Line[0].Text, label.Line[0].Style)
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
