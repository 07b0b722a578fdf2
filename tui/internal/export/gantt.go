package export

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Gantt is a schedule, or a part of one, to be drawn or listed.
type Gantt struct {
	Puzzle     *puzzles.Puzzle
	Placements []model.Placement
	Caption    string // says what is known about it
}

// Render writes the schedule in one of the formats of [OfGantt].
func (g *Gantt) Render(f Format) []byte {
	switch f {
	case CSV:
		return g.csv()
	case TikZ:
		return g.draw().tikz()
	default:
		return g.draw().svg()
	}
}

const noJob = -1

func jobsOf(p *model.Problem) []int {
	jobs := slices.Repeat([]int{noJob}, len(p.Activities))
	for j, job := range p.Jobs {
		for _, a := range job.Steps {
			jobs[a] = j
		}
	}
	return jobs
}

// palette is light enough for dark text.
var palette = []colour{
	"8FC1F0", "F8BE7A", "9BD8A5", "F2A0A8", "C5B0EE", "F3E27E", "86D9D6", "D9B99B", "F3B3E1", "C5D97F",
	"B8C4D0", "CFE5FA", "FCE0BE", "D2EFD6", "FAD6D9", "E4DAF8", "6FA6C9", "DD9A62", "79B78F", "B98FB8",
}

const (
	plotWidth   = 860.0
	longestName = 32
)

// A chart is a Gantt chart being drawn, from the top down.
type chart struct {
	drawing
	*model.Problem
	jobs     []int
	left, y  float64
	unit     float64 // points to a unit of time
	end      int     // of the axis
	rowSize  float64
	anyDue   bool
	striping bool
}

type row struct {
	name string
	bars []model.Placement
	own  bool // the row of one activity
}

// draw gives a row to each machine and to each activity that is on none, and a
// load profile to each resource of a greater capacity.
func (g *Gantt) draw() *drawing {
	c := &chart{Problem: g.Puzzle.Schedule, jobs: jobsOf(g.Puzzle.Schedule), rowSize: 34}
	rows := c.rows(g.Placements)
	if len(rows) > 16 {
		c.rowSize = 20
	}
	makespan := model.Schedule(g.Placements).Makespan()
	c.end = max(makespan, 1)
	for _, r := range rows {
		c.left = max(c.left, measure(r.name, 12))
	}
	for _, r := range c.Resources {
		c.left = max(c.left, measure(shorten(r.Name, longestName), 12))
	}
	c.left, c.unit = c.left+margin+10, plotWidth/float64(c.end)
	c.width = c.left + plotWidth + margin + measure(strconv.Itoa(c.end), 12)/2
	c.y = c.heading(title(g.Puzzle), g.Caption)

	top := c.y
	for _, r := range rows {
		c.row(r)
	}
	for r := range c.Resources {
		if c.Resources[r].Capacity > 1 {
			c.profile(r, g.Placements)
		}
	}
	c.axis(top, makespan)
	c.key()
	c.height = c.y + margin
	return &c.drawing
}

func (c *chart) rows(placements []model.Placement) []row {
	machines := make([]row, len(c.Resources))
	var own []row
	for _, at := range placements {
		act, drawn := &c.Activities[at.Activity], false
		demands := act.Demands(at.Mode)
		if m := act.Modes[at.Mode].Machine; at.Start == at.End && m != model.NoMachine {
			demands = []model.Demand{{Resource: m}}
		}
		for _, d := range demands {
			if c.Resources[d.Resource].Capacity == 1 {
				machines[d.Resource].bars, drawn = append(machines[d.Resource].bars, at), true
			}
		}
		if !drawn {
			own = append(own, row{shorten(act.Name, longestName), []model.Placement{at}, true})
		}
	}
	var rows []row
	for r, resource := range c.Resources {
		if resource.Capacity == 1 {
			rows = append(rows, row{name: shorten(resource.Name, longestName), bars: machines[r].bars})
		}
	}
	return append(rows, own...)
}

func (c *chart) x(t int) float64 { return c.left + float64(t)*c.unit }

// stripe starts a row of the given height, with its name.
func (c *chart) stripe(name string, height float64) {
	if c.striping = !c.striping; c.striping {
		c.ground = append(c.ground, box{x: c.left, y: c.y, w: plotWidth, h: height, fill: band})
	}
	c.texts = append(c.texts, text{c.left - 10, c.y + height/2 + 4, 12, right, ink, false, name})
}

func (c *chart) row(r row) {
	c.stripe(r.name, c.rowSize)
	inset, middle := c.rowSize/8, c.y+c.rowSize/2
	for _, at := range r.bars {
		act, x, w := &c.Activities[at.Activity], c.x(at.Start), float64(at.End-at.Start)*c.unit
		bar := box{x: x, y: c.y + inset, w: max(w, 0.6), h: c.rowSize - 2*inset, fill: c.colourOf(at.Activity)}
		bar.tip = fmt.Sprintf("%s: %d–%d", act.Name, at.Start, at.End)
		if r.own && len(c.Jobs) == 0 {
			bar.fill = palette[0] // the row tells it apart
		}
		switch {
		case at.Start == at.End:
			bar.x, bar.y, bar.w, bar.h, bar.radius, bar.stroke = x-3.5, middle-3.5, 7, 7, 3.5, ink
		case w > 2:
			bar.stroke = muted
		}
		c.boxes = append(c.boxes, bar)
		if job := c.jobs[at.Activity]; !c.label(x, w, middle, act.Name) && job != noJob {
			c.label(x, w, middle, c.Jobs[job].Name)
		}
		if act.Due != nil && *act.Due <= c.end {
			c.dueMark(c.x(*act.Due), c.y, bar.fill)
		}
	}
	c.y += c.rowSize
}

// label writes on a bar, if the words fit at a size that can be read.
func (c *chart) label(x, w, middle float64, words string) bool {
	size := min(12, c.rowSize/2, (w-3)/measure(words, 1))
	if size >= 7 {
		c.texts = append(c.texts, text{x + w/2, middle + size*0.35, size, centre, ink, false, words})
	}
	return size >= 7
}

func (c *chart) dueMark(x, y float64, fill colour) {
	c.anyDue = true
	c.lines = append(c.lines, line{points: []point{{x - 5, y - 2}, {x + 5, y - 2}, {x, y + 4}}, fill: fill, stroke: red})
}

// colourOf is by job, or by activity where there are no jobs.
func (c *chart) colourOf(activity int) colour {
	switch job := c.jobs[activity]; {
	case job != noJob:
		return palette[job%len(palette)]
	case len(c.Jobs) == 0:
		return palette[activity%len(palette)]
	default:
		return faint
	}
}

// profile draws the load of a resource over time, under its capacity.
func (c *chart) profile(resource int, placements []model.Placement) {
	const height, headroom = 64.0, 16.0
	changes := map[int]int{}
	for _, at := range placements {
		for _, d := range c.Activities[at.Activity].Demands(at.Mode) {
			if d.Resource == resource {
				changes[at.Start] += d.Amount
				changes[at.End] -= d.Amount
			}
		}
	}
	capacity := c.Resources[resource].Capacity
	c.stripe(shorten(c.Resources[resource].Name, longestName), height)
	y := func(load int) float64 { return c.y + height - (height-headroom)*float64(load)/float64(capacity) }
	outline, load := line{fill: "CFE5FA", stroke: blue}, 0
	for _, t := range slices.Sorted(maps.Keys(changes)) {
		outline.points = append(outline.points, point{c.x(t), y(load)}, point{c.x(t), y(load + changes[t])})
		load += changes[t]
	}
	if len(changes) > 0 {
		c.lines = append(c.lines, outline)
	}
	c.lines = append(c.lines, line{points: []point{{c.x(0), y(capacity)}, {c.x(c.end), y(capacity)}}, stroke: red, dashed: true})
	c.texts = append(c.texts, text{c.left + 4, y(capacity) - 4, 9, left, red, false, fmt.Sprintf("capacity %d", capacity)})
	c.y += height
}

// axis draws round times below the rows, and the end of the last activity.
func (c *chart) axis(top float64, makespan int) {
	room := measure(strconv.Itoa(c.end), 12) + 24
	every := 1
	for i := 0; float64(every)*c.unit < room; i++ {
		every = every * [...]int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, …
	}
	var grid []line
	for t := 0; t <= c.end; t += every {
		grid = append(grid, line{points: []point{{c.x(t), top}, {c.x(t), c.y + 4}}, stroke: faint})
		if distance := c.x(makespan) - c.x(t); distance > room-16 || distance < 0 {
			c.texts = append(c.texts, text{c.x(t), c.y + 17, 11, centre, muted, false, strconv.Itoa(t)})
		}
	}
	c.lines = append(append(grid, c.lines...),
		line{points: []point{{c.x(0), c.y}, {c.x(c.end), c.y}}, stroke: muted},
		line{points: []point{{c.x(makespan), top}, {c.x(makespan), c.y + 4}}, stroke: ink})
	c.texts = append(c.texts, text{c.x(makespan), c.y + 17, 12, centre, ink, true, strconv.Itoa(makespan)})
	c.y += 20
}

// key names the colours of the jobs, while there are few enough to tell apart.
func (c *chart) key() {
	x := c.width
	entry := func(name string) (left, top float64) {
		w := 17 + measure(name, 11)
		if x+w > c.width-margin {
			x, c.y = c.left, c.y+20
		}
		c.texts = append(c.texts, text{x: x + 17, y: c.y, size: 11, colour: ink, words: name})
		x += w + 14
		return x - w - 14, c.y - 10
	}
	if len(c.Jobs) <= len(palette) {
		for j, job := range c.Jobs {
			x, y := entry(shorten(job.Name, longestName))
			c.boxes = append(c.boxes, box{x: x, y: y, w: 12, h: 12, fill: palette[j], stroke: muted})
		}
	}
	if c.anyDue {
		x, y := entry("due date")
		c.dueMark(x+6, y+5, paper)
	}
}
