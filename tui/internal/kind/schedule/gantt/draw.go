package gantt

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Drawing is a chart that is planned for a width. It can be drawn once.
type Drawing struct {
	*Chart
	Layout
	Width int
	theme *canvas.Theme

	jobs           []int             // of each activity, or -1
	margin         int               // columns before the plot
	stems          map[string]string // see abbreviations; nil until a name is too long
	breaks, rivals bool              // one is drawn
	crowded        bool              // a lane has more bars than cells
	drawn          [kinds]bool
	// Some bars share a lane: in the group being drawn, and in any.
	shared, anyShared bool

	covered []date // by bars, and so left to the axis

	focusBar   *bar // nil if there is none
	focusGroup *group
}

// Plan does all that depends on the width alone.
func (c *Chart) Plan(theme *canvas.Theme, width int, v View) *Drawing {
	p := c.Problem
	d := &Drawing{Chart: c, Width: width, theme: theme, Layout: Layout{View: v, bars: c.collect(v.Selected()), focus: -1}}
	if v.Selected() >= len(p.Activities) {
		d.View.selected = 0
	}
	d.jobs = p.JobOf()
	d.arrange()
	for i := range d.groups {
		d.margin = max(d.margin, theme.Width(d.heading(&d.groups[i])))
	}
	d.margin = min(d.margin, max(4, width/5)) + 1
	if !c.Finished {
		d.margin += 2 // for what the step changed, and the bars that share a lane
	}

	shortest := model.Never
	for i := range d.bars {
		if b := &d.bars[i]; b.End > b.Start {
			shortest = min(shortest, b.End-b.Start)
		}
	}
	d.scale = newScale(max(0, width-d.margin-1), c.horizon(d.bars), shortest, v.Zoom)
	s := &d.scale
	d.View.Zoom = min(max(v.Zoom, 0), s.maxZoom)
	d.findFocus()
	if d.focusBar != nil {
		b := d.focusBar
		d.focus = b.Start
		if !v.Pinned && (b.Start < v.From && b.End <= v.From || b.Start >= v.From+s.span()) {
			v.From = b.Start - s.span()/4
		}
	}
	s.from = min(max(v.From, 0), s.lastFrom())
	d.View.From = s.from
	for i := range d.groups {
		d.pack(&d.groups[i])
	}
	return d
}

// findFocus picks the bar to keep in view: the selected one, else an overlooked
// one, else one that the step changed.
func (d *Drawing) findFocus() {
	most := 0
	for g := range d.groups {
		for _, i := range d.groups[g].bars {
			b, interest := &d.bars[i], 0
			switch {
			case d.selected(b):
				interest = 3
			case b.kind == overlooked:
				interest = 2
			case b.changed:
				interest = 1
			}
			if interest > most {
				most = interest
				d.focusGroup = &d.groups[g]
				d.focusBar = b
			}
		}
	}
}

// Text returns the chart for printing: with all the rows that it needs, a ruler and a legend.
func (d *Drawing) Text() string {
	const airy = 20 // rows, up to which groups are set apart
	const axisRows = 2
	rows := d.rowsAt(1)
	if rows <= airy && len(d.groups) <= airy/2 {
		rows = d.rowsAt(2)
	}
	on := d.theme.New(d.Width, axisRows+rows+1)
	captions := d.draw(on.Sub(0, 0, on.W, on.H-1), axisRows).Captions
	on.Line(0, on.H-1, on.Widest(on.W, append(captions, nil)...)...)
	return on.Trimmed()
}

// Rows returns the rows that [Drawing.Draw] takes: at least, with no bar that shares a
// lane, and with its groups set apart.
func (d *Drawing) Rows() (least, need, most int) {
	most = d.rowsAt(2)
	if !d.Finished {
		most = max(most, d.rowsAt(1)+len(d.groups)/2)
	}
	return d.share(0) + 1, d.rowsAt(1) + 1, most + 1
}

// SearchRows is [Drawing.Rows] for all states of a search. Each job may need a lane of
// its own, for the step that it could take next.
func SearchRows(t *canvas.Theme, p *model.Problem, byJob bool) (least, need, most int) {
	const leastLanes, enoughLanes = 2, 6
	d := (&Chart{Problem: p}).Plan(t, 0, View{ByJob: byJob})
	jobs := len(p.Jobs)
	for _, job := range d.jobs {
		if job < 0 {
			jobs++
		}
	}
	least, need, _ = d.Rows()
	need += min(jobs, enoughLanes)
	return least + min(jobs, leastLanes), need, max(need, 1+d.rowsAt(2))
}

// Width returns the columns at which most bars have room for their names.
func Width(p *model.Problem) int {
	const margin, barCells = 12, 10
	durations := lists.Map(p.Activities, func(a model.Activity) int { return a.Shortest() })
	slices.Sort(durations)
	return margin + plan.RoughMakespan(p)*3/2*barCells/max(durations[len(durations)/2], 1)
}

// Draw fills a canvas of the planned width with the chart, under a row of times.
func (d *Drawing) Draw(on canvas.Canvas) Layout { return d.draw(on, 1) }

func (d *Drawing) draw(on canvas.Canvas, head int) Layout {
	if d.scale.width < 2 || on.H < 2 {
		return Layout{View: d.View}
	}
	rows := on.H - head
	total := d.share(rows)
	d.scroll(rows, total)
	rows = min(rows, total)

	body := on.Sub(0, head, on.W, rows)
	plot := body.Sub(d.margin, 0, d.scale.width, rows)
	d.plot, d.owners = plot.Bounds(), make([]int32, plot.W*plot.H)
	for i := range d.groups {
		g := &d.groups[i]
		if y := g.top - d.View.Scroll; y < rows && y+g.rows > 0 {
			d.drawGroup(plot, g, y)
			d.drawHeading(body.Sub(0, max(y, 0), d.margin-1, 1), g)
			g.drawBracket(body.Sub(d.margin-1, y, 1, g.rows))
		}
	}
	d.drawLines(plot)
	d.drawAxis(on.Sub(d.margin, 0, on.W-d.margin, head), on.Sub(0, 0, d.margin-1, 1))
	body.Scrollbar(d.View.Scroll, total)
	d.Captions = d.captions()
	return d.Layout
}

func (d *Drawing) scroll(rows, total int) {
	v := &d.View
	if g, b := d.focusGroup, d.focusBar; g != nil && !v.Pinned {
		v.Scroll = canvas.Follow(v.Scroll, g.top+min(max(b.lane, 0)*g.thickness, g.rows-1), rows, total)
	}
	v.Scroll, d.maxRows = canvas.Follow(v.Scroll, -1, rows, total), max(0, total-rows)
}

func (d *Drawing) drawGroup(plot canvas.Canvas, g *group, top int) {
	if g.load >= 0 {
		d.drawLoad(plot.Sub(0, top, plot.W, g.rows), g)
		return
	}
	order := d.fitLanes(g)
	d.shared = g.sharing > 0
	d.anyShared = d.anyShared || d.shared
	owners := make([]int32, plot.W)
	for lane := range g.rows / g.thickness {
		y := top + lane*g.thickness
		if y+g.thickness <= 0 || y >= plot.H {
			continue
		}
		clear(owners)
		for _, i := range order {
			if b := &d.bars[i]; b.lane == lane {
				for x := b.x0; x < min(b.tail, plot.W); x++ {
					if x < b.x1 || owners[x] == 0 {
						owners[x] = int32(i + 1)
					}
				}
			}
		}
		var below canvas.Canvas
		if lane == g.wants-1 && g.rows > g.wants*g.thickness {
			below = plot.Row(y + g.thickness)
		}
		d.drawLane(plot.Sub(0, y, plot.W, g.thickness), below, owners)
		for row := max(y, 0); row < min(y+g.thickness, plot.H); row++ {
			copy(d.owners[row*plot.W:], owners)
		}
	}
	d.drawDates(plot.Sub(0, top, plot.W, g.rows), g)
	if g.machine >= 0 {
		d.shadeBreaks(plot.Sub(0, top, plot.W, min(g.rows, g.wants*g.thickness)), g.machine)
	}
}

func (d *Drawing) heading(g *group) string {
	if g.load >= 0 {
		return fmt.Sprintf("%s ≤%d", g.name, d.Problem.Resources[g.load].Capacity)
	}
	return g.name
}

func (d *Drawing) drawHeading(c canvas.Canvas, g *group) {
	style := canvas.Title
	if g.changed {
		style = canvas.Changed.Bold()
	}
	switch {
	case g.sharing > 0:
		count := "+" + strconv.Itoa(g.sharing)
		if len(count) > 2 && c.Width(g.name)+len(count) > c.W {
			count = "++" // the name matters more
		}
		c.W = c.Right(0, count, canvas.Query)
	case g.changed:
		c.W = c.Right(0, string(changedMark), style)
	}
	if g.load >= 0 {
		limit := fmt.Sprintf("≤%d", d.Problem.Resources[g.load].Capacity)
		x := c.Text(0, 0, c.Truncate(g.name, c.W-c.Width(limit)-1), style)
		c.Fit(x+1, 0, limit, canvas.Muted)
		return
	}
	c.Fit(0, 0, g.name, style)
}

// drawBracket ties a group's lanes together, if it uses several.
func (g *group) drawBracket(c canvas.Canvas) {
	lanes := min(len(g.lanes), g.rows/g.thickness)
	for lanes > 0 && len(g.lanes[lanes-1]) == 0 {
		lanes--
	}
	if lanes > 1 {
		c.Fill(0, 0, 1, lanes*g.thickness, '│', canvas.Border)
		c.Set(0, 0, '╭', canvas.Border)
		c.Set(0, lanes*g.thickness-1, '╰', canvas.Border)
	}
}
