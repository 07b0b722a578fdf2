package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

const (
	workbookLayout = "Excel table"
	// maxUnpacked is roomier than the limit on files, since XML spends some 40 bytes on a cell.
	maxUnpacked = 2 * source.MaxBytes
)

// ReadWorkbook reads an .xlsx file. Each sheet with a table is an instance; a
// sheet that lists capacities serves them all.
func ReadWorkbook(data []byte) ([]draft.Instance, error) {
	sheets, err := sheetsOf(data)
	if err != nil {
		return nil, err
	}
	var tables []*Sheet
	var capacities []Capacity
	var unused []string
	for _, s := range sheets {
		_, h := findHeader(s.Rows)
		listed := slices.IndexFunc(s.Rows, func(r Row) bool { return isCapacityHeading(r.filled()) })
		switch kind := source.OutOfScope(s.Name); {
		case h != nil && (h.complete() || len(sheets) == 1) && (kind == "" || len(sheets) == 1):
			tables = append(tables, s)
		case kind != "":
			return nil, source.Unsupported(0, kind+" (sheet "+source.Quote(s.Name)+")")
		case listed >= 0:
			var t table
			for _, r := range s.Rows[listed+1:] {
				cells := append(r.filled(), "")
				if err := t.addCapacity(cells[0], cells[1], r.Line); err != nil {
					return nil, inSheet(s, err)
				}
			}
			capacities = append(capacities, t.Capacities...)
		case source.Constrains(s.Name) || slices.ContainsFunc(s.Rows[0].Cells, func(c string) bool { return len(c) < 20 && source.Constrains(c) }):
			return nil, fmt.Errorf("the sheet %s seems to hold constraints but is no table of operations; "+
				"put them in columns of the main table", source.Quote(s.Name))
		default:
			unused = append(unused, source.Quote(s.Name))
		}
	}
	var all []draft.Instance
	for _, s := range tables {
		s.Capacities = capacities
		instances, err := s.Read()
		if err != nil {
			instances = []draft.Instance{{Name: s.Name, Err: err}}
		}
		for _, in := range instances {
			if in.Err != nil {
				in.Err = inSheet(s, in.Err)
			} else if len(unused) > 0 {
				in.Draft.Warn(0, "sheets that are not used: %s", strings.Join(unused, ", "))
			}
			if len(tables) == 1 && len(instances) == 1 {
				in.Name = "" // the file's name says more than "Sheet1"
			}
			all = append(all, in)
		}
	}
	if len(all) == 0 {
		return nil, ErrNoHeader
	}
	return all, nil
}

func inSheet(s *Sheet, err error) error {
	return source.Errorf(source.Line(err), "%w (sheet %s)", err, source.Quote(s.Name))
}

// sheetsOf returns the sheets that are visible and not empty.
func sheetsOf(data []byte) (sheets []*Sheet, err error) {
	// The library trusts indices in the file here and there.
	defer func() {
		if recover() != nil {
			err = errors.New("cannot read the workbook: it is damaged")
		}
	}()
	// With equal limits, nothing is unpacked to disk.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil && strings.Contains(err.Error(), "size exceeds") {
		return nil, fmt.Errorf("the workbook is too large: the limit is %d MiB when unpacked", maxUnpacked>>20)
	} else if err != nil {
		return nil, fmt.Errorf("cannot read the workbook; it may be cut short, or not be an .xlsx file (%w)", err)
	}
	defer func() { _ = book.Close() }()
	budget := source.MaxValues
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		rows, err := rowsOf(book, name, &budget)
		if err != nil {
			return nil, fmt.Errorf("cannot read the sheet %s: %w", source.Quote(name), err)
		}
		if len(rows) > 0 {
			sheets = append(sheets, &Sheet{Name: source.Name(name), Layout: workbookLayout, Rows: lengthen(rows)})
		}
	}
	return sheets, nil
}

// rowsOf reads each row twice, as stored and as shown.
func rowsOf(book *excelize.File, sheet string, budget *int) ([]Row, error) {
	stored, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer func() { _ = stored.Close() }()
	shown, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer func() { _ = shown.Close() }()
	var rows []Row
	for line := 1; stored.Next() && shown.Next(); line++ {
		cells, errStored := stored.Columns(excelize.Options{RawCellValue: true})
		texts, errShown := shown.Columns()
		if err := errors.Join(errStored, errShown); err != nil {
			return nil, err
		}
		for _, cell := range cells {
			*budget -= 1 + len(cell)/64 // one shared string can fill any number of cells
		}
		if *budget--; *budget < 0 {
			return nil, source.TooMany(0, "cells", source.MaxValues)
		}
		for i := range cells {
			cells[i] = value(cells[i], Row{Cells: texts}.cell(i))
		}
		if r := clean(line, cells); len(r.filled()) > 0 {
			rows = append(rows, r)
		}
	}
	return rows, errors.Join(stored.Error(), shown.Error())
}

// value prefers a stored number to its rounded display. But a date is stored as
// a count of days that must not pass for a time, and 07 as a name is stored as 7.
func value(stored, shown string) string {
	n, ok := source.Number(stored)
	switch {
	case !ok || strings.Contains(stored, ","):
		return norm.NFC.String(strings.ReplaceAll(stored, "\u00a0", " "))
	case stored == shown && len(stored) < 15:
		return stored
	case pattern().date.MatchString(shown), isDigits(shown) && strings.TrimLeft(shown, "0") == stored:
		return shown
	case isDigits(stored):
		return stored
	}
	// Excel keeps 15 digits; what follows them is the noise of a formula.
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	return strconv.FormatFloat(n, 'f', -1, 64)
}
