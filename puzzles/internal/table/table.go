// Package table reads problems from tables whose columns are found by their
// headings: a row an operation of a job, or a row an activity of a project. The
// rows come from delimited text, from a workbook, or from JSON records.
package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// A Row is a line of cells, each trimmed and safe to print.
type Row struct {
	Line  int
	Cells []string
}

func (r Row) cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// filled returns the cells that are not empty.
func (r Row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

// A Sheet is rows that hold a table, perhaps with a title above it.
type Sheet struct {
	Name   string
	Layout string // for [draft.Draft.Layout]
	Rows   []Row
	// Numbered turns the job 0 into J0 and the machine 0 into M0.
	Numbered bool
	// Capacities are those given outside the rows.
	Capacities []Capacity

	pointGroups  bool // 1.000 may be a thousand
	unterminated bool // the last row has no line end
}

// A Capacity is the size of a resource.
type Capacity struct {
	Name         string
	Amount, Line int
}

// ErrNoHeader means that no row names the columns of a table.
var ErrNoHeader = errors.New("found no header row; a table needs columns such as job, machine and duration, " +
	"or activity, duration and predecessors")

// headerRows is how far down a header is looked for.
const headerRows = 100

// findHeader returns the first complete header, or else the likeliest, or nil.
func findHeader(rows []Row) (index int, best *header) {
	for i, r := range rows[:min(len(rows), headerRows)] {
		if len(r.Cells) < 2 || len(r.Cells) > source.MaxResources || slices.ContainsFunc(r.Cells[1:], isDigits) {
			continue
		}
		h := readHeader(r)
		if h.complete() {
			return i, h
		}
		if h.score() >= 2 && i+1 < len(rows) && (best == nil || h.score() > best.score()) {
			index, best = i, h
		}
	}
	return index, best
}

// IsHeader reports whether a row has the headings that every table needs.
func IsHeader(r Row) bool { return readHeader(r).complete() }

// Read returns the sheet's problem, or several if a column names instances.
func (s *Sheet) Read() ([]draft.Instance, error) {
	at, h := findHeader(s.Rows)
	if h == nil {
		return nil, ErrNoHeader
	}
	t := &table{Sheet: *s, header: h, Draft: &draft.Draft{Layout: s.Layout}}
	t.Capacities = slices.Clone(s.Capacities)
	if err := h.check(); err != nil {
		return nil, err
	}
	if err := t.sort(s.Rows[:at], s.Rows[at], s.Rows[at+1:]); err != nil {
		return nil, err
	}
	if len(t.body)*len(h.columns) > 4*source.MaxValues {
		return nil, source.TooMany(0, "cells", source.MaxValues)
	}
	var names []string
	groups := map[string][]Row{}
	for _, r := range t.body {
		name := h.name(r, instance)
		if name == "" && len(names) > 0 {
			name = names[len(names)-1]
		}
		if groups[name] == nil {
			names = append(names, name)
		}
		groups[name] = append(groups[name], r)
	}
	if len(names) > source.MaxInstances || len(names)*(len(h.columns)+len(t.Capacities)) > source.MaxValues/4 {
		return nil, source.TooMany(0, "instances", source.MaxInstances)
	}
	var all []draft.Instance
	for _, name := range names {
		one := *t
		one.body, one.Draft = groups[name], &draft.Draft{Layout: t.Draft.Layout, Title: t.Title, Warnings: slices.Clone(t.Warnings)}
		all = append(all, draft.Instance{Name: cmp.Or(name, s.Name), Draft: one.Draft, Err: one.build()})
	}
	return all, nil
}

func (h *header) check() error {
	var found []string
	for _, c := range h.columns[:min(len(h.columns), 12)] {
		if c.heading != "" {
			found = append(found, source.Quote(c.heading))
		}
	}
	if !h.has(duration) {
		return source.Errorf(h.line, `no column is headed "duration" or "processing time"; the headings are %s`, strings.Join(found, ", "))
	}
	if h.twice != "" {
		return source.Errorf(h.line, "two columns are headed %s; a table has one row for each operation", source.Quote(h.twice))
	}
	chosen := h.columns[h.at[duration]]
	unit := chosen.unit
	for _, c := range h.columns {
		if c.role == duration && unit != "" && cmp.Or(c.unit, unit) != unit {
			return source.Errorf(h.line, "%s and %s could both hold the duration; keep one column, with the whole of it",
				source.Quote(chosen.heading), source.Quote(c.heading))
		}
	}
	for _, r := range []role{release, due, deadline} {
		if h.has(r) && unit != "" && cmp.Or(h.columns[h.at[r]].unit, unit) != unit {
			return source.Errorf(h.line, "%s and %s are in different units; use one for all times",
				source.Quote(chosen.heading), source.Quote(h.columns[h.at[r]].heading))
		}
	}
	return nil
}

// A table is a sheet on its way to a problem.
type table struct {
	Sheet
	*header
	*draft.Draft
	body    []Row
	work    float64 // the sum of its durations
	unit    string  // of its times, as in [column]
	demands []demandColumn
}

// sort tells the rows of data from titles, totals, remarks and capacities.
func (t *table) sort(above []Row, head Row, below []Row) error {
	listing := false // under the heading of a list of capacities
	for i, r := range slices.Concat(above, below) {
		cells, inBody := r.filled(), i >= len(above)
		if i == len(above) {
			listing = false
		}
		first := ""
		if len(cells) > 0 {
			first = source.Key(cells[0])
		}
		var err error
		switch {
		case !slices.ContainsFunc(cells, func(c string) bool { return strings.Trim(c, "-=:+ ") != "" }):
		case slices.Equal(r.Cells, head.Cells), len(cells) < 3 && strings.HasPrefix(cells[0], "#") && t.cell(r, duration) == "":
		case isCapacityHeading(cells):
			listing = true
		case listing && len(cells) == 2:
			err = t.addCapacity(cells[0], cells[1], r.Line)
		case meanings()[first].role == capacity && (isNothing(t.cell(r, duration)) || t.cell(r, duration) == cells[0]):
			err = t.capacityRow(r)
		case !inBody:
			if len(cells) == 1 && t.Title == "" && !strings.HasPrefix(cells[0], "sep=") && len(cells[0]) <= source.MaxName {
				t.Title = strings.TrimLeft(cells[0], "# ")
			}
		case t.isTotal(r, first), len(cells) == 1 && t.isRemark(cells[0], r.Line, i+1 == len(above)+len(below)):
			t.Warn(r.Line, "the row %s is not data and is left out", source.Quote(cells[0]))
		default:
			r, err = t.fit(r)
			amount, _ := splitUnit(t.cell(r, duration))
			time, _ := source.Number(amount)
			t.body, t.work = append(t.body, r), t.work+time
		}
		if err != nil {
			return err
		}
	}
	if len(t.body) == 0 {
		return source.Errorf(t.line, "the table has a header but no rows")
	}
	last := t.body[len(t.body)-1]
	if t.unterminated && len(t.body) > 1 && last.Line == below[len(below)-1].Line && len(last.Cells) < len(head.Cells) &&
		!slices.ContainsFunc(t.body[:len(t.body)-1], func(r Row) bool { return len(r.Cells) < len(head.Cells) }) {
		return source.Errorf(last.Line, "the file is cut short: its last row has %d of %d cells", len(last.Cells), len(head.Cells))
	}
	return nil
}

// isTotal recognises a row of sums. An activity may be called "Total" too, but
// it will not last as long as all before it.
func (t *table) isTotal(r Row, first string) bool {
	if !slices.Contains([]string{"total", "totals", "sum", "grandtotal", "summe", "gesamt"}, first) || len(t.body) == 0 {
		return false
	}
	if t.has(machine) && t.cell(r, machine) == "" || t.cell(r, duration) == "" {
		return true
	}
	amount, _ := splitUnit(t.cell(r, duration))
	total, _ := source.Number(amount)
	return !t.has(machine) && len(t.body) > 1 && total == t.work
}

// isRemark recognises a line of prose under the table. A lone word could be a row that was cut off.
func (t *table) isRemark(cell string, line int, last bool) bool {
	apart := len(t.body) > 0 && line > t.body[len(t.body)-1].Line+1
	words := len(strings.Fields(cell))
	return source.OutOfScope(cell) == "" && !strings.ContainsAny(cell, ";\t") && (apart && words > 1 || words > 3 && (!last || !t.unterminated))
}

// fit refuses cells past the last heading, unless they go on with a list of predecessors.
func (t *table) fit(r Row) (Row, error) {
	width := len(t.columns)
	for t.columns[width-1].heading == "" {
		width--
	}
	if len(r.Cells) <= width {
		return r, nil
	}
	extra := Row{Cells: r.Cells[width:]}.filled()
	switch last := width - 1; {
	case len(extra) == 0:
	case last == t.at[predecessors] || last == t.at[successors]:
		r.Cells = append(slices.Clone(r.Cells[:last]), strings.Join(r.Cells[last:], ","))
	case len(r.Cells) > len(t.columns) && last == t.at[duration] && isDigits(extra[0]):
		return r, source.Errorf(r.Line, "the row has more cells than the header; if %s,%s is one duration, use a finer unit, with whole numbers",
			r.Cells[last], extra[0])
	case len(r.Cells) > len(t.columns) && t.Sheet.Layout != workbookLayout:
		return r, source.Errorf(r.Line, "the row has %d cells but the header has %d; put quotes around a cell with the separator in it",
			len(r.Cells), len(t.columns))
	default:
		t.Warn(r.Line, "cells to the right of the last heading are not used")
	}
	return r, nil
}

// number reads a time or an amount.
func (t *table) number(cell string, line int, what string) (int, error) {
	cell = norm.NFKC.String(cell)
	if high, low, ok := strings.Cut(cell, " "); ok && len(high) <= 3 && len(low) == 3 && isDigits(high+low) {
		cell = high + low // thousands, as French sets them off
	}
	if _, ok := source.Number(cell); !ok && pattern().date.MatchString(cell) {
		return 0, source.Errorf(line, "%s is %s, a date or a time of day; write a whole number of time units, counted from 0", what, source.Quote(cell))
	}
	if t.pointGroups && source.Grouped(cell, '.') {
		return 0, source.Ungroup(cell, line, what)
	}
	return source.Int(cell, line, what)
}
