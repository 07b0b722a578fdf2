// Package draft builds a scheduling problem piece by piece, and remembers the
// line that each activity came from, so that a later fault can be placed.
package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Draft is a problem as read, not yet validated. The zero value is empty.
type Draft struct {
	model.Problem
	source.Fault
	// Whole says that the times are in the problem's own unit. Until then they are as
	// [source.Time] reads them.
	Whole  bool
	Layout string // how the file was read, as in "OR-Library"
	Title  string
	Lines  []int // of each activity
	// ResourceLines has the lines of the resources that the file declares. They come first.
	ResourceLines []int
	Warnings      []string
	Starts        []Start // of a table that holds a plan too

	resources  map[string]int
	activities map[string]int
}

// A Start is a row of a plan, as text. Any cell may be empty.
type Start struct {
	Line                 int
	Job, Machine         string
	Names                []string // the cells that may name the activity, or a step of the job
	Start, End, Duration string
}

// An Instance is one of the problems in a file, or the reason it cannot be read.
type Instance struct {
	Name  string // empty if the file gives none
	Draft *Draft
	Err   error
}

// Warn notes something that the user should know, once, and a few things at most.
func (d *Draft) Warn(line int, format string, args ...any) {
	const most = 8
	if len(d.Warnings) >= most {
		return
	}
	text := fmt.Sprintf(format, args...)
	if slices.ContainsFunc(d.Warnings, func(w string) bool { return strings.HasSuffix(w, text) }) {
		return
	}
	if line > 0 {
		text = fmt.Sprintf("line %d: %s", line, text)
	}
	d.Warnings = append(d.Warnings, text)
}

// Place gives a fault that [model.Problem.Validate] found its line.
func (d *Draft) Place(err error) error {
	placed := &source.Error{Err: err}
	if fault, ok := errors.AsType[*model.Error](err); ok && fault.Activity >= 0 {
		placed.Line = d.Lines[fault.Activity]
	} else if ok && fault.Resource >= 0 && fault.Resource < len(d.ResourceLines) {
		placed.Line = d.ResourceLines[fault.Resource]
	}
	return placed
}

// CheckName refuses a name that cannot be shown. What is as in "a machine".
func CheckName(name string, line int, what string) error {
	if name == "" {
		return source.Errorf(line, "%s has no name", what)
	}
	if len(name) > source.MaxName && utf8.RuneCountInString(name) > source.MaxName {
		return source.Errorf(line, "the name %s is too long: the limit is %d characters", source.Quote(name), source.MaxName)
	}
	return nil
}

// CheckNeeds refuses an activity with too many alternatives or demands.
func CheckNeeds(a *model.Activity, line int) error {
	if len(a.Modes) > source.MaxNeeds || len(a.Uses) > source.MaxNeeds {
		return source.TooMany(line, "machines or resources for one activity", source.MaxNeeds)
	}
	return nil
}

// Resource returns the index of a resource, which it adds with capacity 1 if it is new.
func (d *Draft) Resource(name string, line int) int {
	if r, ok := d.resources[name]; ok {
		return r
	}
	d.Fail(CheckName(name, line, "a machine or resource"))
	if len(d.Resources) == source.MaxResources {
		d.Fail(source.TooMany(line, "machines and resources", source.MaxResources))
		return 0
	}
	if d.resources == nil {
		d.resources = map[string]int{}
	}
	d.resources[name] = len(d.Resources)
	d.Resources = append(d.Resources, model.Resource{Name: name, Capacity: 1})
	return len(d.Resources) - 1
}

// FindResource looks a resource up by name.
func (d *Draft) FindResource(name string) (int, bool) {
	r, ok := d.resources[name]
	return r, ok
}

// IsDeclared reports whether a resource is among those with [Draft.ResourceLines].
func (d *Draft) IsDeclared(name string) bool {
	r, ok := d.resources[name]
	return ok && r < len(d.ResourceLines)
}

// Add appends an activity and returns its index.
func (d *Draft) Add(a model.Activity, line int) int {
	if len(d.Activities) == source.MaxActivities {
		d.Fail(source.TooMany(line, "activities", source.MaxActivities))
		return 0
	}
	d.Fail(CheckName(a.Name, line, "an activity"))
	d.Fail(CheckNeeds(&a, line))
	if first, ok := d.activities[a.Name]; ok {
		d.Failf(line, "there is already an activity %s, on line %d", source.Quote(a.Name), d.Lines[first])
	}
	if d.activities == nil {
		d.activities = map[string]int{}
	}
	d.activities[a.Name] = len(d.Activities)
	d.Activities = append(d.Activities, a)
	d.Lines = append(d.Lines, line)
	return len(d.Activities) - 1
}

// Find looks an activity up by name.
func (d *Draft) Find(name string, line int) int {
	if a, ok := d.activities[name]; ok || d.Failed() {
		return a
	}
	for _, job := range d.Jobs {
		if job.Name == name && len(job.Steps) > 0 {
			last := d.Activities[job.Steps[len(job.Steps)-1]].Name
			d.Failf(line, "%s is a job, not an activity; did you mean its last step, %s?", source.Quote(name), source.Quote(last))
		}
	}
	names := make([]string, len(d.Activities))
	for a := range names {
		names[a] = d.Activities[a].Name
	}
	d.Failf(line, "unknown activity %s%s", source.Quote(name), source.Suggest(name, names))
	return 0
}

// StepName is the usual name of a job's step, counted from 0: "table.1" for the first.
func StepName(job string, step int) string { return job + "." + strconv.Itoa(step+1) }

// AddJob makes a chain of activities that have been added.
func (d *Draft) AddJob(name string, steps []int) {
	for i := 1; i < len(steps); i++ {
		d.Precede(steps[i-1], steps[i])
	}
	d.Jobs = append(d.Jobs, model.Job{Name: name, Steps: steps})
}

// Precede records that b comes after a. [Draft.Finish] removes repeats.
func (d *Draft) Precede(a, b int) {
	d.Activities[b].After = append(d.Activities[b].After, a)
}

// Finish puts the predecessors of each activity in order, each once, and settles the
// unit of time.
func (d *Draft) Finish() {
	d.trimDecimals()
	for i := range d.Activities {
		a := &d.Activities[i]
		slices.Sort(a.After)
		a.After = slices.Compact(a.After)
	}
}

// trimDecimals leaves the times with as few decimals as they need.
func (d *Draft) trimDecimals() {
	if d.Whole {
		return
	}
	d.Whole = true
	divisor := source.Unit
	d.MapTimes(func(t int) int {
		for t%divisor != 0 {
			divisor /= 10
			d.Decimals++
		}
		return t
	})
	d.MapTimes(func(t int) int { return t / divisor })
}

// SortMachines puts the resources from an index on in the order of [Numbered].
func (d *Draft) SortMachines(from int) {
	sorted := slices.Clone(d.Resources)
	Numbered(sorted[from:])
	for r, resource := range sorted {
		d.resources[resource.Name] = r
	}
	for _, a := range d.Activities {
		for i, m := range a.Modes {
			if m.Machine != model.NoMachine {
				a.Modes[i].Machine = d.resources[d.Resources[m.Machine].Name]
			}
		}
		for i, use := range a.Uses {
			a.Uses[i].Resource = d.resources[d.Resources[use.Resource].Name]
		}
	}
	d.Resources = sorted
}

// Numbered sorts machines whose names differ only in a final number, as M2 and
// M10 do. Any other names keep their order.
func Numbered(machines []model.Resource) {
	stem := func(r model.Resource) string { return strings.TrimRight(r.Name, "0123456789") }
	for _, m := range machines {
		if stem(m) != stem(machines[0]) {
			return
		}
	}
	slices.SortFunc(machines, func(a, b model.Resource) int {
		return cmp.Or(cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name))
	})
}

// Size describes a problem, as in "6 jobs × 6 machines".
func Size(p *model.Problem) string {
	steps, alternatives := 0, false
	for _, job := range p.Jobs {
		steps += len(job.Steps)
	}
	machinesOnly := true
	for _, a := range p.Activities {
		alternatives = alternatives || len(a.Modes) > 1
		machinesOnly = machinesOnly && len(a.Uses) == 0
	}
	if steps == 0 || steps != len(p.Activities) || !machinesOnly {
		return source.Count(len(p.Activities), "activity") + ", " + source.Count(len(p.Resources), "resource")
	}
	size := source.Count(len(p.Jobs), "job") + " × " + source.Count(len(p.Resources), "machine")
	if alternatives || steps != len(p.Jobs)*len(p.Resources) {
		size += ", " + source.Count(steps, "operation")
	}
	if alternatives {
		size += " with alternatives"
	}
	return size
}
