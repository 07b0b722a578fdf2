package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A capacity is the size of a resource.
type capacity struct {
	name         string
	amount, line int
}

// attach accounts for another block: it says more about the table's jobs or
// machines, or is harmless, or is a question.
func (t *table) attach(b *block) {
	kind, name := "the sheet", b.name()
	if b.Name == "" || b.Sheet == t.Sheet {
		kind, name = "the table at", rowName(b.head)
	}
	if t.options.Ignores(name) || len(b.rows) == 0 {
		return
	}
	for _, warning := range b.Warnings {
		t.Warn(0, "%s", warning)
	}
	for i, c := range b.columns {
		if c.Role == columns.Unknown && slices.Contains(b.Read, b.left+i) {
			b.assign(i, columns.Ignore) // it counts through the formulas
		}
	}
	owner := cmp.Or(t.at[columns.Job]+1, t.at[columns.Activity]+1, t.at[columns.ID]+1) - 1
	key, hits := b.keyColumn(cellsOf(t.body, owner))
	machines := slices.Clone(t.head.Cells)
	for _, column := range t.all(columns.Machine, columns.Resource) {
		machines = append(machines, cellsOf(t.body, column)...)
	}
	machineKey, machineHits := b.keyColumn(machines)
	headed := len(b.head.filled()) > 0 && columns.Unsupported(name) == ""
	isProse := func(cell string) bool { return !strings.ContainsAny(cell, "0123456789") && !soundsBinding(cell) }
	wordsAlone := hits+machineHits == 0 && !b.Fixed && !b.linked() && columns.Unsupported(name) == "" &&
		every(b.rows, func(r Row) bool { return every(r.Cells, isProse) })
	switch {
	case b.Read != nil && b.Sheet != t.Sheet && !b.isList() && (b.isNotes() || !headed || hits+machineHits == 0):
		t.Warn(0, "%s %s counts only through the formulas that read it", kind, source.Quote(name))
	case wordsAlone, b.isNotes() && !b.isList():
		t.Warn(0, "%s %s is not used", kind, source.Quote(name))
	case b.Fixed, headed && (b.isList() || machineHits > 0 && (machineHits > hits || b.has(columns.Machine)) && !b.has(columns.Job)):
		t.readList(b, machineKey)
	case headed && hits > 0 && hits == len(b.rows):
		t.joinColumns(b, key, owner)
	case len(b.head.filled()) == 0:
		t.Fail(columns.Ask(b.rows[0].Line, kind, columns.Part{Name: name, Cells: b.rows[0].filled()}))
	default:
		t.Fail(columns.Ask(b.head.Line, kind, columns.Part{Name: name, Cells: b.head.filled()}))
	}
}

// keyColumn returns the column with the most of some names, and how many it has.
func (b *block) keyColumn(names []string) (column, hits int) {
	known := map[string]bool{}
	for _, name := range names {
		known[tidy(name)] = name != ""
	}
	candidates := b.all(columns.Machine, columns.Resource, columns.Job, columns.ID, columns.Activity)
	if len(candidates) == 0 && len(b.columns) > 0 {
		candidates = []int{max(0, b.at[columns.Successors])} // a list of links has no other names
	}
	for i, candidate := range candidates {
		n := len(slices.DeleteFunc(cellsOf(b.rows, candidate), func(cell string) bool { return !known[tidy(cell)] }))
		if i == 0 || n > hits {
			column, hits = candidate, n
		}
	}
	return column, hits
}

// readList reads a list of machines or resources.
func (t *table) readList(b *block, key int) {
	list := &table{block: b, header: b.clone(), Draft: t.Draft, body: b.rows, open: map[int]columns.Part{}}
	sizes := list.where(func(i int, c columns.Heading) bool {
		counted := c.Role == columns.Capacity || c.Role == columns.Quantity || c.Role == columns.Amount ||
			c.CountsMachines() && holds(b.rows, i, source.IsNumber)
		return i != key && counted && (c.Unit == "" || c.Told)
	})
	size := -1
	if len(sizes) > 0 {
		size = slices.MinFunc(sizes, func(i, j int) int { return cmp.Compare(list.columns[i].Rank, list.columns[j].Rank) })
	}
	for i, c := range list.columns {
		named := c.Role == columns.ID || c.Role == columns.Activity || c.Role == columns.Machine || c.Role == columns.Resource
		switch {
		case i == key:
			list.columns[i].Role = columns.Machine
		case i == size:
			list.columns[i].Role = columns.Capacity
		case c.Key == "renewable" && holds(b.rows, i, func(cell string) bool { return cell == "true" }):
		case c.Key == "renewable" && !c.Told:
			t.Fail(source.Unsupported(b.head.Line, "non-renewable resources"))
		case !named && c.Role != columns.Ignore && list.matters(i) > 0 && !isLoad(t, columnOf(list, key), i):
			list.open[i] = columns.Part{}
		}
	}
	leaveOutWords(list)
	if len(list.open) > 0 {
		list.ask("", columns.Machine, columns.Capacity, columns.Ignore)
	}
	for _, r := range b.rows {
		if size < 0 || isSum(r.cell(key)) || b.Fixed && r.cell(size) == "" || len(r.filled()) == 1 && r.cell(key) == "" {
			continue
		}
		name := tidy(r.cell(key))
		if t.has(columns.Machine) && b.Numbered {
			name = t.prefixed("M", name)
		}
		t.capacities = append(t.capacities, t.capacity(name, r.cell(size), r.Line))
	}
}

// isLoad reports whether a column of a list only adds up the work that the table gives to each name.
func isLoad(t *table, names column, at int) bool {
	work := map[string]float64{}
	for _, i := range t.all(columns.Machine, columns.Resource) {
		for _, r := range t.body {
			for _, name := range splitList(r.cell(i), ",;") {
				work[name] += amountOf(t.cell(r, columns.Duration))
			}
		}
	}
	// Small counts of machines may equal the work by chance.
	loads := columnOf(names.t, at).cells
	return len(loads) > 1 && slices.ContainsFunc(loads, func(load string) bool { return amountOf(load) > 3 }) &&
		slices.EqualFunc(names.cells, loads, func(name, load string) bool { return isTime(load) && amountOf(load) == work[name] })
}

func (t *table) capacity(name, cell string, line int) capacity {
	return capacity{name, t.number(cell, line, "the capacity of "+source.Quote(name)), line}
}

// joinColumns adds the columns of a block to the rows with the same name in the
// column owner. They are then accounted for as any others.
func (t *table) joinColumns(b *block, key, owner int) {
	added := b.where(func(i int, _ columns.Heading) bool { return i != key })
	byName := map[string][]string{}
	for _, r := range b.rows {
		name := tidy(r.cell(key))
		if byName[name] == nil {
			byName[name] = make([]string, len(added))
		}
		for k, column := range added {
			// Several rows for one name make a list, as of predecessors.
			if before := byName[name][k]; before == "" {
				byName[name][k] = r.cell(column)
			} else if r.cell(column) != "" {
				byName[name][k] = before + "; " + r.cell(column)
			}
		}
	}
	name := ""
	for i, r := range t.body {
		name = cmp.Or(tidy(r.cell(owner)), name)
		cells := make([]string, len(t.columns))
		copy(cells, r.Cells)
		t.body[i].Cells = slices.Concat(cells, byName[name])
	}
	for _, column := range added {
		t.columns = append(t.columns, b.columns[column])
	}
	t.index()
}

func rowName(r Row) string { return fmt.Sprintf("row %d", r.Line) }
