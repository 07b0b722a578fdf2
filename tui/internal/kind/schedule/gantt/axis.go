package gantt

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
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
func (d *Drawing) lines() []line {
	var all []line
	add := func(l line) {
		if !slices.ContainsFunc(all, func(o line) bool { return o.time == l.time }) {
			all = append(all, l)
		}
	}
	if d.Finished {
		add(line{model.Schedule(d.Made).Makespan(), '│', "makespan", canvas.Success})
	}
	if d.bounded() {
		add(line{d.Bound, '▎', "to beat", canvas.Bound})
	}
	if d.Lower > 0 && d.forMakespan() {
		add(line{d.Lower, '┊', "lower bound", canvas.Muted})
	}
	return all
}

func (d *Drawing) drawLines(plot canvas.Canvas) {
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
func (d *Drawing) drawAxis(c, corner canvas.Canvas) {
	s, ruler := d.scale, c.Sub(0, 1, d.scale.width, 1)
	if d.View.Zoom > 0 {
		corner.Fit(0, 0, "×"+strconv.Itoa(1<<d.View.Zoom), canvas.Accent)
	}
	put := func(x int, text string, style canvas.Style, shift bool) {
		w := c.Width(text)
		if x < 0 || x >= s.width || x+w > c.W && !shift {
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
	// Days come first, since no time of day can be read without them.
	ticks := d.ticks()
	for _, t := range ticks {
		if t.style != canvas.Muted {
			put(t.x, t.label, t.style, false)
		}
	}
	for _, l := range d.lines() {
		put(s.column(l.time), withoutDay(d.Problem.FormatEnd(l.time)), l.style.Bold(), true)
	}
	for _, t := range ticks {
		ruler.Set(t.x, 0, '┴', canvas.Border)
	}
	for _, date := range d.covered {
		if c.H > 1 || c.Empty(date.x, 0) {
			c.Set(date.x, c.H-1, date.mark, date.style)
		}
	}
	for _, t := range ticks {
		put(t.x, t.label, t.style, false)
	}
}

// A tick is a labelled column of the axis.
type tick struct {
	x     int
	label string
	style canvas.Style
}

// ticks returns round numbers or, with a clock, days and the hours that have room between them.
func (d *Drawing) ticks() []tick {
	s := d.scale
	var all []tick
	if !d.Problem.Clock.HasStart() {
		step := s.tick(len(d.Problem.FormatTime(s.to()|1)) + 3)
		for t := (s.from + step - 1) / step * step; s.column(t) < s.width; t += step {
			all = append(all, tick{s.column(t), d.Problem.FormatTime(t), canvas.Muted})
		}
		return all
	}
	const room = float64(len("Mon 28 "))
	ticks := d.Problem.Ticks(s.from, s.to(), room/s.perUnit)
	day := "Mon 2"
	if len(ticks) > 0 && ticks[len(ticks)-1].At.Sub(ticks[0].At) > 14*24*time.Hour {
		day = "2 Jan"
	}
	withinDay := !slices.ContainsFunc(ticks, func(t model.Tick) bool { return t.Day })
	for i, t := range ticks {
		x := int(math.Round((t.Time - float64(s.from)) * s.perUnit))
		switch {
		case t.Day:
			all = append(all, tick{x, t.At.Format(day), canvas.Plain})
		case withinDay && i == 0:
			all = append(all, tick{x, t.At.Format("Mon 15:04"), canvas.Plain})
		default:
			all = append(all, tick{x, t.At.Format("15:04"), canvas.Muted})
		}
	}
	return all
}

// withoutDay shortens "Tue 09:30" where the axis tells the day.
func withoutDay(instant string) string {
	if !strings.Contains(instant, ":") {
		return instant
	}
	return instant[strings.LastIndex(instant, " ")+1:]
}

// A date is the mark of a release or a due date.
type date struct {
	x     int
	mark  rune
	style canvas.Style
}

// drawDates marks the dates of a group's bars: in their lanes, else with the name
// in a free row below, else on the axis.
func (d *Drawing) drawDates(c canvas.Canvas, g *group) {
	done := map[int]bool{}
	for _, i := range g.bars {
		b := &d.bars[i]
		act := &d.Problem.Activities[b.Activity]
		if act.Release == 0 && plan.LastInTime(act) == model.Never || done[b.Activity] {
			continue
		}
		done[b.Activity] = true
		y, style := max(b.lane, 0)*g.thickness+(g.thickness-1)/2, jobColour(d.jobs, b.Activity).Bold()
		if x := d.scale.column(act.Release); act.Release > 0 && x >= 0 {
			if x == b.x0 && c.Empty(x-1, y) {
				x-- // just before a bar that starts on time
			}
			d.drawDate(c, date{x, releaseMark, style}, y, act.Name)
		}
		if act.Due != nil {
			d.drawDate(c, date{d.scale.column(*act.Due), dueMark, style}, y, act.Name+" due")
		}
		if act.EndBy != nil {
			d.drawDate(c, date{d.scale.column(*act.EndBy), deadlineMark, style}, y, act.Name+" deadline")
		}
	}
}

func (d *Drawing) drawDate(c canvas.Canvas, at date, lane int, name string) {
	if at.x < 0 || at.x >= c.W {
		return
	}
	for y := lane; y < c.H; y++ {
		if !c.Empty(at.x, y) {
			continue
		}
		c.Set(at.x, y, at.mark, at.style)
		room := 0
		for room <= c.Width(name) && c.Empty(at.x+1+room, y) {
			room++
		}
		if y > lane && room > c.Width(name) {
			c.Text(at.x+1, y, name, at.style)
		}
		return
	}
	d.covered = append(d.covered, at)
}
