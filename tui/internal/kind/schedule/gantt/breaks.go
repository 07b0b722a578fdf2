package gantt

import (
	"strconv"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

const breakShade = '╱'

// capacities returns the least capacity of a resource in each column. Even a very
// short break takes one.
func (d *Drawing) capacities(resource int) []int {
	s := d.scale
	all := make([]int, s.width)
	for x := range all {
		all[x] = d.Problem.Resources[resource].Capacity
	}
	cell := max(1, int(1/s.perUnit)) // of time; breaks that repeat faster need not all be visited
	for _, b := range d.Problem.Breaks {
		if b.Resource != resource {
			continue
		}
		for from, to := b.Next(s.from); from < model.Never && s.column(from) < s.width; from, to = b.Next(to + cell - 1) {
			x0 := max(s.column(from), 0)
			for x := x0; x < min(max(s.column(to), x0+1), s.width); x++ {
				all[x] = min(all[x], b.Capacity)
			}
		}
	}
	return all
}

// shadeBreaks shades the empty cells of a resource's rows where it is closed.
func (d *Drawing) shadeBreaks(c canvas.Canvas, resource int) {
	if len(d.Problem.Breaks) == 0 {
		return
	}
	for x, capacity := range d.capacities(resource) {
		for y := 0; capacity == 0 && y < c.H; y++ {
			if c.Empty(x, y) {
				c.Set(x, y, breakShade, canvas.Border)
				d.breaks = true
			}
		}
	}
}

// markLowered writes a lowered capacity on the line above a resource's load.
func (d *Drawing) markLowered(line canvas.Canvas, resource int) {
	capacities := d.capacities(resource)
	for x0, x1 := range runs(capacities) {
		if capacities[x0] == d.Problem.Resources[resource].Capacity {
			continue
		}
		line.Fill(x0, 0, x1-x0, 1, breakShade, canvas.Border)
		d.breaks = true
		if limit := "≤" + strconv.Itoa(capacities[x0]); line.Width(limit) <= x1-x0 {
			line.Text(x0, 0, limit, canvas.Query)
		}
	}
}
