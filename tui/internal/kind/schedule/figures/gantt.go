package figures

import (
	"fmt"

	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

// palette is light enough for dark text. It has no red, which marks what is late.
var palette = []drawing.Colour{
	"8FC1F0", "F8BE7A", "9BD8A5", "C5B0EE", "F3E27E", "86D9D6", "D9B99B", "F3B3E1", "C5D97F", "B8C4D0",
	"CFE5FA", "FCE0BE", "D2EFD6", "E4DAF8", "6FA6C9", "DD9A62", "79B78F", "B98FB8", "C9BE5A", "9AA0E0",
}

const longestName = 32

// A chart is a Gantt chart being drawn, from the top down.
type chart struct {
	drawing.Drawing
	*Figures
	// What lies below and above all bars, whenever it is drawn.
	below, above drawing.Drawing

	left, right float64 // of the time axis
	end         int     // of the time axis
	laneHeight  float64
	labels      drawing.Font
	marks       map[mark]bool // those that the key must explain
}

func (f *Figures) draw(bars []bar) *drawing.Drawing {
	sections := f.sections(bars)
	c := f.newChart(bars, sections)
	grid := &drawing.Drawing{} // it lies below the bars, but its height is known last
	for _, s := range sections {
		if s.heading != "" {
			c.Height += 24
			c.Write(0, c.Height-11, drawing.Left, drawing.Heading, s.heading)
		}
		top := c.Height
		for i, r := range s.rows {
			rowTop := c.Height
			c.row(r)
			if i%2 == 0 {
				grid.Box(c.left, rowTop, c.right-c.left, c.Height-rowTop, 0, drawing.Paint{Fill: drawing.PaleGrey})
			}
		}
		for _, t := range c.ticks() {
			stroke := drawing.Faint
			if t.day {
				stroke = drawing.Muted
			}
			grid.Path(drawing.Paint{Stroke: stroke}, t.x, top, t.x, c.Height)
		}
	}
	c.axis(bars)
	for _, layer := range []*drawing.Drawing{&c.below, &c.Drawing, &c.above} {
		grid.Place(layer, 0, 0)
	}
	return drawing.Stack(8, grid, c.key(), c.latenessTable(bars))
}

// newChart keeps a small chart narrow, so that its text is large on a slide.
func (f *Figures) newChart(bars []bar, sections []section) *chart {
	c := &chart{Figures: f, end: 1, laneHeight: 32, labels: drawing.Body, marks: map[mark]bool{}}
	for _, b := range bars {
		c.end = max(c.end, b.End)
	}
	rows, fullest := 0, 0
	for _, s := range sections {
		for _, r := range s.rows {
			rows++
			c.left = max(c.left, drawing.Body.Measure(drawing.Shorten(r.name, longestName))+10)
			if c.isLoad(r) {
				c.left = max(c.left, drawing.Remark.Measure(c.capacity(r))+10)
			} else {
				fullest = max(fullest, len(r.bars))
			}
		}
	}
	if rows > 12 {
		c.laneHeight = 20
		c.labels.Size = 11
	}
	c.right = c.left + min(max(600, 100*float64(fullest), 15*float64(rows)), 1400)
	c.Width = c.right + drawing.Heading.Measure(c.FormatEnd(c.end))/2
	return c
}

func (c *chart) x(t int) float64 { return c.left + (c.right-c.left)*float64(t)/float64(c.end) }

func (c *chart) isLoad(r row) bool {
	return r.resource != noResource && c.Resources[r.resource].Capacity > 1
}

func (c *chart) capacity(r row) string {
	return fmt.Sprint("capacity ", c.Resources[r.resource].Capacity)
}

// row draws what is made in one lane, and below it the other bars in as many lanes
// as keep them apart.
func (c *chart) row(r row) {
	c.Write(c.left-10, c.Height+c.laneHeight/2, drawing.Right, drawing.Body, drawing.Shorten(r.name, longestName))
	if c.isLoad(r) {
		c.load(r)
		return
	}
	var taken []float64 // up to where, in each lane
	for _, b := range r.bars {
		lane := 0
		for b.status != made && lane < len(taken) && taken[lane] > c.x(b.Start) {
			lane++
		}
		if lane == len(taken) {
			taken = append(taken, 0)
		}
		end := c.bar(b, c.Height+float64(lane)*c.laneHeight, r.resource == noResource)
		taken[lane] = max(taken[lane], end)
	}
	height := c.laneHeight * float64(max(1, len(taken)))
	c.breaks(r.resource, c.Height, height)
	c.Height += height
}

// bar returns where the bar, or the label beside it, ends.
func (c *chart) bar(b bar, top float64, namedByRow bool) float64 {
	from, to := c.x(b.Start), c.x(b.End)
	middle := top + c.laneHeight/2
	paint := c.paint(b)
	if b.Start == b.End {
		c.Dot(from, middle, 4, paint)
	} else {
		if to-from < 2 {
			paint.Stroke = "" // it would hide the colour
		}
		c.Box(from, top+c.laneHeight/8, max(to-from, 0.6), c.laneHeight*3/4, 0, paint)
	}
	if setup := c.Activities[b.Activity].Setup; setup > 0 && b.status == made {
		c.Box(from, top+c.laneHeight*3/4, c.x(b.Start+setup)-from, c.laneHeight/8, 0, c.use(setupMark))
	}
	if b.status == made && plan.Lateness(c.Problem, b.Placement) > 0 {
		late := c.x(max(b.Start, c.Activities[b.Activity].DueDate()))
		c.above.Box(late, top+c.laneHeight/8, to-late, c.laneHeight*3/4, 0, c.use(lateMark))
	}
	c.dates(b, top)

	job := c.jobs[b.Activity]
	switch {
	case c.label(from, to, middle, b.label):
	case b.status != made:
		c.Write(to+4, middle, drawing.Left, c.labels, b.label)
		to += c.labels.Measure(b.label) + 8
		c.Width = max(c.Width, to)
	case job != noJob && !namedByRow:
		c.label(from, to, middle, c.Jobs[job].Name)
	}
	return to
}

// paint colours what is made by its job. Without jobs, colour would mean nothing.
func (c *chart) paint(b bar) drawing.Paint {
	paint := drawing.Paint{Fill: palette[0], Stroke: drawing.Muted}
	job := c.jobs[b.Activity]
	switch {
	case b.status == query:
		paint = c.use(queryMark)
	case b.status == best:
		paint = c.use(bestMark)
	case job != noJob:
		paint.Fill = palette[job%len(palette)]
	case len(c.Jobs) > 0:
		paint = c.use(noJobMark)
	}
	paint.Tip = fmt.Sprintf("%s, from %s to %s", b.label, c.FormatInstant(b.Start), c.FormatEnd(b.End))
	return paint
}

// label writes on a bar, if the words fit at a size that can be read.
func (c *chart) label(from, to, middle float64, words string) bool {
	const smallest = 9
	font := c.labels
	font.Size *= min(1, (to-from-3)/font.Measure(words))
	if font.Size < smallest {
		return false
	}
	c.Write((from+to)/2, middle, drawing.Centre, font, words)
	return true
}

// load draws how much of a resource is in use over time, under its capacity.
func (c *chart) load(r row) {
	const height, headroom = 64.0, 8.0
	capacity := c.Resources[r.resource].Capacity
	bottom := c.Height + height
	y := func(load int) float64 { return bottom - (height-headroom)*float64(load)/float64(capacity) }
	var outline []float64
	load, last := 0, 0
	for _, use := range plan.Usage(c.Problem, madeOf(r.bars), r.resource) {
		if use.Amount > 0 {
			c.label(c.x(use.From), c.x(use.To), bottom-9, fmt.Sprint(use.Amount))
		}
		outline = append(outline, c.x(use.From), y(load), c.x(use.From), y(use.Amount))
		load, last = use.Amount, use.To
	}
	if len(outline) > 0 {
		c.Path(c.use(loadMark), append(outline, c.x(last), y(load), c.x(last), y(0))...)
	}
	c.breaks(r.resource, y(capacity), bottom-y(capacity))
	c.Path(c.use(capacityMark), c.left, y(capacity), c.right, y(capacity))
	c.Write(c.left-10, c.Height+c.laneHeight/2+18, drawing.Right, drawing.Remark, c.capacity(r))
	c.Height = bottom
}
