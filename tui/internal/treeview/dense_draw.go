package treeview

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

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
	x := scroll(origin.x, left-1, right-left+1, size.x, d.size.x)
	if x != origin.x {
		origin.y = 0 // all nodes move in any case, and what the cursor hangs from is above it
	}
	return point{x, scroll(origin.y, top, at.y+1-top, size.y, d.size.y)}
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
