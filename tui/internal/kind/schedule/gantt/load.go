package gantt

import (
	"strconv"

	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

var eighths = []rune(" ▁▂▃▄▅▆▇█")

// loads returns the peak load of the made activities in each column.
func (d *Drawing) loads(resource int) []int {
	loads := make([]int, d.scale.width)
	for _, use := range plan.Usage(d.Problem, d.Made, resource) {
		if use.To <= d.scale.from {
			continue
		}
		x0 := max(d.scale.column(use.From), 0)
		for x := x0; x < min(max(d.scale.column(use.To), x0+1), len(loads)); x++ {
			loads[x] = max(loads[x], use.Amount)
		}
	}
	return loads
}

// drawLoad draws a resource's load under its capacity line, which carries the
// figures. In a single row the top of the row is the capacity.
func (d *Drawing) drawLoad(c canvas.Canvas, g *group) {
	capacity, loads := d.Problem.Resources[g.load].Capacity, d.loads(g.load)
	area := c
	if c.H > 1 {
		rows := c.H - 1
		if c.H > g.wants {
			rows--
		}
		area = c.Sub(0, 1, c.W, rows)
		c.Fill(0, 0, c.W, 1, '╌', canvas.Border)
	}
	from, to := d.selectedUse(g.load)
	for x, load := range loads {
		if load == 0 {
			continue
		}
		style := canvas.Border
		switch {
		case from <= x && x < to:
			style = canvas.Accent
		case load >= capacity:
			style = canvas.Muted
		}
		// Only a full resource reaches the top.
		height := max(1, int(float64(load)/float64(capacity)*float64(8*area.H)))
		for y := area.H - 1; height > 0 && y >= 0; y, height = y-1, height-8 {
			area.Set(x, y, eighths[min(height, 8)], style)
		}
	}
	d.shadeBreaks(area, g.load)
	for x0, x1 := range runs(loads) {
		if figure := strconv.Itoa(loads[x0]); loads[x0] > 0 && len(figure) < x1-x0 && (c.H > 1 || len(figure)+2 < x1-x0) {
			c.Text(x0+(x1-x0-len(figure))/2, 0, figure, canvas.Muted)
		}
	}
	if c.H > 1 {
		d.markLowered(c.Row(0), g.load)
	}
}

// selectedUse returns the columns in which the selected activity holds a resource.
func (d *Drawing) selectedUse(resource int) (from, to int) {
	for _, m := range d.Made {
		if m.Activity == d.View.Selected() && d.Problem.Activities[m.Activity].Amount(m.Mode, resource) > 0 {
			return d.scale.column(m.Start), d.scale.column(m.End)
		}
	}
	return 0, 0
}
