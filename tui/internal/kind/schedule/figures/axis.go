package figures

import (
	"math"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

// A tick is a labelled place on the time axis.
type tick struct {
	x     float64
	label string
	day   bool
}

// ticks returns round times that are far enough apart to be labelled.
func (c *chart) ticks() []tick {
	var ticks []tick
	if c.Clock.HasStart() {
		perTime := c.x(1) - c.left
		for _, t := range c.Ticks(0, c.end, (drawing.Remark.Measure("00:00")+8)/perTime) {
			layout := "15:04"
			if t.Day {
				layout = "Mon 2 Jan"
			}
			ticks = append(ticks, tick{c.left + t.Time*perTime, t.At.Format(layout), t.Day})
		}
		return ticks
	}
	every := 1
	for i := 0; c.x(every)-c.left < drawing.Heading.Measure(c.FormatTime(c.end))+24; i++ {
		every = every * [...]int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, …
	}
	for t := 0; t <= c.end; t += every {
		ticks = append(ticks, tick{x: c.x(t), label: c.FormatTime(t)})
	}
	return ticks
}

// axis labels the ticks, and in bold the end of what is made. Days stand in a second row.
func (c *chart) axis(bars []bar) {
	last := model.Schedule(madeOf(bars)).Makespan()
	y, free := c.Height, 0.0
	c.Height += 24
	c.Path(drawing.Paint{Stroke: drawing.Muted}, c.left, y, c.right, y)
	for _, t := range c.ticks() {
		switch {
		case t.day && t.x >= free:
			free = t.x + drawing.Body.Measure(t.label) + 8
			c.Path(drawing.Paint{Stroke: drawing.Muted}, t.x, y+22, t.x, y+40)
			c.Write(t.x+4, y+32, drawing.Left, drawing.Body, t.label)
			c.Width, c.Height = max(c.Width, free), y+42
		case !t.day && math.Abs(c.x(last)-t.x) > drawing.Heading.Measure(c.FormatEnd(c.end))+8:
			c.Write(t.x, y+14, drawing.Centre, drawing.Remark, t.label)
		}
	}
	c.Path(drawing.Paint{Stroke: drawing.Ink}, c.x(last), y, c.x(last), y+5)
	c.Write(c.x(last), y+14, drawing.Centre, drawing.Heading, c.FormatEnd(last))
}
