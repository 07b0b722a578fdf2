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

// Shape draws the whole tree as lines, and returns where its nodes are.
func Shape(c canvas.Canvas, dots []session.Dot, cursor engine.NodeID) []Target {
	if c.W == 0 || c.H == 0 {
		return nil
	}
	deepest := 1
	for _, dot := range dots {
		deepest = max(deepest, dot.Depth+dot.Below)
	}
	b := bitmap{c.W, make([]rune, c.W*c.H), make([]int, c.W*c.H)}
	at := func(dot session.Dot, below int) point {
		return point{min(int(dot.X*float64(c.W*pointsWide)), c.W*pointsWide-1), (dot.Depth + below) * (c.H*pointsHigh - 1) / deepest}
	}
	for _, dot := range dots {
		if dot.Parent >= 0 {
			b.line(at(dots[dot.Parent], 0), at(dot, 0), interest(dot))
		}
		b.line(at(dot, 0), at(dot, dot.Below), interest(dot))
	}
	for i, bits := range b.bits {
		if bits != 0 {
			c.Set(i%c.W, i/c.W, '⠀'+bits, shapeStyles[b.interest[i]])
		}
	}
	inner := make([]bool, len(dots))
	for _, dot := range dots[1:] {
		inner[dot.Parent] = true
	}
	cell := func(p point) canvas.Rect { return canvas.Rect{X: p.x / pointsWide, Y: p.y / pointsHigh, W: 1, H: 1} }
	var targets []Target
	var here canvas.Rect
	for i, dot := range dots {
		targets = append(targets, Target{cell(at(dot, 0)), dot.ID})
		if end := cell(at(dot, dot.Below)); dot.Solved && !inner[i] {
			c.Set(end.X, end.Y, '◆', canvas.Success)
		}
		if dot.ID == cursor {
			here = cell(at(dot, 0))
		}
	}
	c.Set(here.X, here.Y, '▶', canvas.Accent.Badge())
	return targets
}
