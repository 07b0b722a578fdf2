package treeview

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A Wide drawing has a whole small tree from the top down, with make to the left and
// put off to the right. It is laid out after Reingold and Tilford.
type Wide struct {
	Words
	theme  *canvas.Theme
	width  int
	root   *node
	terse  bool // marks name no rule, and causes stand only where there is room
	stems  bool // each branch has a row of its own
	spread int  // the least columns from the root to a child; each level halves it

	labels  map[*node]canvas.Line
	contour []extent
}

// An extent is the columns from left to before right.
type extent struct{ left, right int }

func centred(width int) extent { return extent{-width / 2, width - width/2} }

func (e extent) moved(by int) extent { return extent{e.left + by, e.right + by} }

func (e extent) union(o extent) extent { return extent{min(e.left, o.left), max(e.right, o.right)} }

// Wide plans the drawing, or returns nil if the whole excerpt does not fit. Children
// stand as far apart as the room allows, so that a subtree can grow and push nothing aside.
func (w Words) Wide(t *canvas.Theme, e session.Excerpt, width, height int) *Wide {
	const widestSpread, tall = 24, 28
	if e.Cut || len(e.Rows) > min(width, session.LargeTree) {
		return nil
	}
	d := &Wide{Words: w, theme: t, width: width, root: link(e), stems: height >= tall}
	for _, d.terse = range []bool{false, true} {
		d.labels = map[*node]canvas.Line{}
		for d.spread = min(width/4, widestSpread); d.spread >= 0; d.spread-- {
			d.contour = d.lay(d.root)
			span := d.span()
			if len(d.contour) > height {
				break
			}
			if span.right-span.left <= width {
				return d
			}
		}
	}
	return nil
}

func (d *Wide) span() extent {
	all := d.contour[0]
	for _, e := range d.contour {
		all = all.union(e)
	}
	return all
}

// label returns a node's text and its columns, counted from the node's own.
func (d *Wide) label(n *node) (canvas.Line, extent) {
	line, known := d.labels[n]
	if !known {
		switch {
		case len(n.children) == 0 || d.Labels != nil:
			line = d.leaf(n.Row)
		case n.End == engine.P10:
			line = canvas.Line{canvas.Plain.Of("make one of")}
		default:
			line = canvas.Line{d.name(d.theme, n, n.children[0], d.width/2)}
		}
		line = append(line, marks(n.Row, d.terse)...)
		d.labels[n] = line
	}
	left := -d.theme.Width(line[0].Text) / 2
	return line, extent{left, left + d.theme.LineWidth(line...)}
}

// footing returns the words of a dead end's cause, which stand under it.
func footing(n *node) []canvas.Span {
	why := cause(n.Row)
	return lists.Map(strings.Fields(why.Text), why.Style.Of)
}

// branch is what stands above a child, where each branch has a decision of its own.
func (d *Wide) branch(child *node) canvas.Line {
	if d.Labels != nil {
		_, line := d.Labels(child.Row)
		return line
	}
	// The mark tells it from the name of a choice, which may stand right under it.
	return canvas.Line{canvas.Made.Of("✓" + FitName(d.theme, d.Name(child.Decision.Span()), d.width/2))}
}

// verbArm returns how long the arms of a fork must be to carry "make" and "put off".
func verbArm(n *node) int { return len(branchVerb(n.children[1].Effect).Text) + 2 }

// lay places the children of a node, counting from its own column. It returns the
// subtree's extent in each row.
func (d *Wide) lay(n *node) []extent {
	_, own := d.label(n)
	own.left-- // room for the cursor, so that nothing shifts when it comes
	contour := []extent{own}
	for _, word := range footing(n) {
		if !d.terse {
			contour = append(contour, centred(len(word.Text)+1))
		}
	}
	if len(n.children) == 0 {
		return contour
	}
	const gap, leastSpread = 1, 2
	spread := max(d.spread>>n.Depth, min(d.spread, leastSpread+1), leastSpread)
	if n == d.root && !d.namesBranches(n) && (d.spread > 0 || !d.terse) { // the verbs are the last to give way
		spread = max(spread, verbArm(n))
	}
	apart := 2 * max(spread/max(len(n.children)-1, 1), leastSpread)
	var below []extent
	x := -apart
	for _, child := range n.children {
		rows := d.lay(child)
		if d.namesBranches(n) {
			rows = slices.Insert(rows, 0, centred(d.theme.LineWidth(d.branch(child)...)))
		} else if d.stems {
			rows = slices.Insert(rows, 0, centred(1))
		}
		x += apart
		for y := range min(len(below), len(rows)) {
			x = max(x, below[y].right+gap-rows[y].left)
		}
		x += x % 2 // so that the parent is exactly in the middle
		for y, e := range rows {
			if y == len(below) {
				below = append(below, e.moved(x))
			}
			below[y] = below[y].union(e.moved(x))
		}
		child.x = x
	}
	middle := x / 2
	for _, child := range n.children {
		child.x -= middle
	}
	contour = append(contour, extent{-middle, middle + 1})
	for _, e := range below {
		contour = append(contour, e.moved(-middle))
	}
	return contour
}

// Draw puts the root as near the middle as it can, and returns where the nodes are.
func (d *Wide) Draw(c canvas.Canvas) []Target {
	span := d.span()
	x := min(max(c.W/2, -span.left), c.W-span.right)
	var nodes []located // the cursor first, since it has the first claim on room for a cause
	var targets []Target
	d.walk(located{d.root, point{x, 0}}, func(n located) {
		targets = append(targets, d.draw(c, n))
		if n.Cursor {
			nodes = slices.Insert(nodes, 0, n)
		} else {
			nodes = append(nodes, n)
		}
	})
	for _, n := range nodes {
		// A long cause between two leaves could be taken for either's.
		if !d.terse || n.Cursor || len(footing(n.node)) == 1 {
			drawFooting(c, n)
		}
	}
	return targets
}

// A located node has the cell of its middle.
type located struct {
	*node
	at point
}

func (d *Wide) walk(n located, visit func(located)) {
	visit(n)
	down := 2
	if d.stems || d.namesBranches(n.node) {
		down++
	}
	for _, child := range n.children {
		d.walk(located{child, point{n.at.x + child.x, n.at.y + down}}, visit)
	}
}

func (d *Wide) draw(c canvas.Canvas, n located) Target {
	label, columns := d.label(n.node)
	area := canvas.Rect{X: n.at.x + columns.left, Y: n.at.y, W: columns.right - columns.left, H: 1}
	c.Line(area.X, area.Y, label...)
	if n.Cursor {
		drawCursor(c, area)
	}
	if len(n.children) > 0 {
		drawFork(c, n.node, n.at.x, n.at.y+1)
	}
	if len(n.children) > 0 && !d.namesBranches(n.node) {
		drawVerbs(c, n.node, n.at.x, n.at.y+1)
	}
	for _, child := range n.children {
		if d.namesBranches(n.node) {
			branch := d.branch(child)
			c.Line(n.at.x+child.x-c.LineWidth(branch...)/2, n.at.y+2, branch...)
		} else if d.stems {
			drawLine(c, canvas.Rect{X: n.at.x + child.x, Y: n.at.y + 2, W: 1, H: 1}, "│┃", child.OnPath)
		}
	}
	return Target{area, n.ID}
}

// drawVerbs writes "make" and "put off" on the arms of a fork, if they are long enough.
func drawVerbs(c canvas.Canvas, n *node, x, y int) {
	spare := n.children[1].x - verbArm(n)
	if spare < 0 {
		return
	}
	for _, child := range n.children {
		verb := canvas.Line{branchVerb(child.Effect)}
		if spare > 2 {
			verb = canvas.Line{canvas.Spaces(1), verb[0], canvas.Spaces(1)}
		}
		c.Line(x+min(child.x, 0)+(n.children[1].x-c.LineWidth(verb...))/2+1, y, verb...)
	}
}

// drawFooting writes a dead end's cause, if it touches nothing.
func drawFooting(c canvas.Canvas, n located) {
	cause := footing(n.node)
	starts := make([]int, len(cause))
	for i, word := range cause {
		width := len(word.Text)
		starts[i] = min(max(n.at.x-width/2, 0), c.W-width)
		for x := max(starts[i]-1, 0); x < min(starts[i]+width+1, c.W); x++ {
			if !c.Empty(x, n.at.y+1+i) {
				return
			}
		}
	}
	for i, word := range cause {
		c.Line(starts[i], n.at.y+1+i, word)
	}
}

// drawFork joins a node to its children. The path to the cursor is heavy.
func drawFork(c canvas.Canvas, n *node, x, y int) {
	first, last := n.children[0], n.children[len(n.children)-1]
	c.Fill(x+first.x, y, last.x-first.x, 1, '─', canvas.Border)
	for _, child := range n.children {
		c.Set(x+child.x, y, '┬', canvas.Border)
	}
	c.Set(x+first.x, y, '╭', canvas.Border)
	c.Set(x+last.x, y, '╮', canvas.Border)
	c.Set(x, y, '┴', canvas.Border)
	for _, child := range n.children {
		if !child.OnPath {
			continue
		}
		corner, joint := '┃', '┃'
		if child.x < 0 {
			corner, joint = '┏', '┹'
		} else if child.x > 0 {
			corner, joint = '┓', '┺'
		}
		c.Fill(x+min(child.x, 0), y, max(child.x, -child.x), 1, '━', canvas.Accent)
		c.Set(x, y, joint, canvas.Accent)
		c.Set(x+child.x, y, corner, canvas.Accent)
	}
}
