package panes

import (
	"math"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Plot is the pane in which the best value and the lower bound close in on each
// other. Steps run on a logarithmic scale, since most improvements come early.
type Plot struct{ ui.Base }

// NewPlot returns the pane.
func NewPlot(h ui.Host) *Plot { return &Plot{ui.Base{Host: h}} }

// Wish asks for room once the search is long enough to have a course.
func (p *Plot) Wish(int) ui.Wish {
	if sc := p.Snapshot(); len(sc.Bests) == 0 || sc.Enumerates || sc.Stats.Nodes < 100 {
		return ui.Wish{}
	}
	return ui.Wish{Width: 44, Least: 3, Need: 5, Most: 10}.Boxed()
}

// View returns the plot in its box.
func (p *Plot) View() string {
	c := p.Theme().New(p.Inside().W, p.Inside().H)
	drawPlot(c.Sub(1, 0, c.W-1, c.H), p.Snapshot())
	return ui.Box(p.Theme(), p.Room, "Bounds on the "+p.Snapshot().Objective, c.String(), canvas.Line{
		canvas.Success.Of("━"), canvas.Muted.Of(" best  "), canvas.Bound.Of("┄"), canvas.Muted.Of(" lower bound  log steps →"),
	})
}

func drawPlot(c canvas.Canvas, s *session.Snapshot) {
	high := s.Bests[0].Value
	low := min(s.Lowers[0].Value, high)
	labels := max(len(s.Value(high)), len(s.Value(low)))
	area := c.Sub(labels+1, 0, c.W-2*labels-3, c.H)
	row := func(value int) int {
		if high == low {
			return area.H - 1
		}
		return int(math.Round(float64(high-min(value, high)) / float64(high-low) * float64(area.H-1)))
	}
	c.Fill(labels, 0, 1, c.H, '│', canvas.Border)
	c.Sub(0, 0, labels, c.H).Right(0, s.Value(high), canvas.Muted)
	c.Sub(0, 0, labels, c.H).Right(c.H-1, s.Value(low), canvas.Muted)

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
			area.Set(x, next, glyphs[0], style)
			if next > y {
				area.Set(x, y, glyphs[2], style)
				area.Set(x, next, glyphs[3], style)
			}
			y = next
		}
	}
	curve(s.Lowers, []rune("┄┊┄┄"), canvas.Bound)
	curve(s.Bests, []rune("━┃┓┗"), canvas.Success)
	best := s.Bests[len(s.Bests)-1].Value
	c.Text(c.W-labels-1, row(s.Lower), s.Value(s.Lower), canvas.Bound)
	c.Text(c.W-labels-1, row(best), c.Pad(s.Value(best), labels), canvas.Success.Bold())
}
