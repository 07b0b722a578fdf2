package schedulefile

import (
	"cmp"
	"math"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// long reads an activity in its long form, whose keys have been checked.
func (r *reader) long(name string, node *yamljson.Node, line int) int {
	a := model.Activity{Name: name, Modes: r.longModes(name, node, line)}
	a.Label = node.Get("label").Name(r, "the label of "+source.Quote(name))
	r.dates(&a, node, source.Quote(name))
	r.setupAndWait(&a, node)
	index := r.Add(a, line)
	r.later = append(r.later, func() {
		r.uses(index, node.Get("uses"))
		for _, item := range node.Get("after").List(r, "after") {
			r.Precede(r.Find(item.Name(r, "an entry of after"), item.Line), index)
		}
	})
	return index
}

func (r *reader) longModes(name string, node *yamljson.Node, line int) []model.Mode {
	machines, duration := cmp.Or(node.Get("machines"), node.Get("machine")), node.Get("duration")
	switch {
	case node.Get("machines") != nil && node.Get("machine") != nil:
		r.Failf(line, "%s has both machine and machines", source.Quote(name))
	case machines.Is(yamljson.Map) && len(machines.Fields) > 0 && duration != nil:
		r.Failf(duration.Line, "%s has a duration, and another for each of its machines; keep one", source.Quote(name))
	case machines.Is(yamljson.Map) && duration == nil:
		return r.modes(machines, name)
	case duration == nil:
		r.Failf(line, "%s needs a duration, or machines such as {saw: 3}", source.Quote(name))
	}
	if r.Failed() {
		return nil
	}
	spelled := &yamljson.Node{Kind: yamljson.Map, Line: line}
	for _, machine := range machines.Names(r, "the machines of "+source.Quote(name)) {
		spelled.Fields = append(spelled.Fields, yamljson.Field{Key: machine, Line: machines.Line, Value: duration})
	}
	if len(spelled.Fields) == 0 {
		return []model.Mode{{Machine: model.NoMachine, Duration: r.duration(duration, "the duration of "+source.Quote(name))}}
	}
	r.Fail(yamljson.Unique(spelled.Fields))
	return r.modes(spelled, name)
}

// modes reads a map from machines to durations.
func (r *reader) modes(node *yamljson.Node, name string) []model.Mode {
	if len(node.Fields) == 0 {
		r.Failf(node.Line, "%s has no machine", source.Quote(name))
	}
	modes := make([]model.Mode, len(node.Fields))
	what := "the duration of " + source.Quote(name)
	for i, f := range node.Fields {
		modes[i] = model.Mode{Machine: r.Resource(f.Key, f.Line), Duration: r.duration(f.Value, what)}
	}
	return modes
}

// optionalDuration reads a duration that is 0 if it is missing.
func (r *reader) optionalDuration(node *yamljson.Node, what string) int {
	if node.Is(yamljson.Null) {
		return 0
	}
	return r.duration(node, what)
}

// dates reads the keys that a job has in common with an activity.
func (r *reader) dates(a *model.Activity, node *yamljson.Node, of string) {
	if release := node.Get("release"); !release.Is(yamljson.Null) {
		a.Release = r.instant(release, "the release date of "+of, draft.ParseRelease)
	}
	if due := node.Get("due"); !due.Is(yamljson.Null) {
		a.Due = new(r.instant(due, "the due date of "+of, (*model.Problem).ParseEnd))
	}
	if deadline := node.Get("deadline"); !deadline.Is(yamljson.Null) {
		a.EndBy = new(r.instant(deadline, "the deadline of "+of, (*model.Problem).ParseEnd))
	}
	if weight := node.Get("weight"); !weight.Is(yamljson.Null) {
		if f, ok := source.Number(weight.Text); ok && f != math.Trunc(f) {
			r.Failf(weight.Line, "the weight of %s is %s, which is not a whole number; multiply all weights by the same factor", of, weight.Text)
		}
		a.Weight = new(weight.Int(r, "the weight of "+of))
	}
}

func (r *reader) setupAndWait(a *model.Activity, node *yamljson.Node) {
	setup, wait := node.Get("setup"), node.Get("wait")
	switch {
	case setup.Is(yamljson.Map) || setup.Is(yamljson.List):
		r.Failf(setup.Line, "the setup of %s must be one number: %s", source.Quote(a.Name), noChangeovers)
	case wait.Is(yamljson.Map) || wait.Is(yamljson.List):
		r.Failf(wait.Line, "the wait of %s must be one number, the least wait: %s", source.Quote(a.Name), noGreatestWaits)
	}
	a.Setup = r.optionalDuration(setup, "the setup of "+source.Quote(a.Name))
	a.Wait = r.optionalDuration(wait, "the wait of "+source.Quote(a.Name))
	for m := range a.Modes {
		a.Modes[m].Duration += a.Setup
	}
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
func checkKeys(r yamljson.Reader, node *yamljson.Node, what string, keys ...string) {
	for _, f := range node.Fields {
		if why := unsupported[separators.Replace(strings.ToLower(f.Key))]; why != "" {
			r.Fail(source.Errorf(f.Line, "%s has the key %s, but %s", what, source.Quote(f.Key), why))
		}
	}
	node.Map(r, what, keys...)
}

func (r *reader) uses(index int, node *yamljson.Node) {
	a := &r.Activities[index]
	for _, f := range node.Map(r, "uses") {
		resource, ok := r.FindResource(f.Key)
		if !ok {
			names := make([]string, len(r.Resources))
			for i := range names {
				names[i] = r.Resources[i].Name
			}
			r.Failf(f.Line, "%s uses the unknown resource %s%s", source.Quote(a.Name), source.Quote(f.Key),
				cmp.Or(source.Suggest(f.Key, names), "; give its capacity under resources"))
			return
		}
		a.Uses = append(a.Uses, model.Demand{Resource: resource, Amount: f.Value.Int(r, "the demand for "+source.Quote(f.Key))})
	}
	r.Fail(draft.CheckNeeds(a, r.Lines[index]))
}
