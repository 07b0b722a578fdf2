package table

import (
	"cmp"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A demandColumn holds the amounts of one resource.
type demandColumn struct{ column, resource int }

// declare adds a resource with a capacity, which must agree with any given before.
func (t *table) declare(c capacity) (int, error) {
	r, known := t.FindResource(c.name)
	if known && r < len(t.ResourceLines) && t.Resources[r].Capacity != c.amount {
		return 0, source.Errorf(c.line, "%s has the capacity %d here but %d on line %d",
			source.Quote(c.name), c.amount, t.Resources[r].Capacity, t.ResourceLines[r])
	}
	r, err := t.Resource(c.name, c.line)
	if err == nil && !known {
		t.Resources[r].Capacity, t.ResourceLines = c.amount, append(t.ResourceLines, c.line)
	}
	return r, err
}

// isDeclared reports whether a resource has been given a capacity.
func (t *table) isDeclared(name string) bool {
	r, known := t.FindResource(name)
	return known && r < len(t.ResourceLines)
}

// settleResources looks at the data under headings such as "resources", and finds the columns of units.
func (t *table) settleResources() {
	for i, c := range t.columns {
		unnamed := c.Role == role.Unknown || c.Role == role.Amount
		switch {
		case c.Told:
		case t.isDeclared(c.Text) && (unnamed || c.Role == role.Resource || c.Role == role.Ignore || c.Role == role.Machine && c.Counter != ""):
			t.columns[i].Role, t.columns[i].Name = role.Demand, c.Text
		case unnamed && holds(t.body, i, isUnit) && (strings.Contains(c.Key, "unit") || !holds(t.body, i, func(cell string) bool { return len(cell) == 1 })):
			t.columns[i].Role = role.Unit
		}
	}
	t.index()
	// "Resources: 3" is an amount, "Demand: crew 2" is a list of resources, and
	// a resource with no amounts is what others call a machine.
	resource, amount := t.at[role.Resource], t.at[role.Amount]
	switch {
	case amount >= 0 && resource < 0 && !holds(t.body, amount, source.IsNumber) && t.matters(amount) > 0:
		t.assign(amount, role.Resource)
	case amount >= 0 || resource < 0:
	case !t.has(role.Machine) && t.has(role.Job) && !t.linked() && source.Key(t.columns[resource].Name) == "resource":
		t.assign(resource, role.Machine)
	default:
		for _, i := range t.all(role.Resource) {
			if holds(t.body, i, source.IsNumber) && t.matters(i) > 0 {
				t.assign(i, role.Amount)
			}
		}
	}
	if t.has(role.Capacity) && t.has(role.Amount) && !t.has(role.Resource) {
		t.columns[t.at[role.Amount]].Capacity = int(amountOf(cmp.Or(cellsOf(t.body, t.at[role.Capacity])...)))
		t.assign(t.at[role.Amount], role.Demand)
	}
}

// declareDemands declares the resources that columns name, with their capacities.
func (t *table) declareDemands() error {
	if err := t.capacityColumn(); err != nil {
		return err
	}
	t.lists = t.all(role.Resource)
	for _, i := range t.all(role.Demand) {
		c := t.columns[i]
		r, _ := t.FindResource(c.Name)
		if c.Capacity >= 0 {
			var err error
			r, err = t.declare(capacity{c.Name, c.Capacity, t.head.Line})
			if err != nil {
				return err
			}
		}
		t.demands = append(t.demands, demandColumn{i, r})
	}
	return nil
}

// capacityColumn reads capacities that stand beside a resource, an amount or a machine.
func (t *table) capacityColumn() error {
	for _, r := range t.body {
		cell := t.cell(r, role.Capacity)
		if isNothing(cell) {
			continue
		}
		name := t.prefixed("M", t.nameIn(r, role.Machine))
		if t.has(role.Resource) {
			name = t.nameIn(r, role.Resource)
		} else if t.has(role.Demand) && !t.has(role.Machine) {
			name = t.of(role.Demand).Name
		}
		if name == "" {
			return source.Errorf(r.Line, "the row has a capacity but no resource")
		}
		size, err := t.number(cell, r.Line, "the capacity of "+source.Quote(name))
		if err == nil {
			_, err = t.declare(capacity{name, size, r.Line})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// uses reads the demands of a row.
func (t *table) uses(r Row) ([]model.Demand, error) {
	var uses []model.Demand
	for _, d := range t.demands {
		if cell := r.cell(d.column); !isNothing(cell) {
			n, err := t.number(cell, r.Line, "the demand for "+source.Quote(t.Resources[d.resource].Name))
			if err != nil {
				return nil, err
			}
			if n > 0 {
				uses = append(uses, model.Demand{Resource: d.resource, Amount: n})
			}
		}
	}
	var listed []string
	for _, i := range t.lists {
		if !isNothing(r.cell(i)) {
			listed = append(listed, strings.FieldsFunc(strings.Trim(tidy(r.cell(i)), "{}"), func(c rune) bool { return strings.ContainsRune(",;+|&", c) })...)
		}
	}
	for _, item := range listed {
		name, count := t.splitDemand(strings.TrimSpace(item))
		n, err := t.number(cmp.Or(count, t.cell(r, role.Amount), "1"), r.Line, "the demand for "+source.Quote(name))
		if err != nil {
			return nil, err
		}
		index, err := t.Resource(name, r.Line)
		if err != nil {
			return nil, err
		}
		if index >= len(t.ResourceLines) {
			if n > 1 {
				return nil, source.Errorf(r.Line, "the capacity of %s is not given; add a column named \"capacity\", "+
					`or a list under the headings "resource" and "capacity"`, source.Quote(name))
			}
			t.Warn(0, "resources with no capacity given are taken to have a capacity of 1")
		}
		if n > 0 {
			uses = append(uses, model.Demand{Resource: index, Amount: n})
		}
		if err := draft.CheckNeeds(&model.Activity{Uses: uses}, r.Line); err != nil {
			return nil, err
		}
	}
	return uses, nil
}

// splitDemand takes "crew: 2", "crew=2", "crew (2)" or "crew[2]" apart, and
// "crew 2" or "2 crew" if crew has a capacity.
func (t *table) splitDemand(item string) (name, count string) {
	if _, known := t.FindResource(item); known {
		return item, ""
	}
	if at := strings.LastIndexAny(item, ":=([*×"); at > 0 {
		count = strings.Trim(item[at:], ":=([*× )]")
		if _, ok := source.Number(strings.TrimSuffix(count, "%")); ok {
			return strings.Trim(item[:at], ` "'`), count
		}
	}
	first, rest, _ := strings.Cut(item, " ")
	if _, known := t.FindResource(rest); known && isDigits(first) {
		return rest, first
	}
	if _, known := t.FindResource(first); known && isDigits(rest) {
		return first, rest
	}
	return item, ""
}
