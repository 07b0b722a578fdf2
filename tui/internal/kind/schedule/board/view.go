package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

var (
	pinMark  = gantt.Mark{Glyph: '●', Meaning: "pinned"}
	heldMark = gantt.Mark{Glyph: '↔', Meaning: "picked up"}
)

func (*screen) Wish(int) ui.Wish { return ui.Rows(ui.Whole) }

func (s *screen) View() string { return s.view }

// Place draws the chart, the lines that follow each move, and each job's end if there is room.
func (s *screen) Place(r ui.Room) {
	const remarkRows, pathRows, leastChart = 2, 2, 8
	t, chart := s.Theme(), s.chart()
	lines := []canvas.Line{s.standing(r.W - 2)}
	if r.H > leastChart+remarkRows {
		lines = append(lines, fit(t, r.W-2, remarkRows, s.describeSelected())...)
	}
	if r.H > 2*leastChart {
		lines = append(lines, fit(t, r.W-2, pathRows, s.describePath(chart.Critical, pathRows*(r.W-2)))...)
	}
	lines = lines[:min(len(lines), r.H)]
	drawing := chart.Plan(t, r.W-2, s.look)
	_, _, airy := drawing.Rows()
	if ends := sideBySide(t, r.W-2, r.H-len(lines)-2*airy-2, gantt.Ends(t, s.problem, s.shown())); airy+2+len(lines)+len(ends) <= r.H {
		lines = append(lines, ends...)
	}
	top := ui.Room{W: r.W, H: min(r.H-len(lines), 2*airy+2), Focused: r.Focused}
	on := t.New(top.Inside().W, top.Inside().H)
	s.layout = drawing.Draw(on)
	s.look = s.layout.View
	// The remark describes the selected bar, so the border can keep the legend.
	legend := s.layout.Captions[min(1, len(s.layout.Captions)):]
	s.view = ui.Stack(ui.Box(t, top, s.title(), on.String(), legend...), ui.Margin(t.Block(r.W-2, r.H-top.H, lines...)))
}

func (s *screen) title() string {
	title := "Your plan"
	if origin := s.current().origin; origin != "" && s.held == nil {
		title += " (" + origin + ")"
	}
	return title + ": " + scheduling.DescribeValue(s.problem, scheduling.Value(s.problem, s.shown()))
}

func (s *screen) chart() *gantt.Chart {
	c, a := gantt.OfSchedule(s.problem, s.shown()), s.selected()
	s.until = max(s.until, s.shown().Makespan())
	c.Until, c.Critical, c.Marks = s.until, plan.LatePath(s.problem, s.shown()), map[int]gantt.Mark{}
	for _, at := range s.current().pins(-1) {
		c.Marks[at.Activity] = pinMark
	}
	if s.held != nil {
		c.Marks[a] = heldMark
	}
	if s.earlier != nil {
		c.Best = []model.Placement{*s.earlier}
	}
	if job := s.problem.JobOf()[a]; job >= 0 {
		c.Named = s.problem.Jobs[job].Steps
	}
	return c
}

// standing is the line that follows every move: "plan 24 (+2) · optimum 22 · gate is 1 late".
func (s *screen) standing(width int) canvas.Line {
	value := scheduling.Value(s.problem, s.shown())
	own, style := "plan "+s.format(value), canvas.Title
	var best string
	switch b := s.best; {
	case b == nil:
		best = "looking for the optimum…"
	case b.status == solver.Infeasible:
		best = "no schedule meets the " + scheduling.DescribeDates(s.problem)
	case b.schedule == nil:
		best = "the search has found no schedule"
	default:
		best = b.name() + " " + s.format(b.value)
		if value > b.value {
			own, style = own+" (+"+s.format(value-b.value)+")", canvas.Query.Bold()
		} else {
			style = canvas.Success.Bold()
		}
	}
	late, missed := s.late()
	if missed {
		own, style = "plan "+s.format(value)+" (invalid)", canvas.Failure.Bold()
	}
	dot := canvas.Muted.Of(" · ")
	line := canvas.Line{style.Of(own), dot, canvas.Plain.Of(best)}
	var choices []canvas.Line
	for n := len(late); n >= 0 && len(late) > 0; n = min(n-1, 10) {
		text := strings.Join(late[:n], ", ")
		if n == 0 {
			text = fmt.Sprint(len(late), " late")
		} else if n < len(late) {
			text += fmt.Sprintf(", and %d more", len(late)-n)
		}
		choices = append(choices, slices.Concat(line, canvas.Line{dot, canvas.Failure.Of(text)}))
	}
	if late == nil && slices.ContainsFunc(s.problem.Activities, func(a model.Activity) bool { return plan.LastInTime(&a) < model.Never }) {
		line = append(line, dot, canvas.Success.Of("nothing is late"))
	}
	return s.Theme().Widest(width, append(choices, line)...)
}

// late says who is late, and reports whether that misses a date which must be met.
func (s *screen) late() (phrases []string, missed bool) {
	p := s.problem
	for _, at := range plan.Deliveries(p, s.shown()) {
		over, late := at.End-p.LatestEnd(at.Activity), plan.Lateness(p, at.Placement)
		missed = missed || over > 0
		switch {
		case over > 0 && over != late:
			phrases = slices.Insert(phrases, 0, at.Name+" is "+p.FormatDuration(over)+" past its deadline")
		case late > 0:
			phrases = append(phrases, at.Name+" is "+p.FormatDuration(late)+" late")
		}
	}
	return phrases, missed
}

// describeSelected gives way to the remark on the last key.
func (s *screen) describeSelected() canvas.Line {
	if s.remark.Text != "" {
		return canvas.Line{s.remark}
	}
	p, at := s.problem, s.shown()[s.selected()]
	act := &p.Activities[at.Activity]
	facts := []string{"from " + p.FormatInstant(at.Start) + " to " + p.FormatEnd(at.End)}
	if machine := p.MachineName(at.Activity, at.Mode); machine != "" {
		facts[0] = "on " + machine + " " + facts[0]
	}
	for mode, m := range act.Modes {
		if mode != at.Mode {
			facts = append(facts, "or on "+p.MachineName(at.Activity, mode)+" for "+p.FormatDuration(m.Duration))
		}
	}
	facts = append(facts, gantt.Demands(p, act)...)
	if len(act.After) > 0 {
		facts = append(facts, "after "+words.Join(lists.Map(act.After, s.name), "and"))
	}
	if s.current().pinned[at.Activity] {
		facts = append(facts, pinMark.Meaning)
	}
	return canvas.Line{canvas.Accent.Bold().Of(gantt.Title(act)), canvas.Plain.Of(" " + strings.Join(facts, ", "))}
}

// describePath names the critical path in some cells, without its middle if it must.
func (s *screen) describePath(path []int, cells int) canvas.Line {
	const spare = 50 // for the heading, and for what wrapping leaves empty
	names := lists.Map(path, s.name)
	text := strings.Join(names, " → ")
	for ends := min(len(names)/2, cells/8); ends > 0 && s.Theme().Width(text) > cells-spare; ends-- {
		if left := len(names) - 2*ends; left > 1 {
			text = strings.Join(slices.Concat(names[:ends], []string{fmt.Sprintf("(%d more)", left)}, names[ends+left:]), " → ")
		}
	}
	return canvas.Line{canvas.Muted.Of("Critical path to " + s.problem.FormatEnd(s.shown()[path[len(path)-1]].End) + ": " + text)}
}

// fit wraps a text into exactly some rows.
func fit(t *canvas.Theme, width, rows int, text canvas.Line) []canvas.Line {
	lines := t.Wrap(width, text...)
	if len(lines) > rows {
		lines[rows-1] = t.Cut(width, slices.Concat(lines[rows-1], ui.Plain(" "), lines[rows], ui.Plain("…"))...)
	}
	return append(lines, make([]canvas.Line, rows)...)[:rows]
}

// sideBySide sets rows of one width in the fewest columns that fit a height, or else in as many as fit the width.
func sideBySide(t *canvas.Theme, width, height int, table []canvas.Line) []canvas.Line {
	if len(table) == 0 {
		return nil
	}
	columns := max(width/t.LineWidth(table[0]...), 1)
	rows := make([]canvas.Line, max((len(table)+columns-1)/columns, min(height, len(table))))
	for i, row := range table {
		rows[i%len(rows)] = append(rows[i%len(rows)], row...)
	}
	return rows
}
