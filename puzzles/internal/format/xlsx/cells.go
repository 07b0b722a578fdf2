package xlsx

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

type storedCell struct {
	Place   string `xml:"r,attr"`
	Type    string `xml:"t,attr"`
	Style   int    `xml:"s,attr"`
	Formula *struct {
		Text  string `xml:",chardata"`
		Type  string `xml:"t,attr"`
		Range string `xml:"ref,attr"`
		Group string `xml:"si,attr"` // of the cells that share it
	} `xml:"f"`
	Value  *string  `xml:"v"`
	Inline richText `xml:"is"`
}

// richText is a string, whole or in runs.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string { return unescape(t.Text + strings.Join(t.Runs, "")) }

var escaped = source.Pattern(`_x[0-9A-Fa-f]{4}_`)

// unescape reads the characters that a workbook spells out, such as _x000A_ for a line end.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	text = escaped().ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// isHidden reports whether a row or column is hidden, or has been dragged to no height or width.
func isHidden(element xml.StartElement, size string) bool {
	hidden, _ := strconv.ParseBool(attribute(element, "hidden"))
	n, given := source.Number(attribute(element, size))
	return hidden || given && n == 0
}

func (w *workbook) readSheet(s *sheet, data []byte) error {
	if len(data) == 0 {
		return errors.New("it is missing")
	}
	s.lines, s.shared = map[int]*row{}, map[string]*formula{}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	r, column := &row{}, 0
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			err = w.fillArrays(s)
			slices.SortStableFunc(s.rows, func(a, b *row) int { return cmp.Compare(a.line, b.line) })
			return err
		}
		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "col":
			first, _ := strconv.Atoi(attribute(element, "min"))
			last, _ := strconv.Atoi(attribute(element, "max"))
			if isHidden(element, "width") && len(s.hiddenColumns) < excelize.MaxColumns {
				s.hiddenColumns = append(s.hiddenColumns, area{left: first - 1, right: last - 1})
			}
		case "row":
			line, _ := strconv.Atoi(attribute(element, "r"))
			r, column = &row{line: cmp.Or(max(0, line), r.line+1), hidden: isHidden(element, "ht")}, 0
			s.lines[r.line] = r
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

func (w *workbook) addCell(s *sheet, r *row, column int, stored storedCell) error {
	v, err := w.valueOf(stored)
	if err != nil {
		return err
	}
	c := cell{value: v}
	if stored.Formula != nil {
		f := &formula{text: stored.Formula.Text, column: column, line: r.line}
		switch master := s.shared[stored.Formula.Group]; {
		case stored.Formula.Type != "shared":
			f.array, f.isArray = areaOf(stored.Formula.Range)
		case f.text == "" && master != nil:
			f.text, f.right, f.down = master.text, column-master.column, r.line-master.line
		default:
			s.shared[stored.Formula.Group] = f
		}
		s.formulas = append(s.formulas, f)
		if w.isPlaceholder(v) {
			c.pending = f
		}
	}
	if v.kind == blank && c.pending == nil {
		return nil
	}
	c.style = w.style(stored.Style)
	return w.set(s, r, column, c)
}

func (w *workbook) valueOf(c storedCell) (value, error) {
	stored := ""
	if c.Value != nil {
		stored = *c.Value
	}
	switch {
	case c.Type == "inlineStr" && c.Inline.String() != "":
		return textValue(c.Inline.String()), nil
	case c.Type == "str" && c.Value != nil: // the result of a formula, which may be empty text
		return textValue(unescape(stored)), nil
	case stored == "":
		return value{}, nil
	case c.Type == "s":
		i, err := strconv.Atoi(stored)
		if err != nil || i < 0 || i >= len(w.texts) {
			return value{}, errors.New("it is damaged")
		}
		return textValue(w.texts[i]), nil
	case c.Type == "b":
		return truthValue(stored == "1"), nil
	case c.Type == "e":
		return value{kind: failure, text: stored}, nil
	case c.Type == "d":
		return textValue(isoDate(stored)), nil
	}
	v := textValue(stored)
	if n := v.asNumber(); n.kind == number {
		v.kind, v.number = number, n.number
	}
	return v, nil
}

// isPlaceholder reports whether a formula's saved value is none. Programs that write
// formulas without computing them save nothing, or save 0 and ask for a recalculation.
func (w *workbook) isPlaceholder(v value) bool {
	isZero := v.number == 0 && strings.Trim(v.text, "0.") == ""
	return v.kind == blank || w.stale && isZero
}

// fillArrays finds the placeholders in the ranges of array formulas, where only the first cell has the formula.
func (w *workbook) fillArrays(s *sheet) error {
	for _, f := range s.formulas {
		if !f.isArray {
			continue
		}
		if err := w.spend(f.array.size()); err != nil {
			return err
		}
		first := s.cell(f.column, f.line)
		for column, line := range f.array.cells() {
			c := s.cell(column, line)
			if !w.isPlaceholder(c.value) {
				continue
			}
			c.pending, c.style = f, cmp.Or(c.style, first.style)
			if s.lines[line] == nil {
				s.lines[line] = &row{line: line}
			}
			if err := w.set(s, s.lines[line], column, c); err != nil {
				return err
			}
		}
	}
	return nil
}
