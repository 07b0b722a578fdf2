package xlsx

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
)

type sheet struct {
	name          string
	hidden        bool
	rows          []*row // that have a cell
	lines         map[int]*row
	hiddenColumns []area
	merged        []string
	formulas      []*formula
	shared        map[string]*formula
	inputs        map[int][]int // the columns that each column's formulas read
	read          []int         // the columns that formulas on other sheets read
	warnings      []string
}

type row struct {
	line           int
	cells          []cell
	texts          []string // once the formulas are computed
	hidden, merged bool
}

type cell struct {
	value
	style   *style
	pending *formula // if the value is only a placeholder for it
}

func (s *sheet) cell(column, line int) cell {
	if r := s.lines[line]; r != nil && column < len(r.cells) {
		return r.cells[column]
	}
	return cell{}
}

func (w *workbook) set(s *sheet, r *row, column int, c cell) (err error) {
	if r.cells == nil {
		s.rows = append(s.rows, r)
	}
	r.cells, err = place(w, r.cells, column, c, c.text)
	return err
}

// place puts a cell into a row, within the limit on cells. Its text counts too, since one
// shared string can fill any number of cells.
func place[T cell | string](w *workbook, cells []T, column int, c T, text string) ([]T, error) {
	grow := max(0, column+1-len(cells))
	if err := w.spend(max(1, grow) + len(text)/64); err != nil {
		return cells, err
	}
	cells = append(cells, make([]T, grow)...)
	cells[column] = c
	return cells, nil
}

// An area is a range of cells, with columns from 0 and lines from 1.
type area struct{ left, top, right, bottom int }

func areaOf(reference string) (a area, ok bool) {
	from, to, _ := strings.Cut(reference, ":")
	left, top, errFrom := excelize.CellNameToCoordinates(from)
	right, bottom, errTo := excelize.CellNameToCoordinates(cmp.Or(to, from))
	return area{min(left, right) - 1, min(top, bottom), max(left, right) - 1, max(top, bottom)}, errFrom == nil && errTo == nil
}

func (a area) width() int { return a.right - a.left + 1 }
func (a area) size() int  { return a.width() * (a.bottom - a.top + 1) }

// cells yields the column and line of each cell, row by row.
func (a area) cells() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := range a.size() {
			if !yield(a.left+i%a.width(), a.top+i/a.width()) {
				return
			}
		}
	}
}

// writeCells turns the cells into text as a person would type it, and drops the empty rows.
func (s *sheet) writeCells() {
	s.spreadUnit()
	showsLabel := s.labelsThatCount()
	for _, r := range s.rows {
		for column, c := range r.cells {
			text := c.typed()
			if strings.TrimSpace(text) == "" {
				continue
			}
			if c.hasLabel() && showsLabel(column, c.style.label) {
				text += " " + c.style.label
			}
			text = norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " "))
			r.texts = append(r.texts, make([]string, column-len(r.texts))...)
			r.texts = append(r.texts, strings.Repeat("  ", c.style.indent)+text)
		}
	}
	s.rows = slices.DeleteFunc(s.rows, func(r *row) bool { return r.texts == nil })
}

func (c cell) hasLabel() bool { return c.kind == number && c.pending == nil && c.style.label != "" }

// spreadUnit gives a plain number the unit of time that the cell above shows, if neither
// a heading nor another format has one of its own. A row that is added later often lacks the format.
func (s *sheet) spreadUnit() {
	units, formatted := map[string]bool{}, map[int]bool{}
	for _, r := range s.rows {
		for column, c := range r.cells {
			if c.hasLabel() && columns.TimeUnit(c.style.label) != "" {
				units[c.style.label], formatted[column] = true, true
			}
		}
	}
	if len(units) != 1 {
		return
	}
	above := map[int]*style{}
	for _, r := range s.rows {
		for column, c := range r.cells {
			switch {
			case !formatted[column]:
			case c.kind == text:
				above[column], formatted[column] = nil, columns.Of(c.text).Unit == ""
			case c.hasLabel():
				above[column] = c.style
			case c.kind == number && c.number != 0 && c.pending == nil && c.style.meaning == plain && above[column] != nil:
				r.cells[column].style = above[column]
				if s.warnings == nil {
					s.warnings = []string{fmt.Sprintf("line %d: in the sheet %s, a number with no unit is read in %s, like those above it",
						r.line, source.Quote(s.name), above[column].label)}
				}
			}
		}
	}
}

// labelsThatCount tells which words of number formats are part of their cells: a unit of time,
// and any word in a column that has several. The rest change nothing, such as "pcs" throughout
// a column, or "min" throughout a sheet that has only numbers.
func (s *sheet) labelsThatCount() func(column int, label string) bool {
	last, mixed, all := map[int]string{}, map[int]bool{}, map[string]bool{}
	hasText := false
	for _, r := range s.rows {
		for column, c := range r.cells {
			hasText = hasText || c.kind == text
			if c.hasLabel() {
				mixed[column] = mixed[column] || cmp.Or(last[column], c.style.label) != c.style.label
				last[column], all[c.style.label] = c.style.label, true
			}
		}
	}
	return func(column int, label string) bool {
		first, _, picks := strings.Cut(label, " or ")
		return mixed[column] || columns.TimeUnit(first) != "" && (hasText || picks || len(all) > 1)
	}
}

// fillMerged copies the value of merged cells into each row. Only a number is
// copied into each column too: words across columns are a title, or a name given more room.
func (s *sheet) fillMerged(w *workbook) (err error) {
	for _, reference := range s.merged {
		a, ok := areaOf(reference)
		first, found := slices.BinarySearchFunc(s.rows, a.top, func(r *row, line int) int { return cmp.Compare(r.line, line) })
		if !ok || !found || a.left >= len(s.rows[first].texts) {
			continue
		}
		text := s.rows[first].texts[a.left]
		if !source.IsNumber(text) && !s.cell(a.left, a.top).hasLabel() || a.left == 0 {
			a.right = a.left
		}
		for _, r := range s.rows[first:] {
			if r.line > a.bottom {
				break
			}
			r.merged = r.merged || r.line > a.top
			for column := a.left; column <= a.right; column++ {
				r.texts, err = place(w, r.texts, column, text, text)
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// hiddenRows is what --column calls the rows that are hidden or filtered out.
const hiddenRows = "hidden rows"

func (s *sheet) table(answers *columns.Answers) *table.Sheet {
	t := &table.Sheet{Name: source.Name(s.name), Layout: "Excel table", Inputs: s.inputs, Read: s.read, Warnings: s.warnings}
	var hidden []int
	for _, r := range s.rows {
		if r.hidden && answers.Ignores(hiddenRows) {
			continue
		}
		if r.hidden {
			hidden = append(hidden, r.line)
		}
		cleaned := table.NewRow(r.line, r.texts)
		cleaned.Merged = r.merged
		t.Rows = append(t.Rows, cleaned)
	}
	if len(hidden) > 0 {
		t.Warnings = append(t.Warnings, fmt.Sprintf("line %d: the sheet %s has %s, read like any other; to leave out what is hidden or filtered, add %s",
			hidden[0], source.Quote(s.name), source.Count(len(hidden), "hidden row"), columns.Flag(hiddenRows, "ignore")))
	}
	t.Warnings = append(t.Warnings, s.hiddenColumnWarnings(t.Rows, answers)...)
	return t
}

// hiddenColumnWarnings names the first few hidden columns that hold something, by their headings.
func (s *sheet) hiddenColumnWarnings(rows []table.Row, answers *columns.Answers) (warnings []string) {
	seen := map[int]bool{}
	for _, r := range rows {
		isTitle := len(r.Cells) == 1
		for column, heading := range r.Cells {
			if heading == "" || isTitle || seen[column] {
				continue
			}
			seen[column] = true
			hidden := slices.ContainsFunc(s.hiddenColumns, func(a area) bool { return a.left <= column && column <= a.right })
			if hidden && len(warnings) < 3 && !answers.Ignores(heading) {
				warnings = append(warnings, fmt.Sprintf("line %d: the hidden column %s of the sheet %s is read like any other; to leave it out, add %s",
					r.Line, source.Quote(heading), source.Quote(s.name), columns.Flag(heading, "ignore")))
			}
		}
	}
	return warnings
}
