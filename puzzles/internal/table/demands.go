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

// settleResources looks at the data under headings such as "resources", and finds the columns of units.
func (t *table) settleResources() {
	for i, c := range t.columns {
		unnamed := c.Role == role.Unknown || c.Role == role.Amount
		switch {
		case c.Told:
		case t.IsDeclared(c.Text) && (unnamed || c.Role == role.Resource || c.Role == role.Ignore || c.Role == role.Machine && c.Counter != ""):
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
func (t *table) declareDemands() {
	t.capacityColumn()
	t.lists = t.all(role.Resource)
	for _, i := range t.all(role.Demand) {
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
		n := t.number(cmp.Or(count, t.cell(r, role.Amount), "1"), r.Line, "the demand for "+source.Quote(name))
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
