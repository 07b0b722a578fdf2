package figures

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// Sheet lists the work of each resource in order of time, and last the work that needs none.
func (f *Figures) Sheet(made []engine.Decision) [][]string {
	s := f.index.Schedule(made)
	rows := [][]string{{"machine", "start", "end", "activity", "job", "operation", "duration"}}
	add := func(resource string, at model.Placement) {
		act := &f.Activities[at.Activity]
		start, end := f.dates(at)
		rows = append(rows, []string{
			resource, cmp.Or(start, f.FormatTime(at.Start)), cmp.Or(end, f.FormatTime(at.End)),
			act.Name, f.jobName(at.Activity), act.Label, f.FormatDuration(at.End - at.Start),
		})
	}
	for r, order := range plan.OrdersOf(f.Problem, s) {
		for _, a := range order {
			add(f.Resources[r].Name, s[a])
		}
	}
	slices.SortStableFunc(s, func(x, y model.Placement) int { return x.Start - y.Start })
	for _, at := range s {
		if at.Start < at.End && len(f.held(at.Activity, at.Mode)) == 0 {
			add("", at)
		}
	}
	return rows
}

// dates writes a start and an end as spreadsheets read them. They are empty without a clock.
func (f *Figures) dates(at model.Placement) (start, end string) {
	start, end = f.Timestamps(at.Start, at.End)
	return strings.Replace(start, "T", " ", 1), strings.Replace(end, "T", " ", 1)
}

func (f *Figures) jobName(activity int) string {
	if j := f.jobs[activity]; j != noJob {
		return f.Jobs[j].Name
	}
	return ""
}
