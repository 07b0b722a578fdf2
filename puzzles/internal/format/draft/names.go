package draft

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// WarnOfNames points out the names that are, as a rule, slips.
func (d *Draft) WarnOfNames() {
	warnOfTwins(d, "machines", d.Resources, func(r model.Resource) string { return r.Name })
	warnOfTwins(d, "jobs", d.Jobs, func(j model.Job) string { return j.Name })
	if len(d.Jobs) == 0 {
		warnOfTwins(d, "activities", d.Activities, func(a model.Activity) string { return a.Name })
	}
	checked := make([]bool, len(d.Resources))
	for i, a := range d.Activities {
		for _, m := range a.Modes {
			if len(a.Modes) < 2 || m.Machine < len(d.ResourceLines) || checked[m.Machine] {
				continue
			}
			checked[m.Machine] = true
			name := d.Resources[m.Machine].Name
			said := slices.ContainsFunc(d.Warnings, func(w string) bool { return strings.Contains(w, source.Quote(name)) })
			if !said && namesRole(name) {
				d.Warn(d.Lines[i], "%s is read as the name of a machine that could do the step instead", source.Quote(name))
			}
		}
	}
}

// warnOfTwins points out names that differ only in case or blanks.
func warnOfTwins[T any](d *Draft, what string, things []T, nameOf func(T) string) {
	seen := make(map[string]string, len(things))
	for _, thing := range things {
		name := nameOf(thing)
		key := strings.ToLower(strings.ReplaceAll(name, " ", ""))
		if other, ok := seen[key]; ok {
			d.Warn(0, "%s and %s are read as two different %s", source.Quote(other), source.Quote(name), what)
		}
		seen[key] = name
	}
}

// namesRole reports whether a name is more likely a step's key than a machine, as in {saw: 5, qty: 2}.
func namesRole(name string) bool {
	h := columns.Of(name)
	known := h.Role > columns.Machine && h.Role != columns.Demand && h.Counter == "" && len(name) > 2 && h.Key != "finish"
	return known || columns.Unsupported(name) != "" || strings.HasPrefix(h.Key, "prio")
}
