// Package figures draws a logic puzzle, or any other finite list of decisions, for
// slides and paper.
package figures

import (
	"math"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic/assigned"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// Figures draw one puzzle.
type Figures struct {
	problem *logic.Problem // nil if Γ is a program
}

// New returns the figures of a puzzle. The problem may be nil.
func New(p *logic.Problem) Figures { return Figures{p} }

// A finiteSpace is an [explicit.Space], or one that is built on it.
type finiteSpace interface {
	solver.Space
	Layers() [][]engine.Decision
	Better(a, b engine.Decision) bool
	Status(engine.Decision) explicit.Status
	MinimalConflicts(budget int) (conflicts [][]engine.Decision, complete bool)
}

// Routine is false: each drop says something about the puzzle.
func (Figures) Routine(engine.Rule) bool { return false }

// Value is empty, since there is no objective.
func (Figures) Value(int) string { return "" }

// Statement lists the formulas, above the picture of the order and the conflicts.
func (f Figures) Statement(space solver.Space, width float64) *drawing.Drawing {
	var lines []*drawing.Drawing
	add := func(label string, items []string) {
		if len(items) > 0 {
			lines = append(lines, drawing.Entry(label, drawing.Ink, width, items...))
		}
	}
	picture := picture{}
	if assignments, _ := assigned.Variables(f.problem); assignments == nil {
		picture = newPicture(space.(finiteSpace))
	}
	if p := f.problem; p != nil {
		var variables, decisions, conflicts []string
		for _, v := range p.Variables {
			variables = append(variables, v.Name+" is one of "+strings.Join(v.Values, ", "))
		}
		for _, d := range p.Decisions {
			if d.Formula != "" {
				decisions = append(decisions, d.Name+": "+d.Formula)
			}
		}
		for _, names := range p.Conflicts {
			conflicts = append(conflicts, "{"+strings.Join(names, ", ")+"}")
		}
		add("Variables", variables)
		add("Facts", p.Facts)
		add("Decisions", decisions)
		if !picture.complete {
			add("Conflicts", conflicts)
		}
		if len(picture.rows) == 0 {
			add("Better first", p.Prefer)
		}
	}
	return drawing.Stack(10, drawing.Stack(2, lines...), picture.draw(false))
}

// State draws where each decision is: by variable, or with the order and the conflicts.
func (f Figures) State(space solver.Space) *drawing.Drawing {
	if variables, _ := assigned.Variables(f.problem); variables != nil {
		return drawDomains(space.(finiteSpace), variables)
	}
	return newPicture(space.(finiteSpace)).draw(true)
}

const (
	mostRows    = 24 // a larger puzzle has no picture
	mostColumns = 20
	rowHeight   = 30.0
	columnGap   = 22.0
)

// A picture has a row for each decision, better ones first. Arrows on the left are
// ≺, and each column on the right is a minimal conflict.
type picture struct {
	space     finiteSpace
	rows      []engine.Decision
	conflicts [][]engine.Decision
	complete  bool // no conflict is left out
}

func newPicture(space finiteSpace) picture {
	p := picture{space: space}
	rows := slices.Concat(space.Layers()...)
	if len(rows) > mostRows {
		return p
	}
	p.rows = rows
	p.conflicts, p.complete = space.MinimalConflicts(0)
	if len(p.conflicts) > mostColumns {
		p.conflicts, p.complete = p.conflicts[:mostColumns], false
	}
	return p
}

var statuses = map[explicit.Status]struct {
	words string
	drawing.Paint
}{
	explicit.Unexplored: {"in U", drawing.Paint{Fill: drawing.PaleBlue, Stroke: drawing.Blue}},
	explicit.Query:      {"in Q", drawing.Paint{Fill: drawing.PaleAmber, Stroke: drawing.Amber, Dashed: true}},
	explicit.Made:       {"in A", drawing.Paint{Fill: drawing.PaleGreen, Stroke: drawing.Green, Thick: true}},
	explicit.LeftOut:    {"left out", drawing.Paint{Fill: drawing.Paper, Stroke: drawing.Muted, Dashed: true}},
	explicit.Dropped:    {"ruled out", drawing.Paint{Fill: drawing.Paper, Stroke: drawing.Muted}},
}

func (p picture) y(d engine.Decision) float64 {
	return rowHeight * (float64(slices.Index(p.rows, d)) + 1.2)
}

func (p picture) draw(withStatus bool) *drawing.Drawing {
	d := &drawing.Drawing{}
	if len(p.rows) == 0 {
		return d
	}
	d.Place(p.order(), 0, 0)
	d.Place(p.decisions(withStatus), d.Width, 0)
	d.Place(p.columns(), d.Width, 0)
	return d
}

func (p picture) decisions(withStatus bool) *drawing.Drawing {
	name := func(d engine.Decision) string { return shorten(p.space.Name(d.Span())) }
	width := 0.0
	for _, decision := range p.rows {
		width = max(width, drawing.Body.Measure(name(decision))+16)
	}
	d := &drawing.Drawing{Width: width + 16, Height: rowHeight * (float64(len(p.rows)) + 0.7)}
	for _, decision := range p.rows {
		y := p.y(decision)
		status := statuses[p.space.Status(decision)]
		drawBox(d, width, y, name(decision), p.space.Status(decision))
		if withStatus {
			d.Write(width+8, y, drawing.Left, drawing.Remark.In(status.Stroke), status.words)
		}
	}
	if withStatus {
		d.Width += drawing.Remark.Measure(statuses[explicit.Dropped].words)
	}
	return d
}

func shorten(name string) string { return drawing.Shorten(name, 32) }

func drawBox(d *drawing.Drawing, width, y float64, text string, status explicit.Status) {
	font, paint := drawing.Body, statuses[status].Paint
	if paint.Stroke == drawing.Muted {
		font.Colour = drawing.Muted
	}
	d.Box(0, y-12, width, 24, 5, paint)
	d.Write(8, y, drawing.Left, font, text)
}

// order draws an arc for each a ≺ b that does not follow from two others.
func (p picture) order() *drawing.Drawing {
	const label, points = "better than", 16
	d := &drawing.Drawing{}
	right := drawing.Remark.Measure(label) + 8
	for _, a := range p.rows {
		for _, b := range p.rows {
			between := func(c engine.Decision) bool { return p.space.Better(a, c) && p.space.Better(c, b) }
			if !p.space.Better(a, b) || slices.ContainsFunc(p.rows, between) {
				continue
			}
			from, to := p.y(a)+5, p.y(b)-5
			reach := (right - 8) * (to - from) / (to - from + 2*rowHeight)
			arc := []float64{right, from}
			for i := range points + 1 {
				angle := math.Pi * float64(i) / points
				arc = append(arc, right-8-reach*math.Sin(angle), (from+to)/2-(to-from)/2*math.Cos(angle))
			}
			d.Path(drawing.Paint{Stroke: drawing.Ink}, arc...)
			d.Path(drawing.Paint{Fill: drawing.Ink}, right, to, right-9, to-3.5, right-9, to+3.5)
			d.Width = right
		}
	}
	if d.Width > 0 {
		d.Write(0, 8, drawing.Left, drawing.Remark, label)
	}
	return d
}

func (p picture) columns() *drawing.Drawing {
	label := "minimal conflicts"
	if !p.complete {
		label = "some of the minimal conflicts"
	}
	d := &drawing.Drawing{}
	for i, conflict := range p.conflicts {
		x := columnGap * (float64(i) + 0.5)
		heights := lists.Map(conflict, p.y)
		d.Path(drawing.Paint{Stroke: drawing.Red}, x, slices.Min(heights), x, slices.Max(heights))
		for _, y := range heights {
			d.Dot(x, y, 4.5, drawing.Paint{Fill: drawing.Red})
		}
		d.Width = max(x+columnGap, drawing.Remark.Measure(label))
	}
	if d.Width == 0 {
		return d
	}
	d.Write(4, 8, drawing.Left, drawing.Remark, label)
	guides := &drawing.Drawing{}
	for _, decision := range p.rows {
		guides.Path(drawing.Paint{Stroke: drawing.Faint}, 0, p.y(decision), columnGap*float64(len(p.conflicts)), p.y(decision))
	}
	guides.Place(d, 0, 0)
	return guides
}
