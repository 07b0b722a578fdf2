// Package schedulefile reads and writes the part of a puzzle file that
// describes a scheduling problem.
package schedulefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Keys are the keys of that part.
var Keys = []string{"resources", "jobs", "activities", "preferences", "objective"}

var (
	activityKeys = []string{"duration", "machines", "machine", "uses", "after", "release", "due", "deadline", "weight", "setup", "wait"}
	stepKeys     = append([]string{"name"}, activityKeys...)
)

type reader struct {
	draft.Draft
	declared int // resources with an entry; they come first
	// later holds what needs every name to be known.
	later []func() error
}

// Read returns the problem, not yet validated.
func Read(root *tree.Node) (*draft.Draft, error) {
	r := reader{Draft: draft.Draft{Layout: "puzzle file"}}
	if err := cmp.Or(r.resources(root.Get("resources")), r.preferences(root.Get("preferences")), r.objective(root.Get("objective"))); err != nil {
		return nil, err
	}
	for _, section := range root.Fields {
		read := map[string]func(tree.Field) error{"jobs": r.job, "activities": r.activity}[section.Key]
		if read == nil {
			continue
		}
		fields, err := section.Value.Map(section.Key)
		if err != nil {
			return nil, err
		}
		for _, f := range fields {
			if err := read(f); err != nil {
				return nil, err
			}
		}
	}
	r.SortMachines(r.declared)
	for _, resolve := range r.later {
		if err := resolve(); err != nil {
			return nil, err
		}
	}
	return &r.Draft, r.checkJobs()
}

func (r *reader) objective(node *tree.Node) error {
	name, err := node.Name("the objective")
	if err != nil || node.Is(tree.Null) {
		return err
	}
	r.Objective, err = ParseObjective(name)
	if err != nil {
		return &source.Error{Line: node.Line, Err: err}
	}
	return nil
}

// ParseObjective returns the objective of a name.
func ParseObjective(name string) (model.Objective, error) {
	var names []string
	for _, o := range model.Objectives() {
		if strings.EqualFold(name, o.String()) {
			return o, nil
		}
		names = append(names, o.String())
	}
	return "", fmt.Errorf("unknown objective %s%s", source.Quote(name), source.Choices(name, names))
}

func (r *reader) preferences(node *tree.Node) error {
	name, err := node.Name("preferences")
	switch {
	case err != nil, node.Is(tree.Null), strings.EqualFold(name, "chronological"):
		return err
	case strings.EqualFold(name, "paper"):
		r.Preferences = model.Paper
		return nil
	}
	return source.Errorf(node.Line, "unknown preferences %s%s", source.Quote(name), source.Choices(name, []string{"chronological", "paper"}))
}

// job reads a list of steps, or a map with the steps and the job's dates.
func (r *reader) job(f tree.Field) error {
	what := "job " + source.Quote(f.Key)
	if err := draft.CheckName(f.Key, f.Line, "a job"); err != nil {
		return err
	}
	list := f.Value
	if list.Is(tree.Map) {
		list = f.Value.Get("steps")
		if list == nil {
			return source.Errorf(f.Line, "%s must be a list of steps, such as [{saw: 3}, {drill: 2}]", what)
		}
		if err := checkKeys(f.Value, what, "steps", "release", "due", "deadline", "weight"); err != nil {
			return err
		}
	}
	items, err := list.List("the steps of " + what)
	if err != nil {
		return err
	}
	if len(items) == 0 {
		return source.Errorf(f.Line, "%s has no steps", what)
	}
	steps := make([]int, len(items))
	for k, item := range items {
		if item.Is(tree.Scalar) {
			r.later = append(r.later, func() (err error) {
				steps[k], err = r.Find(item.Text, item.Line)
				if err != nil && len(r.Activities) == 0 {
					return source.Errorf(item.Line, "a step is a machine with a duration, such as {saw: 3}, not %s", source.Quote(item.Text))
				}
				return err
			})
			continue
		}
		steps[k], err = r.step(draft.StepName(f.Key, k), item)
		if err != nil {
			return err
		}
	}
	r.later = append(r.later, func() error {
		r.AddJob(f.Key, steps)
		return r.jobDates(f, steps)
	})
	return nil
}

// jobDates gives a job's release date to its first step, and the rest to its last.
func (r *reader) jobDates(f tree.Field, steps []int) error {
	var job model.Activity
	if err := r.dates(&job, f.Value, "job "+source.Quote(f.Key)); err != nil {
		return err
	}
	first, last := &r.Activities[steps[0]], &r.Activities[steps[len(steps)-1]]
	if job.Weight != nil && last.Weight != nil && *job.Weight != *last.Weight {
		return source.Errorf(f.Line, "job %s has one weight and its last step another; keep one", source.Quote(f.Key))
	}
	first.Release = max(first.Release, job.Release)
	last.Due = earlier(last.Due, job.Due)
	last.EndBy = earlier(last.EndBy, job.EndBy)
	last.Weight = cmp.Or(last.Weight, job.Weight)
	return nil
}

func earlier(a, b *int) *int {
	if a == nil || b != nil && *b < *a {
		return b
	}
	return a
}

// checkJobs refuses an activity that jobs name twice.
func (r *reader) checkJobs() error {
	taken := make([]bool, len(r.Activities))
	for _, job := range r.Jobs {
		for _, a := range job.Steps {
			if taken[a] {
				return source.Errorf(r.Lines[a], "activity %s is a step of a job twice", source.Quote(r.Activities[a].Name))
			}
			taken[a] = true
		}
	}
	return nil
}

func (r *reader) isDeclared(name string) bool {
	index, ok := r.FindResource(name)
	return ok && index < r.declared
}

// isLong tells the two forms of a step apart. In the short one every value is a
// duration, whatever the machines are called.
func (r *reader) isLong(step *tree.Node) bool {
	for _, f := range step.Fields {
		if f.Value.Is(tree.Map) || f.Value.Is(tree.List) {
			return true
		}
		if _, number := source.Number(f.Value.Text); !number && (f.Key == "name" || f.Key == "machine" || f.Key == "after") {
			return true
		}
	}
	return step.Get("machine") != nil && step.Get("duration") != nil && !r.isDeclared("machine")
}

func (r *reader) step(name string, item *tree.Node) (int, error) {
	if !item.Is(tree.Map) {
		return 0, source.Errorf(item.Line, "step %s must be a machine with a duration, such as {saw: 3}", source.Quote(name))
	}
	if !r.isLong(item) {
		for _, f := range item.Fields {
			if len(item.Fields) > 1 && slices.Contains(stepKeys, f.Key) && !r.isDeclared(f.Key) || f.Key == "duration" && !r.isDeclared(f.Key) {
				r.Warn(f.Line, "%s is read as the name of a machine; for a step with more than machines, "+
					"write {machines: {saw: 3}, due: 9} or {duration: 3, uses: {}}", source.Quote(f.Key))
			}
		}
		modes, err := r.modes(item, name)
		if err != nil {
			return 0, err
		}
		return r.Add(model.Activity{Name: name, Modes: modes}, item.Line)
	}
	if err := checkKeys(item, "step "+source.Quote(name), stepKeys...); err != nil {
		return 0, source.Errorf(source.Line(err), "%w (a step with more than machines is written {machines: {saw: 3}, due: 9})", err)
	}
	if own := item.Get("name"); own != nil {
		var err error
		name, err = own.Name("the name of a step")
		if err != nil {
			return 0, err
		}
	}
	return r.long(name, item, item.Line)
}

func (r *reader) activity(f tree.Field) error {
	if err := checkKeys(f.Value, "activity "+source.Quote(f.Key), activityKeys...); err != nil {
		return err
	}
	_, err := r.long(f.Key, f.Value, f.Line)
	return err
}
