package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/export/drawing"
)

// Statement lists the resources, the routes of the jobs, and the other activities.
func (f *Figures) Statement(_ solver.Space, width float64) *drawing.Drawing {
	var lines []*drawing.Drawing
	add := func(label, text string) { lines = append(lines, drawing.Entry(label, drawing.Ink, width, text)) }
	var resources []string
	for _, r := range f.Resources {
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
	return drawing.Stack(2, lines...)
}

func (f *Figures) describeResource(r model.Resource) string {
	if r.Capacity == 1 {
		return r.Name
	}
	return fmt.Sprintf("%s, of capacity %d", r.Name, r.Capacity)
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
		modes = append(modes, where+" "+f.time(mode.Duration))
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
		details = append(details, "not before "+f.time(a.Release))
	}
	if a.Due != nil {
		details = append(details, "due at "+f.time(*a.Due))
	}
	text := strings.Join(modes, " or ")
	if len(details) > 0 {
		text += " (" + strings.Join(details, ", ") + ")"
	}
	return text
}
