// Package xlsx reads the sheets of an Excel workbook as they are stored, not as
// they are shown.
//
// Excelize unpacks the workbook, and reads its settings, styles and list of sheets. The cells
// are read here, since excelize hides the range of an array formula, refuses a sheet whose name
// has over 31 characters, and spends gigabytes on a small sheet with cells far to the right.
package xlsx

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
)

// maxUnpacked is roomier than the limit on files, since XML spends some 40 bytes on a cell.
const maxUnpacked = 2 * source.MaxBytes

// A workbook is what all sheets share.
type workbook struct {
	file     *excelize.File
	sheets   []*sheet
	texts    []string
	styles   map[int]*style
	from1904 bool // dates count from 1904, as on old Macs
	stale    bool // it asks to be recalculated, so a saved 0 may be a placeholder
	budget   int  // cells left
}

// Read returns the sheets that are visible and not empty.
func Read(data []byte, answers *columns.Answers) ([]*table.Sheet, error) {
	w, err := open(data)
	if err != nil {
		return nil, err
	}
	w.compute()
	var tables []*table.Sheet
	var warnings []string
	for _, s := range w.sheets {
		if s.hidden && len(s.rows) > 0 && s.read == nil {
			warnings = append(warnings, "the hidden sheet "+source.Quote(s.name)+" is not used")
		}
		if s.hidden {
			continue
		}
		s.writeCells()
		if err := s.fillMerged(w); err != nil {
			return nil, err
		}
		if len(s.rows) > 0 {
			tables = append(tables, s.table(answers))
		}
	}
	for _, t := range tables {
		t.Warnings = append(t.Warnings, warnings[:min(len(warnings), 3)]...)
	}
	return tables, nil
}

func damaged(err error) error {
	return fmt.Errorf("cannot read the workbook; it may be cut short, or not be an .xlsx file (%w)", err)
}

func open(data []byte) (w *workbook, err error) {
	// The library trusts indices in the file here and there.
	defer func() {
		if recover() != nil {
			w, err = nil, damaged(errors.New("it is damaged"))
		}
	}()
	// With both limits alike, nothing is unpacked to the disk, and nothing needs closing.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil && strings.Contains(err.Error(), "unzip size") {
		return nil, fmt.Errorf("the workbook is too large: the limit is %d MiB when unpacked", maxUnpacked>>20)
	}
	if err != nil {
		return nil, damaged(err)
	}
	w = &workbook{file: file, styles: map[int]*style{}, budget: source.MaxValues}
	return w, w.read()
}

func (w *workbook) read() error {
	settings, errSettings := w.file.GetWorkbookProps()
	calculation, errCalculation := w.file.GetCalcProps()
	root, errRoot := w.links("")
	links, errLinks := w.links(root["officeDocument"])
	if err := cmp.Or(errSettings, errCalculation, errRoot, errLinks, w.readTexts(links["sharedStrings"])); err != nil {
		return damaged(err)
	}
	w.from1904 = is(settings.Date1904, true)
	w.stale = is(calculation.FullCalcOnLoad, true) || is(calculation.CalcOnSave, false)
	// Excelize looks for the styles under their usual name only.
	w.file.Pkg.Store("xl/styles.xml", w.part(links["styles"]))
	w.file.Styles = nil

	done := map[string]bool{}
	for _, entry := range w.file.WorkBook.Sheets.Sheet {
		part := links[entry.ID]
		if done[part] || len(w.sheets) == source.MaxInstances {
			return damaged(errors.New("it lists too many sheets"))
		}
		done[part] = true
		s := &sheet{name: entry.Name, hidden: entry.State != "" && entry.State != "visible"}
		if err := w.readSheet(s, w.part(part)); err != nil {
			return fmt.Errorf("cannot read the sheet %s: %w", source.Quote(s.name), err)
		}
		w.sheets = append(w.sheets, s)
	}
	return nil
}

func is(setting *bool, want bool) bool { return setting != nil && *setting == want }

// part returns a file of the workbook, or nil.
func (w *workbook) part(name string) []byte {
	if strings.EqualFold(name, "xl/sharedStrings.xml") {
		name = "xl/sharedStrings.xml" // as excelize files it
	}
	stored, _ := w.file.Pkg.Load(name)
	data, _ := stored.([]byte)
	return data
}

// links returns the paths of the parts that a part refers to, by their ids and by their types.
func (w *workbook) links(from string) (map[string]string, error) {
	var list struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(from)
	err := xml.Unmarshal(w.part(folder+"_rels/"+name+".rels"), &list)
	paths := map[string]string{}
	for _, link := range list.Links {
		target, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		paths[link.ID], paths[path.Base(link.Type)] = target, target
	}
	return paths, err
}

// readTexts reads the texts that cells refer to by number, if there are any.
func (w *workbook) readTexts(part string) error {
	if part == "" {
		return nil
	}
	var shared struct {
		Texts []richText `xml:"si"`
	}
	err := xml.Unmarshal(w.part(part), &shared)
	for _, text := range shared.Texts {
		w.texts = append(w.texts, text.String())
	}
	return err
}

// spend counts cells against the limit.
func (w *workbook) spend(cells int) error {
	w.budget -= cells
	if w.budget < 0 {
		return source.TooMany(0, "cells", source.MaxValues)
	}
	return nil
}
