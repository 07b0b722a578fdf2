// Package schedulefile reads and writes the part of a puzzle file that
// describes a scheduling problem.
package schedulefile

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Keys are the keys of that part.
var Keys = []string{"resources", "jobs", "activities", "preferences", "objective", "unit", "start", "hours"}

var (
	activityKeys = []string{"duration", "machines", "machine", "uses", "after", "release", "due", "deadline", "weight", "setup", "wait", "label"}
	stepKeys     = append([]string{"name"}, activityKeys...)
)

type reader struct {
	draft.Draft
	// later holds what needs every name to be known.
	later []func()
}

// Read returns the problem, not yet validated.
func Read(root *yamljson.Node) (*draft.Draft, error) {
	r := &reader{Draft: draft.Draft{Layout: "puzzle file"}}
	r.clock(root)
	for _, f := range root.Get("resources").Map(r, "resources") {
		r.resource(f)
	}
	if node := root.Get("preferences"); !node.Is(yamljson.Null) {
		name := yamljson.OneOf(r, node, "preferences", "chronological", "paper")
		if name == "paper" {
			r.Preferences = model.Paper
		}
	}
	if node := root.Get("objective"); !node.Is(yamljson.Null) {
		r.Objective = yamljson.OneOf(r, node, "the objective", model.Objectives()...)
	}
	for _, section := range root.Fields {
		read := map[string]func(yamljson.Field){"jobs": r.job, "activities": r.activity}[section.Key]
		if read != nil {
			for _, f := range section.Value.Map(r, section.Key) {
				read(f)
			}
		}
	}
	if r.Failed() {
		return nil, r.Err
	}
	r.SortMachines(len(r.ResourceLines))
	for _, resolve := range r.later {
		resolve()
		if r.Failed() {
			return nil, r.Err
		}
	}
	r.checkJobs()
	return &r.Draft, r.Err
}

// job reads a list of steps, or a map with the steps and the job's dates.
func (r *reader) job(f yamljson.Field) {
	what := "job " + source.Quote(f.Key)
	r.Fail(draft.CheckName(f.Key, f.Line, "a job"))
	list := f.Value
	if list.Is(yamljson.Map) {
		list = f.Value.Get("steps")
		if list == nil {
			r.Failf(f.Line, "%s must be a list of steps, such as [{saw: 3}, {drill: 2}]", what)
		}
		checkKeys(r, f.Value, what, "steps", "release", "due", "deadline", "weight")
	}
	items := list.List(r, "the steps of "+what)
	if len(items) == 0 {
		r.Failf(f.Line, "%s has no steps", what)
	}
	steps := make([]int, len(items))
	for k, item := range items {
		if item.Is(yamljson.Scalar) {
			r.later = append(r.later, func() { steps[k] = r.namedStep(item) })
		} else {
			steps[k] = r.step(draft.StepName(f.Key, k), item)
		}
	}
	r.later = append(r.later, func() {
		r.AddJob(f.Key, steps)
		r.jobDates(f, steps)
	})
}

// namedStep finds a step that is listed under activities.
func (r *reader) namedStep(item *yamljson.Node) int {
	if len(r.Activities) == 0 {
		r.Failf(item.Line, "a step is a machine with a duration, such as {saw: 3}, not %s", source.Quote(item.Text))
	}
	return r.Find(item.Text, item.Line)
}

// jobDates gives a job's release date to its first step, and the rest to its last.
func (r *reader) jobDates(f yamljson.Field, steps []int) {
	var job model.Activity
	r.dates(&job, f.Value, "job "+source.Quote(f.Key))
	first, last := &r.Activities[steps[0]], &r.Activities[steps[len(steps)-1]]
	if job.Weight != nil && last.Weight != nil && *job.Weight != *last.Weight {
		r.Failf(f.Line, "job %s has one weight and its last step another; keep one", source.Quote(f.Key))
	}
	first.Release = max(first.Release, job.Release)
	last.Due = earlier(last.Due, job.Due)
	last.EndBy = earlier(last.EndBy, job.EndBy)
	last.Weight = cmp.Or(last.Weight, job.Weight)
}

func earlier(a, b *int) *int {
	if a == nil || b != nil && *b < *a {
		return b
	}
	return a
}

// checkJobs refuses an activity that jobs name twice.
func (r *reader) checkJobs() {
	taken := make([]bool, len(r.Activities))
	for _, job := range r.Jobs {
		for _, a := range job.Steps {
			if taken[a] {
				r.Failf(r.Lines[a], "activity %s is a step of a job twice", source.Quote(r.Activities[a].Name))
			}
			taken[a] = true
		}
	}
}

// isLong tells the two forms of a step apart. In the short one every value is a
// duration, whatever the machines are called.
func (r *reader) isLong(step *yamljson.Node) bool {
	for _, f := range step.Fields {
		if f.Value.Is(yamljson.Map) || f.Value.Is(yamljson.List) {
			return true
		}
		if !source.IsNumber(f.Value.Text) && (f.Key == "name" || f.Key == "label" || f.Key == "machine" || f.Key == "after") {
			return true
		}
	}
	return step.Get("machine") != nil && step.Get("duration") != nil && !r.IsDeclared("machine")
}

func (r *reader) step(name string, item *yamljson.Node) int {
	if !item.Is(yamljson.Map) {
		r.Failf(item.Line, "step %s must be a machine with a duration, such as {saw: 3}", source.Quote(name))
	}
	if !r.isLong(item) {
		for _, f := range item.Fields {
			if _, known := r.FindResource(f.Key); !known && isStepKey(f.Key) && (len(item.Fields) > 1 || f.Key != "machine" && f.Key != "label") {
				r.Warn(f.Line, "%s is read as the name of a machine; for a step with more than machines, "+
					"write {machines: {saw: 3}, due: 9} or {duration: 3, uses: {}}", source.Quote(f.Key))
			}
		}
		return r.Add(model.Activity{Name: name, Modes: r.modes(item, name)}, item.Line)
	}
	var keys source.Fault
	checkKeys(&keys, item, "step "+source.Quote(name), stepKeys...)
	if keys.Failed() {
		r.Failf(source.Line(keys.Err), "%w (a step with more than machines is written {machines: {saw: 3}, due: 9})", keys.Err)
	}
	if own := item.Get("name"); own != nil {
		name = own.Name(r, "the name of a step")
	}
	return r.long(name, item, item.Line)
}

// isStepKey also knows other words for dates and weights.
func isStepKey(key string) bool {
	h := columns.Of(key)
	return slices.Contains(stepKeys, key) || key == "priority" || draft.IsMisspeltKey(key) ||
		len(key) > 2 && slices.Contains([]columns.Role{columns.Release, columns.Due, columns.Deadline, columns.Weight}, h.Role)
}

func (r *reader) activity(f yamljson.Field) {
	checkKeys(r, f.Value, "activity "+source.Quote(f.Key), activityKeys...)
	r.long(f.Key, f.Value, f.Line)
}
