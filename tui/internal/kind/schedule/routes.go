package schedule

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// mostRoutes is more than any screen has room for.
const mostRoutes = 60

// routes is the pane with the steps of each job, and with the activities outside the jobs.
type routes struct {
	ui.Base
	view  *view
	all   []route
	total int
	// These are the widths of the longest name, and of the longest steps of a route.
	nameWidth, stepsWidth int

	marks []canvas.Span // by activity: where it stands, with the chart's glyphs
	ends  []int         // of the made activities
	// table takes the place of the routes at a finished schedule, if its ends matter.
	table    []canvas.Line
	conflict *dateConflict
}

type route struct {
	name  canvas.Span
	steps []int
	texts []string
}

func newRoutes(h ui.Host, v *view) *routes {
	p := v.problem()
	r := &routes{Base: ui.Base{Host: h}, view: v, marks: make([]canvas.Span, len(p.Activities)), ends: make([]int, len(p.Activities))}
	add := func(name string, colour int, steps []int) {
		r.total++
		if len(r.all) == mostRoutes {
			return
		}
		one := route{name: canvas.Job(colour).Bold().Of(name), steps: steps}
		for i := range steps {
			one.texts = append(one.texts, describeStep(p, steps, i))
		}
		r.all = append(r.all, one)
		r.nameWidth = max(r.nameWidth, h.Theme().Width(name))
		r.stepsWidth = max(r.stepsWidth, h.Theme().Width("  ✓"+strings.Join(one.texts, " → ✓")))
	}
	for j, job := range p.Jobs {
		add(job.Name, j, job.Steps)
	}
	for a, job := range p.JobOf() {
		if job < 0 {
			add(p.Activities[a].Name, a, []int{a})
		}
	}
	return r
}

// describeStep says all that the puzzle says of a step, except that it follows the one before.
func describeStep(p *model.Problem, steps []int, i int) string {
	act := &p.Activities[steps[i]]
	var modes, after []string
	for m, mode := range act.Modes {
		machine, duration := p.MachineName(steps[i], m), p.FormatDuration(mode.Duration)
		if machine == "" {
			modes = append(modes, "takes "+duration)
		} else {
			modes = append(modes, machine+"("+duration+")")
		}
	}
	more := gantt.Demands(p, act)
	for _, before := range act.After {
		if i == 0 || before != steps[i-1] {
			after = append(after, p.Activities[before].Name)
		}
	}
	if len(after) > 0 {
		more = append(more, "after "+strings.Join(after, ", "))
	}
	return strings.Join(slices.Insert(more, 0, strings.TrimSpace(act.Label+" "+strings.Join(modes, " or "))), ", ")
}

func (r *routes) Update(msg tea.Msg) {
	if _, changed := msg.(ui.SnapshotChanged); changed {
		r.mark()
		r.tabulate()
		r.findConflict()
	}
}

func (r *routes) tabulate() {
	sc := r.Snapshot()
	var solution []engine.Decision
	switch {
	case sc.Step.Effect == engine.Solve:
		solution = sc.State.A
	case proposed(sc):
		solution = sc.Best.Decisions
	default:
		r.table = nil
		return
	}
	r.table = gantt.Lateness(r.Theme(), withoutPins(r.view.puzzle), r.view.index.Schedule(solution))
}

func (r *routes) mark() {
	sc := r.Snapshot()
	clear(r.marks)
	for _, d := range sc.Choices {
		r.marks[r.view.activityOf(d.Family)] = canvas.Best.Of("▒")
	}
	for _, span := range sc.State.Q {
		r.marks[r.view.activityOf(span.Family)] = canvas.Query.Of("░")
	}
	for _, d := range sc.State.A {
		r.marks[r.view.activityOf(d.Family)] = canvas.Muted.Of("✓")
		r.ends[r.view.activityOf(d.Family)] = r.view.index.Placement(d).End
	}
}

// line sets a route in some cells. If they are few, the steps that are made go first.
func (r *routes) line(one route, nameWidth, width int) canvas.Line {
	t := r.Theme()
	var steps []canvas.Line
	used, done := nameWidth+1, 0
	for i, a := range one.steps {
		mark := r.marks[a]
		step := canvas.Line{canvas.Border.Of(" → "), mark.Style.Of(mark.Text + one.texts[i])}
		if i == 0 {
			step[0].Text = " "
		}
		if mark.Text == "✓" && done == i {
			done++
		}
		steps = append(steps, step)
		used += t.LineWidth(step...)
	}
	line := canvas.Line{one.name.Style.Of(t.Pad(one.name.Text, nameWidth+1))}
	if used > width && done == len(steps) {
		return append(line, canvas.Muted.Of(" ✓ends at "+r.view.problem().FormatEnd(r.ends[one.steps[done-1]])))
	}
	if used > width && done > 0 {
		line = append(line, canvas.Muted.Of(fmt.Sprintf(" %d made", done)))
		steps = steps[done:]
	}
	used = t.LineWidth(line...)
	for i, step := range steps {
		// A step is whole or left out: a cut number would read as another.
		used += t.LineWidth(step...)
		if used+min(len(steps)-1-i, 1)*2 > width {
			return append(line, clauses(t, step, width-t.LineWidth(line...)-2)...)
		}
		line = append(line, step...)
	}
	return line
}

// clauses returns as many clauses of a step as fit, and then an ellipsis.
func clauses(t *canvas.Theme, step canvas.Line, room int) canvas.Line {
	text := &step[len(step)-1].Text
	for t.LineWidth(step...) > room {
		last := strings.LastIndex(*text, ", ")
		if last < 0 {
			return canvas.Line{canvas.Muted.Of(" …")}
		}
		*text = (*text)[:last]
	}
	return append(step, canvas.Muted.Of(" …"))
}

// leastRoute is the width in which a route can show its job and its next step.
const leastRoute = 22

// Wish asks for whole routes only if all can have that: half of each tells more than
// all of some.
func (r *routes) Wish(width int) ui.Wish {
	const enough, most = 5, 10
	if sc := r.Snapshot(); sc.ShowsEnd() && sc.Best != nil {
		return ui.Wish{} // the table of ends takes its place
	}
	rows := func(cell int) int {
		columns := columnsOf(cell, r.total, width)
		return (r.total + columns - 1) / columns
	}
	whole := rows(r.nameWidth + r.stepsWidth)
	least := min(whole, rows(leastRoute), enough)
	need := least
	if whole <= enough {
		need = whole
	}
	if whole > most {
		whole = need
	}
	return ui.Wish{Width: r.nameWidth + r.stepsWidth + 2, Least: least, Need: need, Most: whole}
}

// View takes more and narrower columns if rows are short.
func (r *routes) View() string {
	t := r.Theme()
	if r.table != nil {
		return viewTable(t, r.Room, r.table)
	}
	columns := max(columnsOf(r.nameWidth+r.stepsWidth, r.total, r.W), min((r.total+r.H-1)/r.H, columnsOf(leastRoute, r.total, r.W)))
	columns = min(columns, max(mostRoutes/r.H, 1))
	return grid(t, r.Room, columns, r.total, func(i, width int) canvas.Line {
		return t.Cut(width, r.line(r.all[i], min(r.nameWidth, width/2), width)...)
	})
}
