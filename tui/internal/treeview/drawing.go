package treeview

import (
	"math"
	"sort"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A Drawing is as much of the tree around the cursor as fits some room: top-down,
// make to the left and put off to the right.
type Drawing struct {
	planner
	top *subtree
}

func (w Words) newDrawing(t *canvas.Theme, e session.Excerpt, width int) *Drawing {
	d := &Drawing{planner: planner{
		Words: w, theme: t, nameWidth: max(width-4, 6), labelled: engine.NoNode,
		rows: make(map[engine.NodeID]*session.Row, len(e.Rows)), expanded: map[engine.NodeID]bool{},
		labels: map[labelKey]measuredLabel{},
	}}
	for i := range e.Rows {
		d.rows[e.Rows[i].ID] = &e.Rows[i]
	}
	return d
}

// Whole plans all of an excerpt that starts at the root, or returns nil if it does not
// fit. If need be, only the first fork says "make" and "put off", and then it is terse.
func (w Words) Whole(t *canvas.Theme, e session.Excerpt, width, height int) *Drawing {
	d := w.newDrawing(t, e, width)
	for id, row := range d.rows {
		d.expanded[id] = d.expandable(row)
	}
	root := d.rows[engine.Root]
	d.top = d.lay(root)
	if !d.top.fits(width, height) {
		d.labelled = engine.Root
		d.top = d.lay(root)
	}
	if !d.top.fits(width, height) {
		d.terse = true
		d.top = d.lay(root)
	}
	if !d.top.fits(width, height) {
		return nil
	}
	return d
}

// Plan picks what to draw: the cursor's children, then as many ancestors as fit, then
// the other nodes by their distance. A compact drawing has glyphs alone.
func (w Words) Plan(t *canvas.Theme, e session.Excerpt, compact bool, width, height int) *Drawing {
	const narrow = 30
	d := w.newDrawing(t, e, width)
	d.compact = compact
	if width < narrow {
		d.labelled = max(e.Rows[0].Parent, engine.Root)
	}
	fits := func(top *session.Row) bool { return d.lay(top).fits(width, height) }
	top := &e.Rows[0]
	d.expanded[top.ID] = d.expandable(top)
	d.expanded[top.ID] = d.expanded[top.ID] && fits(top)
	for parent := d.rows[top.Parent]; parent != nil; parent = d.rows[top.Parent] {
		d.expanded[parent.ID] = true
		if top.Cursor && !d.expanded[top.ID] {
			d.terse = !d.lay(parent).fits(width, math.MaxInt)
		}
		// A node alone says nothing, so its parent comes even if it must be cut.
		if !fits(parent) && (d.expanded[top.ID] || height < 3) {
			break
		}
		top = parent
	}

	others := d.candidates(e, top, height)
	expand := func(n int) {
		for i, id := range others {
			d.expanded[id] = i < n
		}
	}
	expand(sort.Search(len(others), func(n int) bool {
		expand(n + 1)
		return !fits(top)
	}))
	d.top = d.lay(top)
	return d
}

func (p *planner) expandable(row *session.Row) bool {
	return row.Children > 0 && !row.Folded && p.rows[row.First] != nil
}

// candidates lists the nodes beside the path whose children would be within a height.
func (p *planner) candidates(e session.Excerpt, top *session.Row, height int) []engine.NodeID {
	var ids []engine.NodeID
	for i := range e.Rows {
		row := &e.Rows[i]
		if row.OnPath || !p.expandable(row) {
			continue
		}
		y, above := p.rowsBelow(row), row
		for above.Depth > top.Depth {
			above = p.rows[above.Parent]
			y += p.rowsBelow(above)
		}
		if above == top && y < height {
			ids = append(ids, row.ID)
		}
	}
	return ids
}

// Size returns the cells that the drawing takes.
func (d *Drawing) Size() (width, height int) {
	span := d.top.span()
	return span.right - span.left, len(d.top.contour)
}

// Above returns how many levels of the tree lie above the drawing.
func (d *Drawing) Above() int { return d.top.row.Depth }

// Draw centres the drawing, and returns where its nodes are.
func (d *Drawing) Draw(c canvas.Canvas) []Target {
	span := d.top.span()
	x := (c.W-(span.right-span.left))/2 - span.left
	// The top keeps its place as long as it can, so that the tree grows and does not slide.
	if centre := c.W / 2; centre+span.left >= 0 && centre+span.right <= c.W {
		x = centre
	}
	return d.draw(c, d.top, x, 0, nil)
}

func (d *Drawing) draw(c canvas.Canvas, s *subtree, x, y int, targets []Target) []Target {
	down := d.rowsBelow(s.row)
	if len(s.children) > 0 {
		drawFork(c, s, x, y+min(down-1, 1))
	}
	area := canvas.Rect{X: x + s.labelX, Y: y, W: c.LineWidth(s.label...), H: 1}
	c.Line(area.X, y, s.label...)
	if s.row.Cursor {
		c.In(area).Tint(canvas.Selected)
	}
	targets = append(targets, Target{area, s.row.ID})
	for i, child := range s.children {
		at := x + child.x
		switch verb := branchVerb(child.row.Effect); {
		case down == 3:
			label := d.branchLabel(child.row)
			c.Line(at-c.LineWidth(label...)/2, y+2, label...)
		case d.hasVerbs(s.row) && i == 0:
			c.Line(at-len(verb.Text)-1, y+1, verb)
		case d.hasVerbs(s.row):
			c.Line(at+2, y+1, verb)
		}
		targets = d.draw(c, child, at, y+down, targets)
	}
	return targets
}

// drawFork joins a node to its children. The path to the cursor is heavy.
func drawFork(c canvas.Canvas, s *subtree, x, y int) {
	first, last := s.children[0], s.children[len(s.children)-1]
	c.Fill(x+first.x, y, last.x-first.x, 1, '─', canvas.Border)
	for _, child := range s.children {
		c.Set(x+child.x, y, '┬', canvas.Border)
	}
	c.Set(x+first.x, y, '╭', canvas.Border)
	c.Set(x+last.x, y, '╮', canvas.Border)
	c.Set(x, y, '┴', canvas.Border)
	for _, child := range s.children {
		if !child.row.OnPath {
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
