package gantt

import (
	"strconv"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A line marks a time down the whole plot.
type line struct {
	time  int
	glyph rune
	name  string
	style canvas.Style
}

// lines returns the makespan and the bounds, one for each time.
func (d *drawing) lines() []line {
	var all []line
	add := func(l line) {
		for _, o := range all {
			if o.time == l.time {
				return
			}
		}
		all = append(all, l)
	}
	if d.Finished {
		add(line{model.Schedule(d.Made).Makespan(), '│', "makespan", canvas.Success})
	}
	if d.bounded() {
		add(line{d.Bound, '┃', "to beat", canvas.Bound})
	}
	if d.Lower > 0 {
		add(line{d.Lower, '┊', "lower bound", canvas.Muted})
	}
	return all
}

func (d *drawing) drawLines(plot canvas.Canvas) {
	for _, l := range d.lines() {
		x := d.scale.column(l.time)
		for y := range plot.H {
			if plot.Empty(x, y) {
				plot.Set(x, y, l.glyph, l.style)
			}
		}
	}
}

// drawAxis draws the times, and in a second row, if there is one, a ruler.
func (d *drawing) drawAxis(c, corner canvas.Canvas) {
	s, ruler := d.scale, c.Sub(0, 1, d.scale.width, 1)
	if d.View.Zoom > 0 {
		corner.Fit(0, 0, "×"+strconv.Itoa(1<<d.View.Zoom), canvas.Accent)
	}
	put := func(x int, text string, style canvas.Style) {
		w := c.Width(text)
		if x < 0 || x >= s.width || x+w > c.W && style == canvas.Muted {
			return
		}
		x = min(x, c.W-w)
		for i := max(x-1, 0); i < min(x+w+1, c.W); i++ {
			if !c.Empty(i, 0) {
				return
			}
		}
		c.Text(x, 0, text, style)
	}
	ruler.Fill(0, 0, ruler.W, 1, '─', canvas.Border)
	for _, l := range d.lines() {
		put(s.column(l.time), strconv.Itoa(l.time), l.style.Bold())
	}
	step := s.tick(len(strconv.Itoa(s.to())) + 3)
	for t := (s.from + step - 1) / step * step; s.column(t) < s.width; t += step {
		put(s.column(t), strconv.Itoa(t), canvas.Muted)
		ruler.Set(s.column(t), 0, '┴', canvas.Border)
	}
	// Bars may cover the dates in their lanes, so the axis repeats them.
	for a := range d.Problem.Activities {
		d.eachDate(a, func(x int, mark rune) {
			if c.H > 1 || c.Empty(x, 0) {
				c.Set(x, c.H-1, mark, d.jobColour(a))
			}
		})
	}
}

// eachDate gives the columns of an activity's release and due dates.
func (d *drawing) eachDate(a int, f func(x int, mark rune)) {
	act, s := &d.Problem.Activities[a], &d.scale
	mark := func(t int, glyph rune) {
		if x := s.column(t); 0 <= x && x < s.width {
			f(x, glyph)
		}
	}
	if act.Release > 0 {
		mark(act.Release, releaseMark)
	}
	if act.Due != nil {
		mark(*act.Due, dueMark)
	}
}

// drawDates marks the dates of a group's bars in their lanes.
func (d *drawing) drawDates(c canvas.Canvas, g *group) {
	for _, i := range g.bars {
		b := &d.bars[i]
		if act := &d.Problem.Activities[b.Activity]; b.kind == dropped || act.Release == 0 && act.Due == nil {
			continue
		}
		y := max(b.lane, 0)*g.thickness + (g.thickness-1)/2
		d.eachDate(b.Activity, func(x int, mark rune) {
			if mark == releaseMark && x == b.x0 {
				x-- // just before a bar that starts on time
			}
			if c.Empty(x, y) {
				c.Set(x, y, mark, d.jobColour(b.Activity).Bold())
			}
		})
	}
}
