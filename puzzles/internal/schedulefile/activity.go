package schedulefile

import (
	"cmp"
	"math"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// long reads an activity in its long form, whose keys have been checked.
func (r *reader) long(name string, node *tree.Node, line int) (int, error) {
	a := model.Activity{Name: name}
	var err error
	a.Modes, err = r.longModes(name, node, line)
	if err != nil {
		return 0, err
	}
	if err := cmp.Or(r.dates(&a, node, source.Quote(name)), r.setupAndWait(&a, node)); err != nil {
		return 0, err
	}
	index, err := r.Add(a, line)
	r.later = append(r.later, func() error {
		return cmp.Or(r.uses(index, node.Get("uses")), r.after(index, node.Get("after")))
	})
	return index, err
}

func (r *reader) longModes(name string, node *tree.Node, line int) ([]model.Mode, error) {
	machines, duration := cmp.Or(node.Get("machines"), node.Get("machine")), node.Get("duration")
	switch {
	case node.Get("machines") != nil && node.Get("machine") != nil:
		return nil, source.Errorf(line, "%s has both machine and machines", source.Quote(name))
	case machines.Is(tree.Map) && len(machines.Fields) > 0 && duration != nil:
		return nil, source.Errorf(duration.Line, "%s has a duration, and another for each of its machines; keep one", source.Quote(name))
	case machines.Is(tree.Map) && duration == nil:
		return r.modes(machines, name)
	case duration == nil:
		return nil, source.Errorf(line, "%s needs a duration, or machines such as {saw: 3}", source.Quote(name))
	}
	names, err := machines.Names("the machines of " + source.Quote(name))
	if err != nil {
		return nil, err
	}
	if len(names) == 0 {
		time, err := r.time(duration, "the duration of "+source.Quote(name))
		return []model.Mode{{Machine: model.NoMachine, Duration: time}}, err
	}
	spelled := &tree.Node{Kind: tree.Map, Line: line}
	for _, machine := range names {
		spelled.Fields = append(spelled.Fields, tree.Field{Key: machine, Line: machines.Line, Value: duration})
	}
	if err := tree.Unique(spelled.Fields); err != nil {
		return nil, err
	}
	return r.modes(spelled, name)
}

// modes reads a map from machines to durations.
func (r *reader) modes(node *tree.Node, name string) ([]model.Mode, error) {
	if len(node.Fields) == 0 {
		return nil, source.Errorf(node.Line, "%s has no machine", source.Quote(name))
	}
	modes := make([]model.Mode, len(node.Fields))
	what := "the duration of " + source.Quote(name)
	for i, f := range node.Fields {
		var err error
		modes[i].Machine, err = r.Resource(f.Key, f.Line)
		if err != nil {
			return nil, err
		}
		modes[i].Duration, err = r.time(f.Value, what)
		if err != nil {
			return nil, err
		}
	}
	return modes, nil
}

func (r *reader) time(node *tree.Node, what string) (int, error) {
	if !node.Is(tree.Scalar) {
		return node.Int(what) // which says what is wrong
	}
	return r.Time(node.Text, node.Line, what)
}

// optionalTime reads a time into a place, unless it is missing.
func (r *reader) optionalTime(into *int, node *tree.Node, what string) (err error) {
	if !node.Is(tree.Null) {
		*into, err = r.time(node, what)
	}
	return err
}

// date reads a time that may be missing.
func (r *reader) date(node *tree.Node, what string) (*int, error) {
	if node.Is(tree.Null) {
		return nil, nil
	}
	t, err := r.time(node, what)
	return &t, err
}

// dates reads the keys that a job has in common with an activity.
func (r *reader) dates(a *model.Activity, node *tree.Node, of string) error {
	var errDue, errDeadline, errWeight error
	a.Due, errDue = r.date(node.Get("due"), "the due date of "+of)
	a.EndBy, errDeadline = r.date(node.Get("deadline"), "the deadline of "+of)
	a.Weight, errWeight = weight(node.Get("weight"), "the weight of "+of)
	return cmp.Or(r.optionalTime(&a.Release, node.Get("release"), "the release date of "+of), errDue, errDeadline, errWeight)
}

func weight(node *tree.Node, what string) (*int, error) {
	if node.Is(tree.Null) {
		return nil, nil
	}
	if f, ok := source.Number(node.Text); ok && f != math.Trunc(f) {
		return nil, source.Errorf(node.Line, "%s is %s, which is not a whole number; multiply all weights by the same factor", what, node.Text)
	}
	n, err := node.Int(what)
	return &n, err
}

func (r *reader) setupAndWait(a *model.Activity, node *tree.Node) error {
	setup, wait := node.Get("setup"), node.Get("wait")
	switch {
	case setup.Is(tree.Map) || setup.Is(tree.List):
		return source.Errorf(setup.Line, "the setup of %s must be one number: %s", source.Quote(a.Name), noChangeovers)
	case wait.Is(tree.Map) || wait.Is(tree.List):
		return source.Errorf(wait.Line, "the wait of %s must be one number, the least wait: %s", source.Quote(a.Name), noGreatestWaits)
	}
	err := cmp.Or(r.optionalTime(&a.Setup, setup, "the setup of "+source.Quote(a.Name)), r.optionalTime(&a.Wait, wait, "the wait of "+source.Quote(a.Name)))
	for m := range a.Modes {
		a.Modes[m].Duration += a.Setup
	}
	return err
}

// Under these no preferred schedule need be optimal.
const (
	noChangeovers   = "setup times that depend on the previous activity are not supported"
	noGreatestWaits = "greatest waits are not supported"
	noInterruptions = "interrupting an activity is not supported; split it into steps"
)

var unsupported = map[string]string{
	"setups": noChangeovers, "changeover": noChangeovers, "changeovers": noChangeovers,
	"maxwait": noGreatestWaits, "nowait": noGreatestWaits, "maxlag": noGreatestWaits,
	"preempt": noInterruptions, "preemptive": noInterruptions, "preemption": noInterruptions, "interruptible": noInterruptions,
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

// checkKeys refuses the keys of a map that are not known, and says why where it can.
func checkKeys(node *tree.Node, what string, keys ...string) error {
	fields, _ := node.Map(what) // an error comes again below
	for _, f := range fields {
		if why := unsupported[separators.Replace(strings.ToLower(f.Key))]; why != "" {
			return source.Errorf(f.Line, "%s has the key %s, but %s", what, source.Quote(f.Key), why)
		}
	}
	_, err := node.Map(what, keys...)
	return err
}

func (r *reader) uses(index int, node *tree.Node) error {
	a := &r.Activities[index]
	fields, err := node.Map("uses")
	if err != nil {
		return err
	}
	for _, f := range fields {
		resource, ok := r.FindResource(f.Key)
		if !ok {
			names := make([]string, len(r.Resources))
			for i := range names {
				names[i] = r.Resources[i].Name
			}
			return source.Errorf(f.Line, "%s uses the unknown resource %s%s", source.Quote(a.Name), source.Quote(f.Key),
				cmp.Or(source.Suggest(f.Key, names), "; give its capacity under resources"))
		}
		amount, err := f.Value.Int("the demand for " + source.Quote(f.Key))
		if err != nil {
			return err
		}
		a.Uses = append(a.Uses, model.Demand{Resource: resource, Amount: amount})
	}
	return draft.CheckNeeds(a, r.Lines[index])
}

func (r *reader) after(index int, node *tree.Node) error {
	items, err := node.List("after")
	if err != nil {
		return err
	}
	for _, item := range items {
		name, err := item.Name("an entry of after")
		if err != nil {
			return err
		}
		before, err := r.Find(name, item.Line)
		if err != nil {
			return err
		}
		r.Precede(before, index)
	}
	return nil
}
