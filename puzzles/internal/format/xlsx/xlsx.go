// Package xlsx reads the sheets of an Excel workbook as they are stored, not as
// they are shown.
//
// It walks the XML itself, since the row iterator of excelize hides formulas,
// number formats and merged cells, and its other calls hold a whole sheet in
// memory. Excelize computes the formulas.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
)

// maxUnpacked is roomier than the limit on files, since XML spends some 40 bytes on a cell.
const maxUnpacked = 2 * source.MaxBytes

// A workbook is what all sheets share.
type workbook struct {
	archive *zip.Reader
	texts   []string
	styles  []style
	stale   bool // it asks to be recalculated, so saved values may be placeholders
	budget  int  // cells left
}

type relationships struct {
	All []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// find returns the path of the part with an id, or of a type.
func (r relationships) find(folder, idOrType string) string {
	for _, link := range r.All {
		if link.ID != idOrType && path.Base(link.Type) != idOrType {
			continue
		}
		if absolute, ok := strings.CutPrefix(link.Target, "/"); ok {
			return absolute
		}
		return path.Join(folder, link.Target)
	}
	return ""
}

type contents struct {
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Calculation struct {
		OnLoad bool  `xml:"fullCalcOnLoad,attr"`
		OnSave *bool `xml:"calcOnSave,attr"`
	} `xml:"calcPr"`
}

// richText is a string, whole or in runs.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string {
	return strings.ReplaceAll(t.Text+strings.Join(t.Runs, ""), "_x000D_", "")
}

// Read returns the sheets that are visible and not empty.
func Read(data []byte, answers *columns.Answers) ([]*table.Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	// Package zip holds each file to its declared size.
	left := uint64(maxUnpacked)
	for _, file := range archive.File {
		if file.UncompressedSize64 > left {
			return nil, fmt.Errorf("the workbook is too large: the limit is %d MiB when unpacked", maxUnpacked>>20)
		}
		left -= file.UncompressedSize64
	}
	w := &workbook{archive: archive, budget: source.MaxValues}
	sheets, err := w.sheets()
	if err != nil {
		return nil, err
	}
	compute(data, sheets)
	var tables []*table.Sheet
	var warnings []string
	for _, s := range sheets {
		if s.hidden && len(s.rows) > 0 && s.read == nil {
			warnings = append(warnings, "the hidden sheet "+source.Quote(s.name)+" is not used")
		}
		if s.hidden || len(s.rows) == 0 {
			continue
		}
		if err := s.fillMerged(&w.budget); err != nil {
			return nil, err
		}
		tables = append(tables, s.table(answers))
	}
	for _, t := range tables {
		t.Warnings = append(t.Warnings, warnings[:min(len(warnings), 3)]...)
	}
	return tables, nil
}

func damaged(err error) error {
	return fmt.Errorf("cannot read the workbook; it may be cut short, or not be an .xlsx file (%w)", err)
}

// decode reads a part. One that the workbook does not name is empty.
func decode[T any](archive *zip.Reader, name string) (part T, err error) {
	if name == "" {
		return part, nil
	}
	data, err := fs.ReadFile(archive, name)
	if err == nil {
		err = xml.Unmarshal(data, &part)
	}
	return part, err
}

func (w *workbook) sheets() ([]*sheet, error) {
	root, errRoot := decode[relationships](w.archive, "_rels/.rels")
	folder, name := path.Split(root.find("", "officeDocument"))
	book, errBook := decode[contents](w.archive, folder+name)
	links, errLinks := decode[relationships](w.archive, folder+"_rels/"+name+".rels")
	styles, errStyles := decode[styleSheet](w.archive, links.find(folder, "styles"))
	shared, errShared := decode[struct {
		Texts []richText `xml:"si"`
	}](w.archive, links.find(folder, "sharedStrings"))
	if err := cmp.Or(errRoot, errBook, errLinks, errStyles, errShared); err != nil {
		return nil, damaged(err)
	}
	w.styles = styles.styles()
	w.stale = book.Calculation.OnLoad || book.Calculation.OnSave != nil && !*book.Calculation.OnSave
	for _, text := range shared.Texts {
		w.texts = append(w.texts, text.String())
	}
	var sheets []*sheet
	done := map[string]bool{}
	for _, entry := range book.Sheets {
		part := links.find(folder, entry.ID)
		if done[part] || len(sheets) == source.MaxInstances {
			return nil, damaged(errors.New("it lists too many sheets"))
		}
		done[part] = true
		s := &sheet{name: entry.Name, hidden: entry.State != "" && entry.State != "visible"}
		if err := w.readSheet(s, part); err != nil {
			return nil, fmt.Errorf("cannot read the sheet %s: %w", source.Quote(s.name), err)
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}
