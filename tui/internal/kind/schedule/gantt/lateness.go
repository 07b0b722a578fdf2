package gantt

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// Lateness returns a table of the end, due date and lateness of each job that counts
// in the objective, in columns of equal width. It is empty if only the makespan counts.
func Lateness(t *canvas.Theme, p *model.Problem, s model.Schedule) []canvas.Line {
	return table(t, p, plan.Deliveries(p, s))
}

// Ends is [Lateness] with a row for every job, and for every activity outside the jobs.
func Ends(t *canvas.Theme, p *model.Problem, s model.Schedule) []canvas.Line {
	jobs, all := p.JobOf(), plan.Deliveries(p, s)
	listed := make([]bool, len(jobs))
	for _, at := range all {
		listed[at.Activity] = true
	}
	for _, at := range s {
		switch job := jobs[at.Activity]; {
		case listed[at.Activity]:
		case job < 0:
			all = append(all, plan.Delivery{Placement: at, Name: p.Activities[at.Activity].Name})
		case p.Jobs[job].Steps[len(p.Jobs[job].Steps)-1] == at.Activity:
			all = append(all, plan.Delivery{Placement: at, Name: p.Jobs[job].Name})
		}
	}
	slices.SortFunc(all, func(a, b plan.Delivery) int { return a.Activity - b.Activity })
	return table(t, p, all)
}

func table(t *canvas.Theme, p *model.Problem, deliveries []plan.Delivery) []canvas.Line {
	jobs := p.JobOf()
	var rows []canvas.Line
	for _, at := range deliveries {
		rows = append(rows, latenessRow(p, at, jobColour(jobs, at.Activity)))
	}
	if len(rows) == 0 {
		return nil
	}
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, t.Width(row[column].Text))
		}
		for _, row := range rows {
			row[column].Text = t.Pad(row[column].Text, width+min(width, 2))
		}
	}
	return rows
}

// shortEnd writes the end of a day as that day alone, which leaves room for the lateness.
func shortEnd(p *model.Problem, t int) string {
	text := p.FormatEnd(t)
	day := strings.TrimSuffix(text, " "+withoutDay(text))
	if end, err := p.ParseEnd(day); err == nil && end == t {
		return day
	}
	return text
}

func latenessRow(p *model.Problem, at plan.Delivery, colour canvas.Style) canvas.Line {
	act := &p.Activities[at.Activity]
	var due, deadline, weight, lateness canvas.Span
	if act.Due != nil {
		due, lateness = canvas.Plain.Of("due "+shortEnd(p, *act.Due)), canvas.Success.Of("in time")
	}
	if late := plan.Lateness(p, at.Placement); late > 0 {
		lateness = canvas.Failure.Bold().Of(p.FormatDuration(late) + " late")
	} else if act.Due != nil && late < 0 {
		lateness.Text = p.FormatDuration(-late) + " early"
	}
	if act.EndBy != nil {
		deadline = canvas.Muted.Of("deadline " + shortEnd(p, *act.EndBy))
	}
	if act.Importance() != 1 {
		weight = canvas.Muted.Of("weight " + strconv.Itoa(act.Importance()))
	}
	return canvas.Line{colour.Bold().Of(at.Name), canvas.Plain.Of("ends " + p.FormatEnd(at.End)), due, lateness, weight, deadline}
}
