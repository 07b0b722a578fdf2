package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A demandColumn holds the amounts of one resource.
type demandColumn struct{ column, resource int }

func isCapacityHeading(cells []string) bool {
	if len(cells) != 2 || understand(cells[1]).role != capacity {
		return false
	}
	first := understand(cells[0]).role
	return first == resource || first == machine || first == label
}

func (t *table) addCapacity(name, cell string, line int) error {
	amount, err := t.number(cell, line, "the capacity of "+source.Quote(name))
	t.Capacities = append(t.Capacities, Capacity{tidy(name), amount, line})
	return err
}

// capacityRow reads a row that has a capacity under each demand.
func (t *table) capacityRow(r Row) error {
	for i, cell := range r.Cells {
		if meanings()[source.Key(cell)].role == capacity || isNothing(cell) {
			continue
		}
		if i >= len(t.columns) || t.columns[i].heading == "" || t.columns[i].role != unknown && i != t.at[amount] && i != t.at[resource] {
			return source.Errorf(r.Line, "the capacity %s is not in the column of a resource", source.Quote(cell))
		}
		if err := t.addCapacity(t.columns[i].heading, cell, r.Line); err != nil {
			return err
		}
	}
	return nil
}

// declare adds a resource with a capacity, which must agree with any given before.
func (t *table) declare(c Capacity) (int, error) {
	r, known := t.FindResource(c.Name)
	if known && r < len(t.ResourceLines) && t.Resources[r].Capacity != c.Amount {
		return 0, source.Errorf(c.Line, "%s has the capacity %d here but %d on line %d",
			source.Quote(c.Name), c.Amount, t.Resources[r].Capacity, t.ResourceLines[r])
	}
	r, err := t.Resource(c.Name, c.Line)
	if err == nil && !known {
		t.Resources[r].Capacity, t.ResourceLines = c.Amount, append(t.ResourceLines, c.Line)
	}
	return r, err
}

// numeric reports whether a column holds numbers only, and one above zero.
func (t *table) numeric(column int) bool {
	positive := false
	for _, r := range t.body {
		if cell := r.cell(column); !isNothing(cell) {
			n, ok := source.Number(cell)
			if positive = positive || n > 0; !ok {
				return false
			}
		}
	}
	return positive
}

// matters returns the line of a column's first value other than a neutral one, or 0.
func (t *table) matters(column int, neutral float64) int {
	for _, r := range t.body {
		cell := r.cell(column)
		if n, ok := source.Number(cell); !isNothing(cell) && (!ok || n != neutral) && !strings.EqualFold(cell, "false") {
			return r.Line
		}
	}
	return 0
}

// resources declares the resources with capacities, and settles what each column is for.
func (t *table) resources() error {
	for _, c := range t.Capacities {
		if _, err := t.declare(c); err != nil {
			return err
		}
	}
	// "Resources: 3" is an amount, "Demand: crew 2" is a list of resources, and
	// a resource with no amounts is what others call a machine.
	h := t.header
	_, listed := t.FindResource(h.heading(resource))
	switch {
	case h.has(resource) && !h.has(amount) && (listed || h.has(machine) && t.numeric(h.at[resource])):
		h.at[amount], h.at[resource] = h.at[resource], -1
	case h.has(resource) && !h.has(amount) && !h.has(machine) && h.has(job) && !h.linked() && understand(h.heading(resource)).rank == 0:
		h.at[machine], h.at[resource] = h.at[resource], -1
	case h.has(resource) && !h.has(amount) && t.numeric(h.at[resource]):
		h.at[amount], h.at[resource] = h.at[resource], -1
	case h.has(amount) && !h.has(resource) && !t.numeric(h.at[amount]) && t.matters(h.at[amount], 0) > 0:
		h.at[resource], h.at[amount] = h.at[amount], -1
	}
	if err := t.capacityColumn(); err != nil {
		return err
	}
	var unused []string
	for i, c := range h.columns {
		if slices.Contains(h.at[:], i) && (i != h.at[amount] || h.has(resource)) || c.heading == "" {
			continue
		}
		used, err := t.extraColumn(i, c)
		if err != nil {
			return err
		}
		if !used && (c.role != remark || h.loneDate(c)) && t.matters(i, 0) > 0 && len(unused) < 8 {
			unused = append(unused, source.Quote(c.heading))
		}
	}
	if len(unused) > 0 {
		t.Warn(0, "columns that are not used: %s", strings.Join(unused, ", "))
	}
	return nil
}

// loneDate reports a start with no end, or an end with no start. The two together
// are an old schedule, but one alone may be meant as a release or a due date.
func (h *header) loneDate(c column) bool {
	isDate := func(c column) bool {
		return c.role == remark && slices.ContainsFunc([]string{"start", "end", "finish"}, func(word string) bool { return strings.HasPrefix(c.key, word) })
	}
	return isDate(c) && !slices.ContainsFunc(h.columns, func(other column) bool { return other.key != c.key && isDate(other) })
}

func (h *header) heading(of role) string {
	if !h.has(of) {
		return ""
	}
	return h.columns[h.at[of]].heading
}

// linked reports whether the table spells its precedences out.
func (h *header) linked() bool { return h.has(predecessors) || h.has(successors) }

// capacityColumn reads capacities that stand beside a resource, an amount or a machine.
func (t *table) capacityColumn() error {
	for _, r := range t.body {
		cell := t.cell(r, capacity)
		if isNothing(cell) {
			continue
		}
		name := t.name(r, machine)
		if t.has(resource) {
			name = t.name(r, resource)
		} else if t.has(amount) {
			name = t.heading(amount)
		}
		if name == "" {
			return source.Errorf(r.Line, "the row has a capacity but no resource")
		}
		size, err := t.number(cell, r.Line, "the capacity of "+source.Quote(name))
		if err == nil {
			_, err = t.declare(Capacity{name, size, r.Line})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// extraColumn takes a column with no role as demands, refuses it, or passes it over.
func (t *table) extraColumn(i int, c column) (used bool, err error) {
	if kind := source.OutOfScope(c.heading); kind != "" {
		neutral := 0.0
		if (strings.Contains(c.key, "mode") || c.key == "outlinelevel") && len(t.body) > 0 {
			neutral, _ = source.Number(t.body[0].cell(i))
			neutral = min(neutral, 1)
		}
		if line := t.matters(i, neutral); line > 0 {
			return false, source.Unsupported(line, kind+" (column "+source.Quote(c.heading)+")")
		}
		return true, nil
	}
	name, size, sized := ownCapacity(c.heading)
	r, declared := t.FindResource(name)
	switch {
	case sized:
		r, err = t.declare(Capacity{name, size, t.line})
	case declared:
	case t.matters(i, 0) == 0:
		return true, nil
	case source.Constrains(c.heading):
		return false, source.Errorf(t.line, "the column %s sounds like a constraint but is not understood; "+
			`head it "release", "due" or "predecessors", or remove it`, source.Quote(c.heading))
	case t.numeric(i) && t.likeDemands(i, c):
		return false, source.Errorf(t.line, "the column %s looks like demands for a resource, but its capacity is not given; "+
			`head it %s, or add a row named "capacity", or remove the column`, source.Quote(c.heading), source.Quote(c.heading+" (3)"))
	default:
		return false, nil
	}
	t.demands = append(t.demands, demandColumn{i, r})
	return true, err
}

// likeDemands judges a column of numbers by its heading. Any heading may name a
// resource, but only in a table that has no other.
func (t *table) likeDemands(i int, c column) bool {
	switch {
	case i == t.at[amount]:
		return !t.has(machine) || c.key != "amount" && c.key != "units" // of a product, in a shop
	case pattern().demand.MatchString(c.key):
		return true
	}
	return c.role == unknown && !t.has(machine) && !t.has(resource) && !isBookkeeping(c.key)
}

// isBookkeeping recognises the numbers that planners keep beside a project, which are no demands.
func isBookkeeping(key string) bool {
	return slices.ContainsFunc(strings.Fields("weight priority cost budget start finish slack float complete progress duration crash"),
		func(part string) bool { return strings.Contains(key, part) })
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
	list := t.name(r, resource)
	if isNothing(list) {
		return uses, nil
	}
	for entry := range strings.FieldsFuncSeq(strings.Trim(list, "{}"), func(c rune) bool { return strings.ContainsRune(",;+|&", c) }) {
		name, count := t.splitDemand(strings.TrimSpace(entry))
		n, err := t.number(cmp.Or(count, t.cell(r, amount), "1"), r.Line, "the demand for "+source.Quote(name))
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
func (t *table) splitDemand(entry string) (name, count string) {
	if _, known := t.FindResource(entry); known {
		return entry, ""
	}
	if at := strings.LastIndexAny(entry, ":=([*×"); at > 0 {
		count = strings.Trim(entry[at:], ":=([*× )]")
		if _, ok := source.Number(strings.TrimSuffix(count, "%")); ok {
			return strings.Trim(entry[:at], ` "'`), count
		}
	}
	first, rest, _ := strings.Cut(entry, " ")
	if _, known := t.FindResource(rest); known && isDigits(first) {
		return rest, first
	}
	if _, known := t.FindResource(first); known && isDigits(rest) {
		return first, rest
	}
	return entry, ""
}
