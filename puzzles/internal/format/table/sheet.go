// Package table reads problems from rows and columns, whether they come from
// delimited text, a workbook or JSON records.
//
// Reading has three stages. The sheets are cut into blocks, each with its
// header, and the blocks are put together as one table for each problem. Then
// each column gets a role, or the reading stops with a [columns.Question]. Last,
// the rows become entries of one machine and one time, whatever the layout, and
// the entries become activities.
package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A Row is a line of cells, each trimmed and safe to print.
type Row struct {
	Line  int
	Cells []string
	// Indented is the cell that was indented most, by Indent blanks.
	Indented string
	Indent   int
	Merged   bool // a cell of the row above reaches into this one
}

// guardedFormula matches the apostrophe by which exports keep a spreadsheet from taking -A for a formula.
var guardedFormula = source.Pattern(`(^|;)'([\s"]*[-+=@－＋＝＠])`)

// NewRow cleans cells as they stand in a file.
func NewRow(line int, cells []string) Row {
	r := Row{Line: line, Cells: cells}
	padded := 0
	for i, cell := range cells {
		// Excel keeps the zeros of 007 if a file spells it ="007".
		if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) {
			cell = strings.TrimSuffix(inner, `"`)
		}
		if strings.Contains(cell, "'") && !strings.HasSuffix(cell, "'") {
			cell = guardedFormula().ReplaceAllString(cell, "$1$2")
		}
		cells[i] = source.Name(cell)
		indent := len(cell) - len(strings.TrimLeft(cell, " \t"))
		if indent > 0 {
			padded++
		}
		if indent > r.Indent && cells[i] != "" && !opensWithDigit(cells[i]) {
			r.Indented, r.Indent = cells[i], indent
		}
	}
	if padded > 1 && r.Indent > 0 {
		r.Indent-- // a blank after each comma is no indent
	}
	return r
}

func (r Row) cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// filled returns the cells that are not empty.
func (r Row) filled() []string {
	if !slices.Contains(r.Cells, "") {
		return r.Cells
	}
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

// first returns the column of the first cell that is not empty, or -1.
func (r Row) first() int {
	return slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })
}

// isShort reports whether a row has too few cells to be data, as a title has.
func (r Row) isShort() bool { return len(r.filled()) < 2 }

// dataOf returns the rows that are not short.
func dataOf(rows []Row) []Row { return slices.DeleteFunc(slices.Clone(rows), Row.isShort) }

// isBlank reports whether a row is empty, or only a rule.
func (r Row) isBlank() bool {
	return !slices.ContainsFunc(r.Cells, func(cell string) bool { return strings.Trim(cell, "-=:+ ") != "" })
}

// A Sheet is the rows of a text or of one sheet of a workbook.
type Sheet struct {
	Name   string
	Layout string // for [draft.Layout]
	Rows   []Row
	// Numbered turns the job 0 into J0 and the machine 0 into M0.
	Numbered bool
	// Fixed says that the first row is the header and all others are data, as with records.
	Fixed bool
	// Inputs has, for each column, the columns that its formulas read.
	Inputs map[int][]int
	// Read has the columns that formulas on other sheets read.
	Read     []int
	Warnings []string

	separator    rune // of a text
	pointGroups  bool // 1.000 may be a thousand
	unterminated bool // the last row has no line end
}

// Text writes the sheet with tabs between its cells, each row on its own line number.
func (s *Sheet) Text() string {
	var text strings.Builder
	line := 1
	for _, r := range s.Rows {
		text.WriteString(strings.Repeat("\n", min(max(0, r.Line-line), 1<<20)) + strings.Join(r.Cells, "\t") + "\n")
		line = r.Line + 1
	}
	return text.String()
}

// Options are what the user has said about a file.
type Options struct {
	*columns.Answers
	// Stages says that times with no machines are the stages of a flow shop or an open shop.
	Stages bool
	// Weighted says that the objective is not the makespan, so that weights and priorities may count.
	Weighted bool
	// Targets says that the objective lets due dates be missed.
	Targets bool
	// Review asks about the columns even if none is open.
	Review bool
	// Planned says that starts and ends are a plan, and no constraints.
	Planned bool
	Clock   draft.ClockSettings
	// Dates is [DayFirst], [MonthFirst] or empty.
	Dates string
}

// ErrNoHeader means that no row names the columns of a table.
var ErrNoHeader = errors.New("found no header row; a table needs columns such as job, machine and duration, " +
	"or activity, duration and predecessors")

// Read returns the problems on the sheets. Each table of operations or
// activities is one, and the other tables must say more about its jobs or machines.
func Read(sheets []*Sheet, o Options) ([]draft.Instance, error) {
	var blocks []*block
	for _, s := range sheets {
		if len(sheets) == 1 || !o.Ignores(s.Name) {
			blocks = append(blocks, cut(s, o)...)
		}
	}
	mains, others, err := arrange(blocks, o)
	if err != nil {
		return nil, err
	}
	var all []draft.Instance
	for _, b := range mains {
		instances, err := b.read(others, o)
		if err != nil {
			instances = []draft.Instance{{Err: err}}
		}
		for _, in := range instances {
			if len(mains) > 1 {
				in.Name = cmp.Or(in.Name, b.name())
			}
			in.Err = b.place(in.Err)
			all = append(all, in)
		}
		if len(all) > source.MaxInstances {
			return nil, source.TooMany(0, "instances", source.MaxInstances)
		}
	}
	return all, nil
}

// arrange tells the tables that hold problems from the others.
func arrange(blocks []*block, o Options) (mains, others []*block, err error) {
	if len(blocks) > 0 && blocks[0].Fixed {
		return blocks[:1], blocks[1:], nil
	}
	isComplete := func(b *block) bool { return b.complete() && (len(blocks) == 1 || columns.Unsupported(b.Name) == "") }
	if !slices.ContainsFunc(blocks, isComplete) {
		blocks, err = joinGrids(blocks, o)
		if err != nil {
			return nil, nil, err
		}
	}
	for _, isMain := range []func(*block) bool{
		isComplete,
		func(b *block) bool { return b.upright(o).isMatrix() || b.upright(o).complete() },
		func(b *block) bool {
			return mains == nil && b.head.Cells != nil && !b.isList() && (len(blocks) == 1 || !b.isNotes())
		},
	} {
		others = nil
		for _, b := range blocks {
			if isMain(b) {
				mains = append(mains, b.upright(o))
			} else {
				others = append(others, b)
			}
		}
		if mains != nil {
			return mains, others, nil
		}
	}
	return nil, nil, ErrNoHeader
}

// A table is a block on its way to a problem. Its methods leave their first error in the draft.
type table struct {
	*block
	*header
	*draft.Draft
	options    Options
	body       []Row
	loose      []Row // the rows that are no data
	capacities []capacity

	open         map[int]columns.Part // the columns that need an answer
	demands      []demandColumn
	entriesOf    func(Row) []entry
	lists        []int // the columns that list resources
	paired       bool  // see [table.isPaired]
	alternatives bool  // the user says that a cell of machines lists them
	timesAlone   bool
	// unit is that of the problem's times, and common that of all its durations, if they agree.
	unit, common string
	dates        string // see [dateOrder]
}

// read returns the block's problem, or several if a column names instances.
func (b *block) read(others []*block, o Options) ([]draft.Instance, error) {
	t := &table{block: b, header: b.clone(), options: o}
	t.Draft = &draft.Draft{Layout: b.Layout, Warnings: slices.Clone(b.Warnings)}
	t.sortRows()
	if len(t.body)*len(t.columns) > 4*source.MaxValues {
		t.Fail(source.TooMany(0, "cells", source.MaxValues))
	}
	if t.Failed() {
		return nil, t.Err
	}
	for _, other := range others {
		t.attach(other)
		if t.Failed() {
			return nil, other.place(t.Err)
		}
	}
	var names []string
	groups := map[string][]Row{}
	name := ""
	for _, r := range t.body {
		name = cmp.Or(t.nameIn(r, columns.Instance), name)
		if groups[name] == nil {
			names = append(names, name)
		}
		groups[name] = append(groups[name], r)
	}
	if len(names) > source.MaxInstances || len(names)*(len(t.columns)+len(t.capacities)) > source.MaxValues/4 {
		return nil, source.TooMany(0, "instances", source.MaxInstances)
	}
	var all []draft.Instance
	for _, name := range names {
		one := *t
		one.body, one.header = groups[name], t.clone()
		one.Draft = &draft.Draft{Layout: t.Layout, Title: t.Title, Warnings: slices.Clone(t.Warnings)}
		one.build()
		all = append(all, draft.Instance{Name: name, Draft: one.Draft, Err: one.Err})
	}
	return all, nil
}
