package gantt

import (
	"slices"
)

// pack gives columns to a group's bars, and lanes to all that must be seen.
func (d *Drawing) pack(g *group) {
	if g.load >= 0 {
		g.least, g.wants = 1, 1+min(d.Problem.Resources[g.load].Capacity, 2)
		return
	}
	// Made bars are packed by time, so a machine has one lane at any scale.
	var ends []int
	rest := g.bars
	for ; len(rest) > 0 && d.bars[rest[0]].kind == made; rest = rest[1:] {
		b := &d.bars[rest[0]]
		b.lane = slices.IndexFunc(ends, func(end int) bool { return end <= b.Start })
		if b.lane < 0 {
			b.lane = len(ends)
			ends = append(ends, 0)
			g.lanes = append(g.lanes, make([]int, 0, len(rest)))
		}
		ends[b.lane] = b.End
		if d.measure(b) {
			g.lanes[b.lane] = append(g.lanes[b.lane], rest[0])
		}
	}
	for _, lane := range g.lanes {
		d.spread(lane)
	}
	g.least = max(1, len(g.lanes))
	for _, i := range rest {
		inView := d.measure(&d.bars[i])
		if inView {
			d.fit(g, i)
		}
	}
	g.wants = max(1, len(g.lanes))
}

// measure sets a bar's columns, and reports whether it is in view.
func (d *Drawing) measure(b *bar) bool {
	s := &d.scale
	reach := b.End
	if b.kind == query {
		reach += b.last - b.Start
	}
	if reach < s.from || reach == s.from && b.kind != instant || s.column(b.Start) >= s.width {
		return false
	}
	b.x0 = max(s.column(b.Start), 0)
	b.x1 = max(s.column(b.End), b.x0+1)
	b.tail = max(s.column(reach), b.x1)
	b.left, b.right = b.x0, b.tail
	name := d.theme.Width(d.Problem.Activities[b.Activity].Name)
	switch {
	case b.kind == made || name+d.marksWidth(b) <= b.x1-b.x0:
	case b.tail+name < s.width:
		b.right += name + 1
	default:
		b.left -= name + 1
	}
	return true
}

// spread moves the bars of a lane apart where rounding has put two in one cell.
func (d *Drawing) spread(lane []int) {
	if len(lane) == 0 {
		return
	}
	// Nothing may pass the end of the last bar, or it would seem to end later.
	edge := min(d.scale.width, max(d.scale.column(d.bars[lane[len(lane)-1]].End), len(lane)))
	if len(lane) > edge {
		d.crowded = true
		return
	}
	x := 0
	for _, i := range lane {
		b := &d.bars[i]
		b.x0 = max(b.x0, x)
		b.x1 = max(b.x1, b.x0+1)
		x = b.x1
	}
	if last := &d.bars[lane[len(lane)-1]]; d.scale.column(last.End) < d.scale.column(d.scale.horizon) {
		edge = max(edge, min(last.x1, d.scale.column(last.End)+1))
	}
	for _, i := range slices.Backward(lane) {
		b := &d.bars[i]
		b.x1 = min(b.x1, edge)
		b.x0 = min(b.x0, b.x1-1)
		edge, b.tail = b.x0, b.x1
	}
}

// fit puts a bar into the first lane that has room for it, or into a new one.
func (d *Drawing) fit(g *group, i int) {
	b := &d.bars[i]
	collides := func(k int) bool {
		o := &d.bars[k]
		if o.kind == made {
			return o.x0 < b.right && b.left < o.tail
		}
		return o.left <= b.right && b.left <= o.right // they would run together
	}
	b.lane = slices.IndexFunc(g.lanes, func(lane []int) bool { return !slices.ContainsFunc(lane, collides) })
	if b.lane < 0 {
		b.lane, g.lanes = len(g.lanes), append(g.lanes, nil)
	}
	g.lanes[b.lane] = append(g.lanes[b.lane], i)
}

// share divides some rows among the groups, and returns how many they take,
// which is more if the chart must scroll. Rows to spare go to all groups alike,
// so that a machine keeps its place from step to step.
func (d *Drawing) share(rows int) int {
	spare := rows
	for i := range d.groups {
		g := &d.groups[i]
		g.rows = g.least
		if d.View.Zoom > 0 && g.load < 0 {
			g.rows = g.wants
		}
		spare -= g.rows
	}
	for _, loads := range [...]bool{false, true} {
		for grown := true; grown; {
			grown = false
			for i := range d.groups {
				if g := &d.groups[i]; spare > 0 && g.rows < g.wants && (g.load >= 0) == loads {
					g.rows++
					spare--
					grown = true
				}
			}
		}
	}
	level, tallest := 1, 10
	if d.Finished {
		tallest = 4
	}
	for level < tallest && d.rowsAt(level+1) <= rows {
		level++
	}
	spare, top := rows-d.rowsAt(level), 0
	for i := range d.groups {
		g := &d.groups[i]
		if spare >= 0 {
			g.rows = d.groupRows(g, level)
		}
		g.top = top
		top += g.rows
		g.thickness = d.thickness(level)
		if g.wants*g.thickness > g.rows {
			g.thickness = 1
		}
	}
	if d.Finished && level > 1 {
		return min(top, rows)
	}
	return top
}

// thickness returns the rows of a lane when a group has level rows or more.
func (d *Drawing) thickness(level int) int {
	switch {
	case d.Finished:
		return max(1, level-1)
	case level >= 6:
		return 2
	default:
		return 1
	}
}

// groupRows returns a group's rows at a level of roominess. Level 1 is just what
// it wants, and from level 2 a finished schedule has a blank row after each.
func (d *Drawing) groupRows(g *group, level int) int {
	switch {
	case level == 1:
		return g.wants
	case g.load >= 0:
		return max(g.wants, 1+min(level, d.Problem.Resources[g.load].Capacity)) + 1
	case d.Finished:
		return g.wants*d.thickness(level) + 1
	case len(d.groups) > 1 && g.wants >= level && level > 3:
		return g.wants + 1
	default:
		return max(g.wants, level)
	}
}

func (d *Drawing) rowsAt(level int) int {
	rows := 0
	for i := range d.groups {
		rows += d.groupRows(&d.groups[i], level)
	}
	if d.Finished && level > 1 && rows > 0 {
		rows-- // the last blank row can be done without
	}
	return rows
}

// fitLanes fits a group's bars to the rows that it got. It returns the bars in the
// order to paint them: where they share a lane, each leaves an end showing.
func (d *Drawing) fitLanes(g *group) []int {
	lanes := g.rows / g.thickness
	solid, rest := make([]int, 0, len(g.bars)), make([]int, 0, len(g.bars))
	for _, i := range g.bars {
		b := &d.bars[i]
		if b.lane >= lanes {
			b.lane, g.sharing = lanes-1, g.sharing+1
		}
		switch {
		case b.lane < 0 || b.x1 == 0:
		case b.kind == made:
			solid = append(solid, i)
		default:
			rest = append(rest, i)
		}
	}
	if g.sharing > 0 {
		slices.SortStableFunc(rest, func(i, k int) int { return d.bars[k].x1 - d.bars[i].x1 })
	}
	order := slices.Concat(rest, solid)
	for _, i := range order {
		if b := &d.bars[i]; d.selected(b) || b.kind == overlooked || b.changed && b.kind == made {
			order = append(order, i)
		}
	}
	return order
}

func (d *Drawing) selected(b *bar) bool { return b.Activity == d.View.Selected() }
