package table

import (
	"cmp"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A demandColumn holds the amounts of one resource.
type demandColumn struct{ column, resource int }

// declare adds a resource with a capacity, which must agree with any given before.
func (t *table) declare(c capacity) int {
	r, known := t.FindResource(c.name)
	if !known {
		r = t.Resource(c.name, c.line)
		t.Resources[r].Capacity, t.ResourceLines = c.amount, append(t.ResourceLines, c.line)
	} else if t.Resources[r].Capacity != c.amount {
		t.Failf(c.line, "%s has the capacity %d here but %d on line %d", source.Quote(c.name), c.amount, t.Resources[r].Capacity, t.ResourceLines[r])
	}
	return r
}

// findResources looks at the data under headings such as "resources", and finds the columns of units.
func (t *table) findResources() {
	for i, c := range t.columns {
		unnamed := c.Role == columns.Unknown || c.Role == columns.Amount
		switch {
		case c.Told:
		case t.IsDeclared(c.Text) && (unnamed || c.Role == columns.Resource || c.Role == columns.Ignore || c.Role == columns.Machine && c.Counter != ""):
			t.columns[i].Role, t.columns[i].Name = columns.Demand, c.Text
		case unnamed && holds(t.body, i, isUnit) && (strings.Contains(c.Key, "unit") || !holds(t.body, i, func(cell string) bool { return len(cell) == 1 })):
			t.columns[i].Role = columns.Unit
		}
	}
	t.index()
	// "Resources: 3" is an amount, "Demand: crew 2" is a list of resources, and
	// a resource with no amounts is what others call a machine.
	resource, amount := t.at[columns.Resource], t.at[columns.Amount]
	switch {
	case amount >= 0 && resource < 0 && !holds(t.body, amount, source.IsNumber) && t.matters(amount) > 0:
		t.assign(amount, columns.Resource)
	case amount >= 0 || resource < 0:
	case !t.has(columns.Machine) && t.has(columns.Job) && !t.linked() && source.Key(t.columns[resource].Name) == "resource":
		t.assign(resource, columns.Machine)
	default:
		for _, i := range t.all(columns.Resource) {
			if holds(t.body, i, source.IsNumber) && t.matters(i) > 0 {
				t.assign(i, columns.Amount)
			}
		}
	}
	if t.has(columns.Capacity) && t.has(columns.Amount) && !t.has(columns.Resource) {
		t.columns[t.at[columns.Amount]].Capacity = int(amountOf(cmp.Or(cellsOf(t.body, t.at[columns.Capacity])...)))
		t.assign(t.at[columns.Amount], columns.Demand)
	}
}

// declareDemands declares the resources that columns name, with their capacities.
func (t *table) declareDemands() {
	t.capacityColumn()
	t.lists = t.all(columns.Resource)
	for _, i := range t.all(columns.Demand) {
		c := t.columns[i]
		r, _ := t.FindResource(c.Name)
		if c.Capacity >= 0 {
			r = t.declare(capacity{c.Name, c.Capacity, t.head.Line})
		}
		t.demands = append(t.demands, demandColumn{i, r})
	}
}

// capacityColumn reads capacities that stand beside a resource, an amount or a machine.
func (t *table) capacityColumn() {
	for _, r := range t.body {
		cell := t.cell(r, columns.Capacity)
		if isNothing(cell) {
			continue
		}
		name := t.prefixed("M", t.nameIn(r, columns.Machine))
		if t.has(columns.Resource) {
			name = t.nameIn(r, columns.Resource)
		} else if t.has(columns.Demand) && !t.has(columns.Machine) {
			name = t.of(columns.Demand).Name
		}
		if name == "" {
			t.Failf(r.Line, "the row has a capacity but no resource")
		}
		t.declare(t.capacity(name, cell, r.Line))
	}
}

// uses reads the demands of a row.
func (t *table) uses(r Row) (uses []model.Demand) {
	add := func(resource, amount int) {
		if amount > 0 {
			uses = append(uses, model.Demand{Resource: resource, Amount: amount})
		}
	}
	for _, d := range t.demands {
		if cell := r.cell(d.column); !isNothing(cell) {
			add(d.resource, t.number(cell, r.Line, "the demand for "+source.Quote(t.Resources[d.resource].Name)))
		}
	}
	var listed []string
	for _, i := range t.lists {
		if !isNothing(r.cell(i)) {
			listed = append(listed, source.Split(strings.Trim(tidy(r.cell(i)), "{}"), ",;+|&")...)
		}
	}
	for _, item := range listed {
		name, count := t.splitDemand(strings.TrimSpace(item))
		n := t.number(cmp.Or(count, t.cell(r, columns.Amount), "1"), r.Line, "the demand for "+source.Quote(name))
		add(t.Resource(name, r.Line), n)
		if !t.IsDeclared(name) {
			if n > 1 {
				t.Failf(r.Line, "the capacity of %s is not given; add a column named \"capacity\", "+
					`or a list under the headings "resource" and "capacity"`, source.Quote(name))
			}
			t.Warn(0, "resources with no capacity given are taken to have a capacity of 1")
		}
		t.Fail(draft.CheckNeeds(&model.Activity{Uses: uses}, r.Line))
	}
	return uses
}

// splitDemand takes "crew: 2", "crew=2", "crew (2)" or "crew[2]" apart, and
// "crew 2" or "2 crew" if crew has a capacity.
func (t *table) splitDemand(item string) (name, count string) {
	if _, known := t.FindResource(item); known {
		return item, ""
	}
	if at := strings.LastIndexAny(item, ":=([*×"); at > 0 {
		count = strings.Trim(item[at:], ":=([*× )]")
		if source.IsNumber(strings.TrimSuffix(count, "%")) {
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
