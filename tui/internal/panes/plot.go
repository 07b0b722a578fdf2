package panes

import (
	"fmt"
	"math"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// Plot draws the best makespan and the lower bound closing in on each other. Steps
// run from left to right on a logarithmic scale, since most improvements come early.
func Plot(c canvas.Canvas, s *session.Snapshot) {
	if len(s.Bests) == 0 || c.H < 2 {
		c.Paragraph(0, canvas.Muted.Of(fmt.Sprintf("No schedule yet. None can end before %d.", s.Lower)))
		return
	}
	high := s.Bests[0].Value
	low := min(s.Lowers[0].Value, high)
	labels := len(fmt.Sprint(high))
	area := c.Sub(labels+1, 0, c.W-2*labels-3, c.H)
	row := func(value int) int {
		if high == low {
			return area.H - 1
		}
		return int(math.Round(float64(high-min(value, high)) / float64(high-low) * float64(area.H-1)))
	}
	c.Fill(labels, 0, 1, c.H, '│', canvas.Border)
	c.Sub(0, 0, labels, c.H).Right(0, fmt.Sprint(high), canvas.Muted)
	c.Sub(0, 0, labels, c.H).Right(c.H-1, fmt.Sprint(low), canvas.Muted)

	first, last := math.Log(float64(s.Bests[0].Step)), math.Log(float64(s.Stats.Steps))
	curve := func(points []session.Point, glyphs []rune, style canvas.Style) {
		i, y := 0, row(points[0].Value)
		for x := range area.W {
			until := math.Exp(first+(last-first)*float64(x)/float64(max(area.W-1, 1))) + 0.5
			for i+1 < len(points) && float64(points[i+1].Step) <= until {
				i++
			}
			next := row(points[i].Value)
			area.Fill(x, min(y, next), 1, max(y, next)-min(y, next), glyphs[1], style)
			if area.Set(x, next, glyphs[0], style); next > y {
				area.Set(x, y, glyphs[2], style)
				area.Set(x, next, glyphs[3], style)
			}
			y = next
		}
	}
	curve(s.Lowers, []rune("┄┊┄┄"), canvas.Bound)
	curve(s.Bests, []rune("━┃┓┗"), canvas.Success)
	best := s.Bests[len(s.Bests)-1].Value
	c.Text(c.W-labels-1, row(s.Lower), fmt.Sprint(s.Lower), canvas.Bound)
	c.Text(c.W-labels-1, row(best), fmt.Sprintf("%-*d", labels, best), canvas.Success.Bold())
}

// PlotLegend names the curves of the plot.
func PlotLegend() canvas.Line {
	return canvas.Line{
		canvas.Success.Of("━"), canvas.Muted.Of(" best  "), canvas.Bound.Of("┄"), canvas.Muted.Of(" lower bound  log steps →"),
	}
}

// Bar draws a fraction of one row as done.
func Bar(c canvas.Canvas, done float64) {
	c.Fill(0, 0, c.W, 1, '░', canvas.Border)
	c.Fill(0, 0, int(done*float64(c.W)), 1, '█', canvas.Accent)
}
