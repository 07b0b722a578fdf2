package export

import (
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

// symbols stand for nodes in a tree that is too large for words. Each is a polygon
// round the origin. They are all polygons because TeX has no memory for thousands
// of curves.
var symbols = [...]struct {
	meaning string
	corners []float64
}{
	choice:   {"choice", []float64{-2, -2, 2, -2, 2, 2, -2, 2}},
	solution: {"solution", []float64{0, -6, 4, 0, 0, 6, -4, 0}},
	deadEnd:  {"dead end", []float64{-3, -3, 3, -3, 3, 3, -3, 3}},
	open:     {"open", []float64{-3, -3, 3, -3, 0, 3}},
	folded:   {"subtree that is left out", []float64{0, -4, 4, 6, -4, 6}},
}

func drawSymbol(d *drawing.Drawing, end ending, x, y float64, tip string) {
	corners := symbols[end].corners
	var moved []float64
	for i := 0; i < len(corners); i += 2 {
		moved = append(moved, x+corners[i], y+corners[i+1])
	}
	d.Path(drawing.Paint{Fill: paints[end].Stroke, Tip: tip}, moved...)
}

// drawShape draws each node as a small symbol, whose words show when the mouse
// rests on it. Shapes that look alike come together, which makes TikZ files small.
func drawShape(root *node) *drawing.Drawing {
	const size, gap = 8, 1
	all, width := layOut(root, func(*node) float64 { return size }, gap)
	levels := float64(all[len(all)-1].depth + 1)
	levelGap := max(2*size, width/3/levels)
	y := func(p *placed) float64 { return size + levelGap*float64(p.depth) }

	d := &drawing.Drawing{Width: width, Height: levelGap*(levels-1) + 2*size}
	for _, leads := range []bool{false, true} {
		for _, p := range all {
			for _, child := range p.below {
				if child.leads == leads {
					d.Path(edgePaint(leads, false), p.x, y(p), child.x, y(child))
				}
			}
		}
	}
	var key []*drawing.Drawing
	for i, symbol := range symbols {
		end := ending(i)
		before := len(d.Shapes)
		for _, p := range all {
			if p.end == end {
				drawSymbol(d, end, p.x, y(p), strings.Join(p.lines(), " · "))
			}
		}
		if len(d.Shapes) > before {
			key = append(key, drawing.Legend(symbol.meaning, func(d *drawing.Drawing) { drawSymbol(d, end, 10, 8, "") }))
		}
	}
	return drawing.Stack(8, drawing.Flow(500, 14, key...).Enlarge(d.Zoom()), d)
}
