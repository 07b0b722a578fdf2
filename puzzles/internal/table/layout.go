package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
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

// settleLayout finds out where the rows have their machines and times. It leaves entriesOf nil if they have none.
func (t *table) settleLayout() {
	t.findRoutes()
	if t.entriesOf != nil {
		return
	}
	t.findMatrix()
	switch {
	case t.has(role.Route):
		t.entriesOf = t.routeEntries
	case t.has(role.Stage) || t.has(role.Alternative):
		t.entriesOf = t.matrixEntries(t.all(role.Stage, role.Alternative))
	case t.isPaired():
		t.paired = true
		t.entriesOf = t.pairEntries(t.all(role.Machine), t.all(role.Duration))
	case t.has(role.Duration), t.has(role.Start) && holds(t.body, t.at[role.Start], isNumber) && holds(t.body, t.at[role.End], isNumber):
		t.entriesOf = t.plainEntries
	}
}

func (t *table) plainEntries(r Row) ([]entry, error) {
	e := entry{Row: r, time: t.cell(r, role.Duration), unit: t.of(role.Duration).Unit}
	if !t.has(role.Duration) {
		e.time = formatAmount(amountOf(t.cell(r, role.End)) - amountOf(t.cell(r, role.Start)))
	}
	for _, column := range t.all(role.Machine) {
		e.machines = append(e.machines, t.machinesIn(r, column)...)
	}
	return []entry{e}, nil
}

// machinesIn reads a machine, or a list of alternatives.
func (t *table) machinesIn(r Row, column int) []string {
	cell := tidy(r.cell(column))
	if strings.Trim(cell, "-–—") == "" {
		return nil
	}
	if strings.HasSuffix(t.columns[column].Key, "machines") || cell[0] == '[' && cell[len(cell)-1] == ']' {
		return splitList(cell, "|,;/")
	}
	var names []string
	for name := range strings.FieldsFuncSeq(cell, func(c rune) bool { return c == '|' }) {
		if strings.ContainsAny(name, ",;/+&") || strings.Contains(name, " or ") {
			t.Warn(r.Line, "%s is read as one machine; alternatives go in rows of their own", source.Quote(name))
		}
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

func splitList(cell, separators string) []string {
	var items []string
	for item := range strings.FieldsFuncSeq(strings.Trim(cell, "[]{}"), func(c rune) bool { return strings.ContainsRune(separators, c) }) {
		if item := strings.Trim(item, ` "'`); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// isPaired reports whether each of several machine columns has its own column of times.
func (t *table) isPaired() bool {
	machines, times := t.all(role.Machine), t.all(role.Duration)
	return len(machines) > 1 && slices.EqualFunc(machines, times, func(m, d int) bool {
		machine, time := t.columns[m], t.columns[d]
		return machine.Told || time.Told || machine.Counter == time.Counter && (time.Counter != "" || time.Rank%100 == t.columns[times[0]].Rank%100)
	})
}

func (t *table) pairEntries(machines, times []int) func(Row) ([]entry, error) {
	return func(r Row) ([]entry, error) {
		var entries []entry
		for k, m := range machines {
			if time := r.cell(times[k]); !isNothing(r.cell(m)) || !isNothing(time) {
				entries = append(entries, entry{Row: r, machines: t.machinesIn(r, m), time: time, unit: t.columns[times[k]].Unit})
			}
		}
		return entries, nil
	}
}

// matrixColumns returns the columns that could each hold the times on one machine.
func (t *table) matrixColumns() []int {
	return t.where(func(i int, c role.Heading) bool {
		candidate := c.Role == role.Unknown && role.Unsupported(c.Text) == "" && !role.Constrains(c.Text) && !isSum(c.Name) && !strings.HasPrefix(c.Key, "prio") ||
			c.Counter != "" && c.Role > role.Job && c.Role <= role.Duration
		return candidate && !c.Told && c.Text != "" && (t.isMostlyTimes(i) || c.Counter != "" && t.matters(i) == 0)
	})
}

// isMostlyTimes forgives a slip in a column, so that the error can name the cell.
func (t *table) isMostlyTimes(column int) bool {
	cells := slices.DeleteFunc(cellsOf(t.body, column), isNever)
	all := len(cells)
	return 2*len(slices.DeleteFunc(cells, isTime)) < all
}

// isNever also takes the marks for a machine that cannot do the work.
func isNever(cell string) bool {
	return isNothing(cell) || slices.Contains([]string{"x", "×", "inf", "∞"}, strings.ToLower(cell))
}

// isFull reports whether a matrix has a time in each cell.
func (t *table) isFull() bool {
	return every(t.matrixColumns(), func(i int) bool { return !slices.ContainsFunc(cellsOf(t.body, i), isNever) })
}

// findMatrix gives their role to columns that each hold the times on one machine.
func (t *table) findMatrix() {
	columns := t.matrixColumns()
	others := t.where(func(i int, c role.Heading) bool {
		_, inMatrix := slices.BinarySearch(columns, i)
		return (c.Role == role.Duration || c.Role == role.Machine || c.Role == role.Route) && !inMatrix
	})
	counted := every(columns, func(i int) bool { return t.columns[i].Counter != "" || isDigits(t.columns[i].Text) })
	told := t.has(role.Stage) || t.has(role.Alternative)
	hasMachines := slices.ContainsFunc(columns, func(i int) bool { return t.columns[i].Role == role.Machine })
	hasTimes := slices.ContainsFunc(columns, func(i int) bool { return t.columns[i].Role == role.Duration })
	if len(others) > 0 || hasMachines && hasTimes || len(columns) < 2 && !told || !counted && !told && (!t.has(role.Job) || t.linked()) {
		return
	}
	// Beside M1 and M2, a column of another kind of name is no machine.
	if numbered := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return t.columns[i].Counter == "" }); len(numbered) > 1 &&
		every(numbered, func(i int) bool { return t.columns[i].Role != role.Unknown }) {
		columns = numbered
	}
	steps := every(columns, func(i int) bool {
		c := t.columns[i]
		return isDigits(c.Text) && !strings.HasPrefix(t.columns[0].Key, "jobm") || c.Role != role.Unknown && !c.NamesMachine()
	})
	operations := !t.has(role.Job) || t.has(role.Step) || t.has(role.Activity) || t.repeats(t.at[role.Job]) > 0
	r := role.Stage
	switch {
	case told && !t.has(role.Stage), !told && operations && !steps && !t.options.Stages:
		r = role.Alternative
	case told, t.options.Stages:
	case steps:
		t.timesAlone = true
	case !t.isFull():
		t.doubt(columns[0], "and the other machines have empty cells: a job either passes all that have a time, or needs only one", role.Stage, role.Alternative)
	}
	if !counted && !told && len(columns) > 0 {
		t.Warn(0, "the columns from %s to %s are read as machines; if one is something else, add %s", source.Quote(t.columns[columns[0]].Text),
			source.Quote(t.columns[columns[len(columns)-1]].Text), role.Flag("HEADING", "ROLE"))
	}
	for _, i := range columns {
		if c := &t.columns[i]; steps || isDigits(c.Text) || c.Role == role.Duration {
			c.Name = "M" + cmp.Or(c.Counter, c.Text)
		}
		t.columns[i].Role = r
	}
	t.index()
}

func (t *table) matrixEntries(columns []int) func(Row) ([]entry, error) {
	if t.has(role.Stage) {
		t.Layout += " of stages"
		t.Warn(0, "%s", draft.FlowShopWarning)
	}
	return func(r Row) ([]entry, error) {
		var entries []entry
		choosing := false
		for _, i := range columns {
			c := t.columns[i]
			choosing = choosing && c.Role == role.Alternative
			if isNever(r.cell(i)) {
				continue
			}
			if c.Role == role.Alternative && isTime(r.cell(i)) && amountOf(r.cell(i)) == 0 {
				t.Warn(r.Line, "a time of 0 among alternatives is read as a machine that cannot do the work")
				continue
			}
			name := cmp.Or(c.Name, "M"+strconv.Itoa(i))
			entries = append(entries, entry{Row: r, machines: []string{name}, time: r.cell(i), unit: c.Unit, alternative: choosing})
			choosing = c.Role == role.Alternative
		}
		return entries, nil
	}
}
