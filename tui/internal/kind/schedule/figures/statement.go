package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

// Statement lists the resources, the routes of the jobs, and the other activities.
func (f *Figures) Statement(_ solver.Space, width float64) *drawing.Drawing {
	var lines []*drawing.Drawing
	add := func(label, text string) { lines = append(lines, drawing.Entry(label, drawing.Ink, width, text)) }
	var resources []string
	for r := range f.Resources {
		resources = append(resources, f.describeResource(r))
	}
	if len(resources) > 0 {
		add("Resources", strings.Join(resources, "; "))
	}
	for _, job := range f.Jobs {
		var route []string
		for i, a := range job.Steps {
			route = append(route, f.describe(a, job.Steps[:i]))
		}
		add(job.Name, strings.Join(route, " → "))
	}
	for a, activity := range f.Activities {
		if f.jobs[a] == noJob {
			add(activity.Name, f.describe(a, nil))
		}
	}
	order := "Earlier starts are better."
	if f.Preferences == model.Paper {
		order = "The order is the paper's ≺₂, which prefers faster machines."
	}
	add("Decisions", "a@3 starts a at 3, and a@3… stands for all its starts from 3 on. "+order)
	add("Objective", f.Objective.String())
	return drawing.Stack(2, lines...)
}

func (f *Figures) describeResource(resource int) string {
	r := f.Resources[resource]
	parts := []string{r.Name}
	if r.Capacity != 1 {
		parts = append(parts, fmt.Sprint("of capacity ", r.Capacity))
	}
	for _, b := range f.Breaks {
		if b.Resource != resource {
			continue
		}
		text := "closed"
		if b.Capacity > 0 {
			text = fmt.Sprint("only ", b.Capacity)
		}
		text += " from " + f.FormatInstant(b.From) + " to " + f.FormatEnd(b.To)
		if b.Every > 0 {
			text += " and again every " + f.FormatDuration(b.Every)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ", ")
}

// describe leaves out the predecessors that a route shows.
func (f *Figures) describe(activity int, shown []int) string {
	a := &f.Activities[activity]
	var modes, details []string
	for _, mode := range a.Modes {
		where := "takes"
		if mode.Machine != model.NoMachine {
			where = f.Resources[mode.Machine].Name
		}
		modes = append(modes, where+" "+f.FormatDuration(mode.Duration))
	}
	for _, use := range a.Uses {
		details = append(details, fmt.Sprintf("needs %d of %s", use.Amount, f.Resources[use.Resource].Name))
	}
	for _, before := range a.After {
		if !slices.Contains(shown, before) {
			details = append(details, "after "+f.Activities[before].Name)
		}
	}
	if a.Release > 0 {
		details = append(details, "not before "+f.FormatInstant(a.Release))
	}
	if a.Due != nil {
		details = append(details, "due at "+f.FormatEnd(*a.Due))
	}
	if a.EndBy != nil {
		details = append(details, "deadline "+f.FormatEnd(*a.EndBy))
	}
	if a.Importance() != 1 {
		details = append(details, fmt.Sprint("weight ", a.Importance()))
	}
	if a.Setup > 0 {
		details = append(details, "with a setup of "+f.FormatDuration(a.Setup))
	}
	if a.Wait > 0 {
		details = append(details, "then a wait of "+f.FormatDuration(a.Wait))
	}
	text := strings.Join(modes, " or ")
	if len(details) > 0 {
		text += " (" + strings.Join(details, ", ") + ")"
	}
	return text
}
