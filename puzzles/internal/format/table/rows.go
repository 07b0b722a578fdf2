package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// sortRows tells the rows of data from titles, totals, remarks and capacities.
func (t *table) sortRows() {
	for _, r := range t.above {
		if cells := r.filled(); len(cells) == 1 && t.Title == "" && len(cells[0]) <= source.MaxName {
			t.Title = strings.TrimLeft(cells[0], "# ")
		}
		t.setAside(r)
	}
	work := 0.0
	for i, r := range t.rows {
		cells := r.filled()
		switch {
		case t.Fixed:
			t.body = append(t.body, r)
		case slices.Equal(cells, t.head.filled()), t.options.Ignores(rowName(r)):
		case t.isCapacityRow(r), len(cells) < 3 && strings.HasPrefix(cells[0], "#") && t.cell(r, columns.Duration) == "":
			t.setAside(r)
		case i == 0 && every(cells, isUnit):
			for k := range t.columns {
				t.columns[k].Unit = columns.TimeUnit(strings.Trim(r.cell(k), "()[]"))
			}
		case t.isTotal(r, work):
			t.Warn(r.Line, "the row %s is not data and is left out", source.Quote(cells[0]))
		case len(cells) == 1 && t.isRemark(cells[0], r.Line, i+1 == len(t.rows)):
			t.Warn(r.Line, "the row %s is not data and is left out", source.Quote(cells[0]))
			t.setAside(r)
		default:
			r = t.fit(withoutDittos(r, t.body))
			t.body = append(t.body, r)
			work += amountOf(t.cell(r, columns.Duration))
		}
	}
	if len(t.body) == 0 {
		t.Failf(t.head.Line, "the table has a header but no rows")
		return
	}
	last := t.body[len(t.body)-1]
	warnOfSummaries(t)
	short := func(r Row) bool { return len(r.Cells) < len(t.head.Cells) }
	if t.unterminated && len(t.all(columns.Duration)) == 1 && len(t.body) > 1 && last.Line == t.Rows[len(t.Rows)-1].Line && short(last) && !slices.ContainsFunc(t.body[:len(t.body)-1], short) {
		t.Failf(last.Line, "the file is cut short: its last row has %d of %d cells", len(last.Cells), len(t.head.Cells))
	}
}

var ditto = source.Pattern(`(?i)^[-–— ]*(?:["'“”„‘’〃″´^↑]{1,2}|,,|ditto|do[.-]|idem)[-–— ]*$`)

// withoutDittos puts the cell of the row above in place of each ditto mark.
func withoutDittos(r Row, above []Row) Row {
	for i, cell := range r.Cells {
		if len(above) > 0 && cell != "" && !opensWithDigit(cell) && ditto().MatchString(cell) {
			r.Cells = slices.Clone(r.Cells)
			r.Cells[i] = above[len(above)-1].cell(i)
		}
	}
	return r
}

func isUnit(cell string) bool { return columns.TimeUnit(strings.Trim(cell, "()[]")) != "" }

// setAside reads a row of capacities, and keeps any other row for [table.checkLoose].
func (t *table) setAside(r Row) {
	if t.options.Ignores(rowName(r)) {
		return
	}
	if !t.isCapacityRow(r) {
		t.loose = append(t.loose, r)
		return
	}
	if r.Line < t.head.Line {
		r.Cells = r.Cells[min(t.left, r.first()):]
	}
	for i, cell := range r.Cells {
		switch {
		case isNothing(cell) || columns.Exactly(cell) == columns.Capacity:
		case i >= len(t.columns) || t.columns[i].Text == "" || t.columns[i].Role == columns.Duration && t.columns[i].Counter == "":
			t.Failf(r.Line, "the capacity %s is not in the column of a resource", source.Quote(cell))
		default:
			t.capacities = append(t.capacities, t.capacity(t.columns[i].Text, cell, r.Line))
		}
	}
}

func (t *table) isCapacityRow(r Row) bool {
	cells := r.filled()
	duration := t.cell(r, columns.Duration)
	if len(cells) == 2 && strings.Contains(source.Key(cells[0]), "machine") {
		return false // a size
	}
	return len(cells) > 1 && (isNothing(duration) || duration == cells[0] || r.Line < t.head.Line) && columns.Exactly(cells[0]) == columns.Capacity
}

// isTotal recognises a row of sums or statistics. An activity of a project may be called "Total" too, but
// it will not last as long as all the work before it.
func (t *table) isTotal(r Row, work float64) bool {
	if len(t.body) == 0 || !isSum(r.filled()[0]) && !isStatistic(r.filled()[0]) {
		return false
	}
	lacks := func(of columns.Role) bool { return t.has(of) && t.cell(r, of) == "" }
	if lacks(columns.Machine) || lacks(columns.Job) || t.cell(r, columns.Duration) == "" || !t.complete() {
		return true
	}
	return !t.has(columns.Machine) && len(t.body) > 1 && (amountOf(t.cell(r, columns.Duration)) == work || !t.linked())
}

func isStatistic(text string) bool {
	return slices.Contains([]string{"average", "avg", "mean", "median", "minimum", "maximum"}, source.Key(text))
}

func isSum(text string) bool {
	word := strings.ToLower(strings.TrimRight(text, ": "))
	return slices.Contains([]string{"total", "totals", "sum", "subtotal", "grand total", "summe", "gesamt", "total time"}, word)
}

// isRemark recognises a line of prose under the table. A lone word could be a row that was cut off.
func (t *table) isRemark(cell string, line int, last bool) bool {
	apart := len(t.body) > 0 && line > t.body[len(t.body)-1].Line+1
	words := len(strings.Fields(cell))
	return !strings.ContainsAny(cell, ";\t") && (apart && words > 1 || words > 3 && (!last || !t.unterminated))
}

// fit deals with cells past the last heading. They go on with a list of
// predecessors or with the steps, or show that a cell was split, or are columns with no heading.
func (t *table) fit(r Row) Row {
	last := len(trimRight(t.head.Cells)) - 1
	cells := trimRight(r.Cells)
	switch {
	case len(cells) <= last+1 || last < 0:
	case t.separator == ' ' && !isTime(t.cell(r, columns.Duration)):
		t.Fail(unevenBlanks(r, t.head))
	case t.isPaired() && (len(cells)-last)%2 == 1 && t.columns[last-1].Role == columns.Machine && t.columns[last].Role == columns.Duration:
		t.Warn(r.Line, "the cells past the last heading are read as more pairs of machine and time")
		more := slices.Repeat(t.columns[last-1:last+1], (len(cells)-last)/2)
		t.columns = slices.Concat(t.columns[:last+1], more, t.columns[min(len(cells), len(t.columns)):])
		t.index()
	case t.columns[last].Role == columns.Predecessors || t.columns[last].Role == columns.Successors:
		r.Cells = append(slices.Clone(cells[:last]), strings.Join(cells[last:], ","))
	case len(cells) <= len(t.head.Cells):
	case t.separator == 0:
		for i := len(t.columns); i < len(cells); i++ {
			t.columns = append(t.columns, t.options.Heading("", columns.Position(i)))
		}
		t.index()
	case t.separator == ' ':
		t.Fail(unevenBlanks(r, t.head))
	case last == t.at[columns.Duration] && isDigits(cells[last+1]):
		t.Failf(r.Line, "the row has more cells than the header; if %s,%s is one duration, write it with a point",
			cells[last], cells[last+1])
	default:
		t.Failf(r.Line, "the row has %d cells but the header has %d; put quotes around a cell with the separator in it",
			len(r.Cells), len(t.head.Cells))
	}
	return r
}

var labelled = source.Pattern(`^[# ]*(\D+?)\s*[:=]\s*(\d+)\s*$`)

// soundsBinding reports whether prose states a rule, or gives a number for a constraint.
func soundsBinding(text string) bool {
	words := strings.Fields(strings.ToLower(text))
	if slices.Contains(words, "must") || slices.Contains(words, "cannot") {
		return true
	}
	return strings.ContainsAny(text, "0123456789") && (columns.Constrains(text) || columns.Unsupported(text) != "" || slices.Contains(words, "available"))
}

// checkLoose accounts for the rows around the data, once the problem is known.
// They may hold prose, a size that is right, or a number that says nothing about the schedule.
func (t *table) checkLoose() {
	for _, r := range t.loose {
		cells := r.filled()
		if t.separator == ' ' && !every(cells, source.IsNumber) && len(cells) > 2 {
			cells = []string{strings.Join(cells, " ")}
		}
		if m := labelled().FindStringSubmatch(cells[0]); m != nil && len(cells) == 1 {
			cells = m[1:]
		}
		if !t.isHarmless(cells) {
			why := "the row " + source.Quote(strings.Join(r.filled(), ", ")) + " is not understood, and leaving it out might solve another problem"
			t.Fail(columns.Ask(r.Line, "the row", columns.Part{Name: rowName(r), Cells: r.filled(), Why: why}))
		}
	}
}

func (t *table) isHarmless(cells []string) bool {
	jobs, machines := strconv.Itoa(len(t.Jobs)), strconv.Itoa(len(t.Resources))
	label := source.Key(cells[0])
	_, named := t.FindResource(cells[0])
	switch {
	case len(cells) == 1 || !slices.ContainsFunc(cells[1:], source.IsNumber):
		return !soundsBinding(strings.Join(cells, " ")) || columns.Of(strings.TrimRight(cells[0], "0123456789.-/: ")).Role == columns.Ignore
	case len(cells) > 2 || named:
		return false
	case source.IsNumber(cells[0]):
		return tidy(cells[0]) == jobs && tidy(cells[1]) == machines
	case strings.HasSuffix(label, "machines") || label == "machinecount" || label == "m":
		if n, err := strconv.Atoi(tidy(cells[1])); err == nil && machines == "1" && t.Resources[0].Name == OnlyMachine {
			t.Resources[0].Capacity = n
			return true
		}
		return tidy(cells[1]) == machines
	case strings.HasSuffix(label, "jobs") || label == "n":
		return tidy(cells[1]) == jobs
	}
	return columns.Of(cells[0]).Role == columns.Ignore || slices.Contains([]string{"week", "date", "page", "instance", "problem", "example"}, label)
}
