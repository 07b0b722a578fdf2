package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
)

type sheet struct {
	name     string
	hidden   bool
	read     []int // the columns that formulas on other sheets read
	rows     []*row
	merged   []string
	formulas []*formula
	inputs   map[int][]int
}

// A row has a value or a formula in some cell.
type row struct {
	line           int
	cells          []string
	hidden, merged bool
}

type storedCell struct {
	Place   string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Formula *string   `xml:"f"`
	Value   *string   `xml:"v"`
	Inline  *richText `xml:"is"`
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *workbook) readSheet(s *sheet, part string) error {
	file, err := w.archive.Open(part)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	decoder := xml.NewDecoder(file)
	r, column := &row{}, 0
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			slices.SortStableFunc(s.rows, func(a, b *row) int { return cmp.Compare(a.line, b.line) })
			return nil
		} else if err != nil {
			return err
		}
		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "row":
			line, _ := strconv.Atoi(attribute(element, "r"))
			r, column = &row{line: cmp.Or(max(0, line), r.line+1)}, 0
			r.hidden, _ = strconv.ParseBool(attribute(element, "hidden"))
		case "mergeCell":
			s.merged = append(s.merged, attribute(element, "ref"))
		case "c":
			var c storedCell
			err = decoder.DecodeElement(&c, &element)
			column++
			if err == nil && c.Place != "" {
				column, _, err = excelize.CellNameToCoordinates(c.Place)
			}
			if err == nil {
				err = w.addCell(s, r, column-1, c)
			}
		}
		if err != nil {
			return err
		}
	}
}

func (w *workbook) addCell(s *sheet, r *row, column int, c storedCell) error {
	var look style
	if c.Style >= 0 && c.Style < len(w.styles) {
		look = w.styles[c.Style]
	}
	stored := ""
	if c.Value != nil {
		stored = *c.Value
	}
	text := stored
	switch c.Type {
	case "s":
		i, err := strconv.Atoi(stored)
		if stored != "" && (err != nil || i < 0 || i >= len(w.texts)) {
			return errors.New("it is damaged")
		} else if stored != "" {
			text = w.texts[i]
		}
	case "inlineStr":
		if c.Inline != nil {
			text = c.Inline.String()
		}
	case "b":
		text = strconv.FormatBool(stored == "1")
	case "e":
		text = errorValue(stored)
	case "", "n":
		text = look.text(stored)
	}
	if c.Formula != nil {
		// A formula whose result is empty text is saved as a string.
		stale := w.stale || c.Value == nil || stored == "" && c.Type != "str"
		s.formulas = append(s.formulas, &formula{row: r, column: column, text: *c.Formula, style: look, stale: stale})
		if stale {
			text = table.Uncomputed
		}
	}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	if r.cells == nil {
		s.rows = append(s.rows, r)
	}
	text = norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " "))
	return r.set(column, strings.Repeat("  ", look.indent)+text, &w.budget)
}

// errorValue keeps #N/A from passing for "none", which it is in text that people type.
func errorValue(text string) string {
	if text == "#N/A" {
		return "#N/A!"
	}
	return text
}

func (r *row) set(column int, text string, budget *int) error {
	grow := max(0, column+1-len(r.cells))
	*budget -= max(1, grow) + len(text)/64 // one shared string can fill any number of cells
	if *budget < 0 {
		return source.TooMany(0, "cells", source.MaxValues)
	}
	r.cells = append(r.cells, make([]string, grow)...)
	r.cells[column] = text
	return nil
}

// An area is a range of cells, with columns from 0 and lines from 1.
type area struct{ left, top, right, bottom int }

func areaOf(reference string) (a area, ok bool) {
	from, to, _ := strings.Cut(strings.ReplaceAll(reference, "$", ""), ":")
	left, top, errFrom := excelize.CellNameToCoordinates(from)
	right, bottom, errTo := excelize.CellNameToCoordinates(cmp.Or(to, from))
	return area{min(left, right) - 1, min(top, bottom), max(left, right) - 1, max(top, bottom)}, errFrom == nil && errTo == nil
}

// fillMerged copies the value of merged cells into each row. Only a number is
// copied into each column too: words across columns are a title, or a name given more room.
func (s *sheet) fillMerged(budget *int) error {
	for _, reference := range s.merged {
		a, ok := areaOf(reference)
		first, found := slices.BinarySearchFunc(s.rows, a.top, func(r *row, line int) int { return cmp.Compare(r.line, line) })
		if !ok || !found || a.left >= len(s.rows[first].cells) {
			continue
		}
		text := s.rows[first].cells[a.left]
		if !source.IsNumber(text) || a.left == 0 {
			a.right = a.left
		}
		for _, r := range s.rows[first:] {
			if r.line > a.bottom {
				break
			}
			r.merged = r.merged || r.line > a.top
			for column := a.left; column <= a.right; column++ {
				if err := r.set(column, text, budget); err != nil {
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
	t := &table.Sheet{Name: source.Name(s.name), Layout: "Excel table", Inputs: s.inputs, Read: s.read}
	var hidden []int
	for _, r := range s.rows {
		if r.hidden && answers.Ignores(hiddenRows) {
			continue
		}
		if r.hidden {
			hidden = append(hidden, r.line)
		}
		cleaned := table.NewRow(r.line, r.cells)
		cleaned.Merged = r.merged
		t.Rows = append(t.Rows, cleaned)
	}
	if len(hidden) > 0 {
		t.Warnings = []string{fmt.Sprintf("line %d: the sheet has %s, read like any other; to leave out what is hidden or filtered, add %s",
			hidden[0], source.Count(len(hidden), "hidden row"), columns.Flag(hiddenRows, "ignore"))}
	}
	return t
}
