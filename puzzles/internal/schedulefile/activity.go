package schedulefile

import (
	"cmp"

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
	if err := dates(&a, node, source.Quote(name)); err != nil {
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
		time, err := duration.Int("the duration of " + source.Quote(name))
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
		modes[i].Duration, err = f.Value.Int(what)
		if err != nil {
			return nil, err
		}
	}
	return modes, nil
}

func dates(a *model.Activity, node *tree.Node, of string) (err error) {
	if release := node.Get("release"); !release.Is(tree.Null) {
		a.Release, err = release.Int("the release date of " + of)
		if err != nil {
			return err
		}
	}
	if due := node.Get("due"); !due.Is(tree.Null) {
		a.Due = new(int)
		*a.Due, err = due.Int("the due date of " + of)
	}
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
