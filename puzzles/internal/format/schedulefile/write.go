package schedulefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Check refuses a valid problem that a puzzle file cannot hold as it is.
func Check(p *model.Problem) error {
	if len(p.Activities) == 0 {
		return errors.New("the puzzle has no jobs and no activities")
	}
	if err := cmp.Or(
		checkNames(p.Resources, "a resource", func(r model.Resource) string { return r.Name }),
		checkNames(p.Activities, "an activity", func(a model.Activity) string { return a.Name }),
		checkNames(p.Jobs, "a job", func(j model.Job) string { return j.Name }),
	); err != nil {
		return err
	}
	if len(p.Activities) > source.MaxActivities {
		return source.TooMany(0, "activities", source.MaxActivities)
	}
	for _, a := range p.Activities {
		if a.Label != source.Name(a.Label) {
			return fmt.Errorf("the label of %s has a control character, or a space at one end", source.Quote(a.Name))
		}
	}
	taken := make([]bool, len(p.Activities))
	for _, job := range p.Jobs {
		for k, a := range job.Steps {
			if taken[a] || k > 0 && !slices.Contains(p.Activities[a].After, job.Steps[k-1]) {
				return fmt.Errorf("the steps of job %s must each follow the one before, and be in no other job", source.Quote(job.Name))
			}
			taken[a] = true
		}
	}
	return nil
}

func checkNames[T any](items []T, what string, nameOf func(T) string) error {
	seen := make(map[string]bool, len(items))
	for _, item := range items {
		name := nameOf(item)
		if err := draft.CheckName(name, 0, what); err != nil {
			return err
		}
		if name != source.Name(name) {
			return fmt.Errorf("the name %s has a control character, or a space at one end", source.Quote(name))
		}
		if seen[name] {
			return fmt.Errorf("there is already %s %s", what, source.Quote(name))
		}
		seen[name] = true
	}
	return nil
}

type writer struct {
	*model.Problem
	previous map[int]int // the step before, in a job
}

// Write adds a problem that has passed [Check] to a puzzle file.
func Write(root *yamljson.Out, p *model.Problem) {
	w := writer{p, map[int]int{}}
	var steps []int
	for _, job := range p.Jobs {
		for k := 1; k < len(job.Steps); k++ {
			w.previous[job.Steps[k]] = job.Steps[k-1]
		}
		steps = append(steps, job.Steps...)
	}
	// Steps can stand in their jobs if they are one run at either end of the
	// activities. Otherwise jobs refer to activities, which keeps their order.
	first, inline := 0, len(steps) > 0
	for i, a := range steps {
		first = steps[0]
		inline = inline && a == first+i && (first == 0 || first+len(steps) == len(p.Activities))
	}
	activities := yamljson.Block()
	for a := range p.Activities {
		if !inline || a < first || a >= first+len(steps) {
			activities.Set(p.Activities[a].Name, w.long(yamljson.Flow(), a))
		}
	}
	if p.Objective.String() != model.Makespan.String() {
		root.Set("objective", yamljson.Text(p.Objective.String()))
	}
	w.clock(root)
	root.SetIfAny("resources", w.resources())
	if inline && first == 0 {
		root.SetIfAny("jobs", w.jobs(inline))
		root.SetIfAny("activities", activities)
	} else {
		root.SetIfAny("activities", activities)
		root.SetIfAny("jobs", w.jobs(inline))
	}
	if p.Preferences == model.Paper {
		root.Set("preferences", yamljson.Text("paper"))
	}
}

// resources lists those that need an entry, and all if that alone keeps their order.
func (w writer) resources() *yamljson.Out {
	machine := make([]bool, len(w.Resources))
	var mentioned []int
	for _, a := range w.Activities {
		for _, m := range a.Modes {
			if m.Machine != model.NoMachine && !machine[m.Machine] {
				machine[m.Machine], mentioned = true, append(mentioned, m.Machine)
			}
		}
	}
	listed := 0
	for i, r := range w.Resources {
		if !machine[i] || r.Capacity != 1 || slices.Contains(stepKeys, r.Name) || w.breaks(i) != nil {
			listed = i + 1
		}
	}
	var implied []model.Resource
	for _, i := range mentioned {
		if i >= listed {
			implied = append(implied, w.Resources[i])
		}
	}
	draft.Numbered(implied)
	if !slices.Equal(implied, w.Resources[listed:]) {
		listed = len(w.Resources)
	}
	out := yamljson.Flow()
	if len(w.Breaks) > 0 {
		out = yamljson.Block()
	}
	for i, r := range w.Resources[:listed] {
		entry := yamljson.Int(r.Capacity)
		if breaks := w.breaks(i); breaks != nil {
			entry = yamljson.Flow().Set("capacity", entry).Set("breaks", breaks)
		}
		out.Set(r.Name, entry)
	}
	return out
}

// breaks is nil for a resource that has none.
func (w writer) breaks(resource int) *yamljson.Out {
	var list *yamljson.Out
	for _, b := range w.Breaks {
		if b.Resource != resource {
			continue
		}
		out := yamljson.Flow().Set("from", w.start(b.From)).Set("to", w.end(b.To))
		w.setTime(out, "every", b.Every)
		if b.Capacity > 0 {
			out.Set("capacity", yamljson.Int(b.Capacity))
		}
		list = cmp.Or(list, yamljson.FlowList()).Add(out)
	}
	return list
}

func (w writer) time(t int) *yamljson.Out { return yamljson.Number(w.FormatTime(t)) }

// setTime adds a time unless it is 0.
func (w writer) setTime(out *yamljson.Out, key string, t int) {
	if t != 0 {
		out.Set(key, w.time(t))
	}
}

func (w writer) jobs(inline bool) *yamljson.Out {
	jobs := yamljson.Block()
	for _, job := range w.Jobs {
		oneLine := yamljson.FlowList()
		lines := yamljson.BlockList()
		short := true
		for k, a := range job.Steps {
			step := yamljson.Text(w.Activities[a].Name)
			if inline {
				var plain bool
				step, plain = w.step(a, draft.StepName(job.Name, k))
				short = short && plain
			}
			oneLine.Add(step)
			lines.Add(step)
		}
		if short {
			lines = oneLine
		}
		jobs.SetIfAny(job.Name, lines)
	}
	return jobs
}

// step writes the short form, unless the step needs the long one.
func (w writer) step(index int, usualName string) (out *yamljson.Out, short bool) {
	a := &w.Activities[index]
	out = yamljson.Flow()
	if a.Name != usualName {
		out.Set("name", yamljson.Text(a.Name))
	}
	w.long(out, index)
	switch {
	case a.Modes[0].Machine != model.NoMachine && len(out.Content) == 2:
		return w.machines(a), true
	case a.Modes[0].Machine == model.NoMachine && len(a.Uses) == 0:
		out.Set("uses", yamljson.Flow()) // without it, "duration" would be a machine
	}
	return out, false
}

func (w writer) machines(a *model.Activity) *yamljson.Out {
	out := yamljson.Flow()
	for _, m := range a.Modes {
		out.Set(w.Resources[m.Machine].Name, w.time(m.Duration-a.Setup))
	}
	return out
}

func (w writer) long(out *yamljson.Out, index int) *yamljson.Out {
	a := &w.Activities[index]
	out.SetIfAny("label", yamljson.Text(a.Label))
	if a.Modes[0].Machine == model.NoMachine {
		out.Set("duration", w.time(a.Modes[0].Duration-a.Setup))
	} else {
		out.Set("machines", w.machines(a))
	}
	uses, after := yamljson.Flow(), yamljson.FlowList()
	for _, use := range a.Uses {
		uses.Set(w.Resources[use.Resource].Name, yamljson.Int(use.Amount))
	}
	for _, before := range a.After {
		if previous, ok := w.previous[index]; !ok || before != previous {
			after.Add(yamljson.Text(w.Activities[before].Name))
		}
	}
	out.SetIfAny("uses", uses)
	out.SetIfAny("after", after)
	w.setTime(out, "setup", a.Setup)
	w.setTime(out, "wait", a.Wait)
	if a.Release != 0 {
		out.Set("release", w.start(a.Release))
	}
	if a.Due != nil {
		out.Set("due", w.end(*a.Due))
	}
	if a.EndBy != nil {
		out.Set("deadline", w.end(*a.EndBy))
	}
	if a.Weight != nil {
		out.Set("weight", yamljson.Int(*a.Weight))
	}
	return out
}
