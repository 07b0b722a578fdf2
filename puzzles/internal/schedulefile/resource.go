package schedulefile

import (
	"cmp"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func (r *reader) resources(node *tree.Node) error {
	fields, err := node.Map("resources")
	if err != nil {
		return err
	}
	for _, f := range fields {
		if err := r.resource(f); err != nil {
			return err
		}
		r.ResourceLines = append(r.ResourceLines, f.Line)
	}
	r.declared = len(fields)
	return nil
}

// resource reads a capacity, or a map with the capacity and breaks.
func (r *reader) resource(f tree.Field) error {
	index, err := r.Resource(f.Key, f.Line)
	if err != nil {
		return err
	}
	name, capacity := source.Quote(f.Key), f.Value
	if f.Value.Is(tree.Map) {
		if err := cmp.Or(checkKeys(f.Value, "resource "+name, "capacity", "breaks"), r.breaks(index, f.Value.Get("breaks"))); err != nil {
			return err
		}
		capacity = f.Value.Get("capacity")
		if capacity == nil {
			return nil
		}
	}
	r.Resources[index].Capacity, err = capacity.Int("the capacity of " + name)
	return err
}

func (r *reader) breaks(resource int, node *tree.Node) error {
	name := source.Quote(r.Resources[resource].Name)
	items, err := node.List("the breaks of " + name)
	if err != nil {
		return err
	}
	what := "a break of " + name
	for _, item := range items {
		if err := checkKeys(item, what, "from", "to", "every", "capacity"); err != nil {
			return err
		}
		if item.Get("from").Is(tree.Null) || item.Get("to").Is(tree.Null) {
			return source.Errorf(item.Line, "%s needs from and to, as in {from: 8, to: 24, every: 24}", what)
		}
		if len(r.Breaks) == maxBreaks {
			return source.TooMany(item.Line, "breaks", maxBreaks)
		}
		b := model.Break{Resource: resource}
		var errCapacity error
		if capacity := item.Get("capacity"); !capacity.Is(tree.Null) {
			b.Capacity, errCapacity = capacity.Int("the capacity in " + what)
		}
		if err := cmp.Or(
			r.optionalTime(&b.From, item.Get("from"), "the start of "+what),
			r.optionalTime(&b.To, item.Get("to"), "the end of "+what),
			r.optionalTime(&b.Every, item.Get("every"), "the period of "+what),
			errCapacity,
		); err != nil {
			return err
		}
		if b.Every == 0 && !item.Get("every").Is(tree.Null) {
			return source.Errorf(item.Line, "%s cannot repeat every 0; leave every out for a break that comes once", what)
		}
		r.Breaks = append(r.Breaks, b)
	}
	return nil
}

const maxBreaks = 2000
