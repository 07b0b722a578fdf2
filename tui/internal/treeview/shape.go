package treeview

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A cell of braille has two columns and four rows of points.
const pointsWide, pointsHigh = 2, 4

var brailleBits = [pointsHigh][pointsWide]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// shapeStyles are in rising order of interest: a cell takes the last that it has.
var shapeStyles = [...]canvas.Style{canvas.Failure, canvas.Muted, canvas.Success, canvas.Accent.Bold()}

func interest(dot session.Dot) int {
	switch {
	case dot.OnPath:
		return 3
	case dot.Solved:
		return 2
	case !dot.Closed:
		return 1
	default:
		return 0
	}
}

type point struct{ x, y int }

// A bitmap is points to be drawn as braille.
type bitmap struct {
	w        int // in cells
	bits     []rune
	interest []int
}

func (b *bitmap) line(from, to point, interest int) {
	dx, dy := to.x-from.x, to.y-from.y
	n := max(dx, -dx, dy, -dy, 1)
	for i := range n + 1 {
		x, y := from.x+dx*i/n, from.y+dy*i/n
		cell := y/pointsHigh*b.w + x/pointsWide
		b.bits[cell] |= brailleBits[y%pointsHigh][x%pointsWide]
		b.interest[cell] = max(b.interest[cell], interest)
	}
}

// Shape draws the whole tree in small, the way a dense drawing runs, and returns where its
// nodes are. Each subtree is as wide as its share of the leaves.
func Shape(c canvas.Canvas, dots []session.Dot, cursor engine.NodeID) []Target {
	if c.W == 0 || c.H == 0 {
		return nil
	}
	inner := make([]bool, len(dots))
	for _, dot := range dots[1:] {
		inner[dot.Parent] = true
	}
	// A leaf that is put off comes after its sibling's whole subtree. It is drawn as a stub.
	stub := func(i int) bool { return i > 0 && dots[i].Leaves <= 1 && dots[i].Made == dots[dots[i].Parent].Made }
	extent := point{1, 1}
	for i, dot := range dots {
		if !stub(i) {
			extent = point{max(extent.x, dot.Before+1), max(extent.y, dot.Made+dot.Below)}
		}
	}
	// A small tree is not stretched beyond some points for each leaf and level.
	size := point{min(c.W*pointsWide-1, extent.x*c.H), min(c.H*pointsHigh-1, extent.y*max(c.H/3, pointsHigh))}
	stubLength := max(size.x/extent.x/2, 1)

	b := bitmap{c.W, make([]rune, c.W*c.H), make([]int, c.W*c.H)}
	at, ends := make([]point, len(dots)), make([]point, len(dots))
	for i, dot := range dots {
		at[i] = point{dot.Before * size.x / extent.x, dot.Made * size.y / extent.y}
		if stub(i) {
			at[i].x = min(at[dot.Parent].x+stubLength, size.x)
		}
		if i > 0 {
			corner := point{at[i].x, at[dot.Parent].y}
			b.line(at[dot.Parent], corner, interest(dot))
			b.line(corner, at[i], interest(dot))
		}
		ends[i] = point{at[i].x, (dot.Made + dot.Below) * size.y / extent.y}
		b.line(at[i], ends[i], interest(dot))
	}
	for i, bits := range b.bits {
		if bits != 0 {
			c.Set(i%c.W, i/c.W, '⠀'+bits, shapeStyles[b.interest[i]])
		}
	}
	cell := func(p point) canvas.Rect { return canvas.Rect{X: p.x / pointsWide, Y: p.y / pointsHigh, W: 1, H: 1} }
	targets := make([]Target, len(dots))
	var here canvas.Rect
	for i, dot := range dots {
		targets[i] = Target{Area: cell(at[i]), ID: dot.ID}
		if end := cell(ends[i]); dot.Solved && !inner[i] && c.H > mostMapRows {
			c.Set(end.X, end.Y, '◆', canvas.Success)
		}
		if dot.ID == cursor {
			here = cell(at[i])
		}
	}
	c.Set(here.X, here.Y, '●', canvas.Accent.Bold())
	return targets
}

const mostMapRows = 10

// MapRows returns how many of a pane's rows its [Map] takes. With too few, it has none.
func MapRows(height int) int {
	const leastHeight = 9
	if height < leastHeight {
		return 0
	}
	return 1 + min(max(height/4, 3), mostMapRows)
}

// Map draws the [Shape] under a rule, and marks on both the part that has the nodes in view.
func Map(c canvas.Canvas, dots []session.Dot, cursor engine.NodeID, inView []Target) []Target {
	shown := make(map[engine.NodeID]bool, len(inView))
	for _, target := range inView {
		shown[target.ID] = true
	}
	c.Fill(0, 0, c.W, 1, '┄', canvas.Border)
	targets := Shape(c.Sub(margin, 1, c.W-2*margin, c.H-1), dots, cursor)
	from, to := point{c.W, c.H}, point{}
	for i := range targets {
		at := &targets[i].Area
		at.X, at.Y = at.X+margin, at.Y+1
		if shown[targets[i].ID] {
			from, to = point{min(from.x, at.X), min(from.y, at.Y)}, point{max(to.x, at.X+1), max(to.y, at.Y+1)}
		}
	}
	c.Sub(from.x, from.y, to.x-from.x, to.y-from.y).Tint(canvas.Selected)
	c.Fill(from.x, 0, to.x-from.x, 1, '━', canvas.Accent)
	return targets
}
