package table

import (
	"slices"
	"strings"
	"sync"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// An entry is one time that a row gives, with its machine or machines. A plain
// table has one in each row, and a matrix one in each cell.
type entry struct {
	Row
	machines []string // none if it needs no machine
	time     string
	unit     string // of its column
	// alternative says that it is another way to do the work of the entry before.
	alternative bool
}

// findLayout finds out where the rows have their machines and times. It leaves entriesOf nil if they have none.
func (t *table) findLayout() {
	t.findLists()
	t.findRoutes()
	if t.entriesOf != nil {
		return
	}
	t.findMatrix()
	switch {
	case t.has(columns.Route):
		t.entriesOf = t.routeEntries
	case t.has(columns.Stage) || t.has(columns.Alternative):
		t.entriesOf = t.matrixEntries(t.all(columns.Stage, columns.Alternative))
	case t.isPaired():
		t.paired = true
		t.entriesOf = t.pairEntries(t.all(columns.Machine), t.all(columns.Duration))
	case t.has(columns.Duration), t.has(columns.Start) && holds(t.body, t.at[columns.Start], source.IsNumber) && holds(t.body, t.at[columns.End], source.IsNumber):
		t.entriesOf = t.plainEntries()
	}
}

func (t *table) plainEntries() func(Row) []entry {
	// The column of machines may be settled only later, as when it is headed "resource".
	machines := sync.OnceValue(func() []int { return t.all(columns.Machine) })
	return func(r Row) []entry {
		e := entry{Row: r, time: t.cell(r, columns.Duration), unit: t.of(columns.Duration).Unit}
		if !t.has(columns.Duration) {
			e.time = formatAmount(amountOf(t.cell(r, columns.End)) - amountOf(t.cell(r, columns.Start)))
		}
		for _, column := range machines() {
			e.machines = append(e.machines, t.machinesIn(r, column)...)
		}
		return []entry{e}
	}
}

// machinesIn reads a machine, or a list of alternatives.
func (t *table) machinesIn(r Row, column int) []string {
	cell := tidy(r.cell(column))
	if strings.Trim(cell, "-–—") == "" {
		return nil
	}
	if t.alternatives {
		return splitMachines(cell)
	}
	if strings.HasSuffix(t.columns[column].Key, "machines") || cell[0] == '[' && cell[len(cell)-1] == ']' {
		return splitList(cell, "|,;/")
	}
	var names []string
	for _, name := range source.Split(cell, "|") {
		if !t.columns[column].Told && strings.ContainsAny(name, ",;/+& ") && len(splitMachines(name)) > 1 {
			t.Warn(r.Line, "%s is read as one machine; if it lists several to choose from, add %s", source.Quote(name), columns.Flag(t.columnName(column), "alternative"))
		}
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

func splitMachines(cell string) []string {
	return splitList(strings.ReplaceAll(cell, " or ", "|"), "|,;/+&")
}

// findLists asks about a column of machines with a cell such as "saw, laser", if
// the rest of the column shows that those are machines by themselves.
func (t *table) findLists() {
	if i := t.at[columns.Alternative]; i >= 0 && t.has(columns.Duration) && !t.has(columns.Machine) {
		t.set(i, columns.Machine)
		t.alternatives = true
	}
	c := t.of(columns.Machine)
	if c.Told || c.Counter != "" || strings.HasSuffix(c.Key, "machines") {
		return
	}
	names := map[string]bool{}
	for _, r := range t.body {
		names[t.nameIn(r, columns.Machine)] = true
	}
	isMachine := func(name string) bool { return names[name] || columns.Of(name).NamesMachine() }
	for cell := range names {
		if parts := splitMachines(cell); len(parts) > 1 && !strings.ContainsAny(cell, "|[") && slices.ContainsFunc(parts, isMachine) && !t.listsTimes() {
			t.doubt(t.at[columns.Machine], "has several machines in a cell: one of them will do, or all are needed, or it is a single name",
				columns.Alternative, columns.Resource, columns.Machine)
			return
		}
	}
}

func splitList(cell, separators string) []string {
	var items []string
	for _, item := range source.Split(strings.Trim(cell, "[]{}"), separators) {
		if item := strings.Trim(item, ` "'`); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// isPaired reports whether each of several machine columns has its own column of times.
func (t *table) isPaired() bool {
	machines, times := t.all(columns.Machine), t.all(columns.Duration)
	return len(machines) > 1 && slices.EqualFunc(machines, times, func(m, d int) bool {
		machine, time := t.columns[m], t.columns[d]
		return machine.Told || time.Told || machine.Counter == time.Counter && (time.Counter != "" || time.Key == t.columns[times[0]].Key)
	})
}

func (t *table) pairEntries(machines, times []int) func(Row) []entry {
	return func(r Row) []entry {
		var entries []entry
		for k, m := range machines {
			if time := r.cell(times[k]); !isNothing(r.cell(m)) || !isNothing(time) {
				entries = append(entries, entry{Row: r, machines: t.machinesIn(r, m), time: time, unit: t.columns[times[k]].Unit})
			}
		}
		return entries
	}
}
