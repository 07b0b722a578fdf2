package figures

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

// dates marks the due date and the deadline of what is made, in the colour of its bar.
func (c *chart) dates(b bar, top float64) {
	if b.status != made {
		return
	}
	draw := func(date *int, m mark, symbol func(*drawing.Drawing, float64, float64, drawing.Paint)) {
		if date == nil || *date < 0 || *date > c.end {
			return
		}
		paint := c.use(m)
		paint.Fill = c.paint(b).Fill
		paint.Tip = fmt.Sprintf("the %s of %s is %s", marks[m].meaning, b.label, c.FormatEnd(*date))
		symbol(&c.above, c.x(*date), top, paint)
	}
	draw(c.Activities[b.Activity].Due, dueMark, triangle)
	draw(c.Activities[b.Activity].EndBy, deadlineMark, diamond)
}

// latenessTable lists end, due date and lateness by job, where due dates are targets.
func (c *chart) latenessTable(bars []bar) *drawing.Drawing {
	const mostColumns = 60
	var columns []*drawing.Drawing
	for _, at := range plan.Deliveries(c.Problem, madeOf(bars)) {
		due, lateness := c.Activities[at.Activity].Due, plan.Lateness(c.Problem, at.Placement)
		if due == nil {
			continue
		}
		font := drawing.Body
		if lateness > 0 {
			font = drawing.Heading.In(drawing.Red)
		}
		columns = append(columns, tableColumn(font, drawing.Shorten(at.Name, longestName), c.FormatEnd(at.End), c.FormatEnd(*due), c.FormatDuration(lateness)))
	}
	if !c.Objective.HasTargets() || len(columns) > mostColumns {
		return &drawing.Drawing{}
	}
	var rows []*drawing.Drawing
	for len(columns) > 0 {
		row := tableColumn(drawing.Remark, "", "end", "due", "lateness")
		for first := true; len(columns) > 0 && (first || row.Width+columns[0].Width <= c.right); first = false {
			row.Place(columns[0], row.Width, 0)
			columns = columns[1:]
		}
		rows = append(rows, row)
	}
	return drawing.Stack(10, rows...)
}

func tableColumn(font drawing.Font, cells ...string) *drawing.Drawing {
	const gap, leading = 18, 19
	d := &drawing.Drawing{Height: leading * float64(len(cells))}
	for _, cell := range cells {
		d.Width = max(d.Width, font.Measure(cell)+gap)
	}
	for i, cell := range cells {
		d.Write(d.Width-gap/2, leading*(float64(i)+0.5), drawing.Right, font, cell)
	}
	return d
}

// breaks shades the part of a resource's capacity that each break takes away.
func (c *chart) breaks(resource int, top, height float64) {
	for _, b := range c.Breaks {
		if b.Resource != resource {
			continue
		}
		lost := height * (1 - float64(b.Capacity)/float64(c.Resources[resource].Capacity))
		// Skipping ahead leaves out repeats that are too close together to be seen.
		least := c.end / int(c.right-c.left)
		for from, to := b.Next(0); from < c.end; from, to = b.Next(to + least) {
			paint := c.use(breakMark)
			paint.Tip = fmt.Sprintf("capacity %d from %s to %s", b.Capacity, c.FormatInstant(from), c.FormatEnd(to))
			if slices.ContainsFunc(c.Breaks, func(deeper model.Break) bool {
				begins, _ := deeper.Next(from)
				return deeper.Resource == resource && deeper.Capacity < b.Capacity && begins < to
			}) {
				paint.Tip = "at most " + paint.Tip
			}
			c.below.Box(c.x(from), top, c.x(min(to, c.end))-c.x(from), lost, 0, paint)
		}
	}
}
