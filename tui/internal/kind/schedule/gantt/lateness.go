package gantt

import (
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// lastInTime returns the time after which an activity is late, or [model.Never].
func lastInTime(act *model.Activity) int {
	if act.EndBy == nil {
		return act.DueDate()
	}
	return min(act.DueDate(), *act.EndBy)
}

// Lateness returns a table of the end, due date and lateness of each job that counts
// in the objective, in columns of equal width. It is empty if only the makespan counts.
func Lateness(t *canvas.Theme, p *model.Problem, s model.Schedule) []canvas.Line {
	successors := p.Successors()
	var rows []canvas.Line
	for a := range p.Activities {
		act := &p.Activities[a]
		if lastInTime(act) < model.Never || p.Objective == model.Completion && len(successors[a]) == 0 {
			rows = append(rows, latenessRow(p, s[a]))
		}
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

func latenessRow(p *model.Problem, at model.Placement) canvas.Line {
	act := &p.Activities[at.Activity]
	name := canvas.Job(at.Activity).Bold().Of(act.Name)
	for j, job := range p.Jobs {
		if i := slices.Index(job.Steps, at.Activity); i >= 0 {
			name.Style = canvas.Job(j).Bold()
			if i == len(job.Steps)-1 {
				name.Text = job.Name
			}
		}
	}
	var due, deadline, weight, lateness canvas.Span
	if act.Due != nil {
		due, lateness = canvas.Plain.Of("due "+p.FormatTime(*act.Due)), canvas.Success.Of("in time")
	}
	if late := at.End - act.DueDate(); late > 0 {
		lateness = canvas.Failure.Bold().Of(p.FormatTime(late) + " late")
	} else if act.Due != nil && late < 0 {
		lateness.Text = p.FormatTime(-late) + " early"
	}
	if act.EndBy != nil {
		deadline = canvas.Muted.Of("deadline " + p.FormatTime(*act.EndBy))
	}
	if act.Importance() != 1 {
		weight = canvas.Muted.Of("weight " + strconv.Itoa(act.Importance()))
	}
	return canvas.Line{name, canvas.Plain.Of("ends " + p.FormatTime(at.End)), due, lateness, weight, deadline}
}
