package table

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// Evidence says how much a text looks like a table.
type Evidence uint8

// The degrees of evidence.
const (
	None   Evidence = iota
	Shaped          // rows of one width that are not all numbers, or some known headings
	Sure
)

// Detect looks for a table.
func Detect(text string, o Options) Evidence {
	_, evidence := separatorOf(text, o)
	if evidence != Sure && routeLines(text) != nil {
		return Shaped
	}
	return evidence
}

// separators are tried in this order. A space stands for columns set apart by any blanks.
const separators = ",;\t| " + string(wideGap)

// wideGap stands for columns set apart by two blanks or more, whose cells may have one.
const wideGap = '\u2003'

// separatorOf returns the separator that gives the best table.
func separatorOf(text string, o Options) (separator rune, evidence Evidence) {
	head := strings.TrimLeft(text, separators+"\n")
	head = text[strings.LastIndex(text[:len(text)-len(head)], "\n")+1:]
	head = head[:min(len(head), 1<<18)]
	best := 0
	for _, sep := range separators {
		if !strings.ContainsRune(head, sep) && (sep != wideGap || !strings.Contains(head, "  ")) {
			continue
		}
		rows, _ := split(head, sep, 2*headerRows) // a fault shows when the whole text is read
		blocks := cut(&Sheet{Rows: rows}, o)
		// Two matrices of numbers alone are for package benchmark.
		if joined, _ := joinGrids(blocks, o); evidence == None && len(joined) == 1 && joined[0].Numbered && !source.IsNumber(joined[0].rows[0].cell(2)) {
			separator, evidence = sep, Shaped
		}
		for _, b := range blocks {
			b = b.upright(o)
			if e := b.evidence(unicode.Is(unicode.Zs, sep), o); e > evidence || e == evidence && e > None && b.score() > best {
				separator, evidence = sep, e
				best = b.score()
			}
		}
	}
	return separator, evidence
}

func (b *block) evidence(blanks bool, o Options) Evidence {
	data := dataOf(b.rows)
	even := len(data) > 0 && len(data[0].Cells) == len(b.head.Cells)
	twice := len(b.all(columns.Duration)) > 1 && distinct(b.head.Cells) < len(b.head.Cells) && (blanks || !b.has(columns.Job) && !b.has(columns.Activity))
	underNumbers := slices.ContainsFunc(b.above, func(r Row) bool { return len(r.filled()) > 2 && every(r.filled(), source.IsNumber) })
	switch {
	// Prose has words such as "job" and "time" too, but no rows under them to match.
	case blanks && (!even || b.head.cell(0) == "#" && !counts(cellsOf(data[:min(len(data), 2)], 0))):
		return None
	case b.complete() && !twice && (!blanks || b.score() >= min(max(3, len(b.columns)-1), len(b.columns))):
		return Sure
	case b.isMatrix() && !b.complete() && !underNumbers && (!blanks || b.has(columns.Job) || b.columns[1].Counter != ""), o.Positional() && even:
		return Sure
	case !blanks && b.score() >= 2 && len(data) > 0:
		return Shaped
	case !even || len(data) < 2 && len(b.head.filled()) == 0:
		return None
	}
	worded := len(b.head.filled()) > 1 || len(b.where(func(i int, _ columns.Heading) bool {
		return holds(data, i, func(cell string) bool { return !opensWithDigit(strings.TrimLeft(cell, "(-")) })
	})) > 0
	if worded && every(data[:len(data)-1], func(r Row) bool {
		return len(r.Cells) == len(b.head.Cells) || !blanks && len(r.Cells) < len(b.head.Cells)
	}) &&
		slices.ContainsFunc(data, func(r Row) bool { return strings.ContainsAny(strings.Join(r.Cells, ""), "0123456789") }) {
		return Shaped
	}
	return None
}

// ReadText reads delimited text.
func ReadText(text string, o Options) ([]draft.Instance, error) {
	s, err := SheetOf(text, o)
	if err != nil {
		return nil, err
	}
	return Read([]*Sheet{s}, o)
}

// SheetOf splits delimited text into rows and cells.
func SheetOf(text string, o Options) (*Sheet, error) {
	separator, evidence := separatorOf(text, o)
	if s := routeLines(text); s != nil && evidence != Sure {
		return s, nil
	}
	if evidence == None {
		return nil, ErrNoHeader
	}
	rows, err := split(text, separator, source.MaxValues)
	if err != nil {
		return nil, err
	}
	layouts := map[rune]string{',': "CSV table", ';': "CSV table", '\t': "TSV table", '|': "text table", ' ': "text table", wideGap: "text table"}
	return &Sheet{
		Layout: layouts[separator], Rows: rows, separator: separator,
		pointGroups:  separator == ';' || separator == '\t',
		unterminated: !strings.HasSuffix(text, "\n"),
	}, nil
}

// CheckBlanks explains a table that only single blanks divide, and whose cells have blanks too. For any other text it returns nil.
func CheckBlanks(text string, o Options) error {
	rows, _ := split(text, ' ', headerRows)
	at := slices.IndexFunc(rows, func(r Row) bool {
		return isWords(r) && readHeader(r, o).complete() && 3*readHeader(r, o).score() > len(r.Cells)
	})
	for i := at + 1; at >= 0 && i < len(rows); i++ {
		if len(rows[i].Cells) != len(rows[at].Cells) && !isWords(rows[i]) && !rows[i].isShort() {
			return unevenBlanks(rows[i], rows[at])
		}
	}
	return nil
}

func unevenBlanks(r, head Row) error {
	return source.Errorf(r.Line, "the row has %s but the header has %d, so single blanks do not show where a cell ends; "+
		"separate the columns by commas, tabs or two blanks", source.Count(len(r.Cells), "word"), len(head.Cells))
}

// split returns the first rows that are not empty.
func split(text string, separator rune, most int) ([]Row, error) {
	if separator == ' ' {
		return splitAtBlanks(text, most, strings.Fields)
	}
	if separator == wideGap {
		return splitAtBlanks(text, most, func(line string) []string {
			return slices.DeleteFunc(strings.Split(strings.TrimSpace(line), "  "), func(cell string) bool { return cell == "" })
		})
	}
	for line := range strings.Lines(text) {
		if len(line) > source.MaxValues && strings.Count(line, string(separator)) > source.MaxValues {
			return nil, source.TooMany(0, "cells", source.MaxValues)
		}
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	reader.LazyQuotes, reader.TrimLeadingSpace = true, separator != '\t'
	reader.ReuseRecord = true
	var rows []Row
	for count := 0; len(rows) < most; {
		from := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return rows, err
		}
		if (Row{Cells: cells}).isBlank() {
			continue
		}
		line, _ := reader.FieldPos(0)
		count += len(cells)
		if count > source.MaxValues {
			return nil, source.TooMany(line, "cells", source.MaxValues)
		}
		// Lazy quotes forgive 12" in a cell, but let a quote that never closes swallow rows.
		raw := strings.Trim(text[from:reader.InputOffset()], "\n")
		if strings.Contains(raw, `"`) {
			cells, err = checkQuotes(strings.TrimSpace(raw), cells, separator)
			if err != nil {
				return rows, source.Errorf(line, "a quote is not closed, or has text after it; if it is a ditto mark, repeat the cell above")
			}
		}
		cells = slices.Clone(cells)
		// The reader has trimmed the blanks that indent an outline.
		for i := 0; i < len(cells) && strings.Contains(raw, " "); i++ {
			if at, column := reader.FieldPos(i); at == line && column <= len(raw) {
				cells[i] = raw[len(strings.TrimRight(raw[:column-1], " ")):column-1] + cells[i]
			}
		}
		rows = append(rows, NewRow(line, cells))
	}
	return rows, nil
}

func splitAtBlanks(text string, most int, cellsIn func(string) []string) ([]Row, error) {
	var rows []Row
	var line, count int
	for content := range strings.Lines(text) {
		line++
		r := NewRow(line, cellsIn(content))
		count += len(r.Cells)
		if count > source.MaxValues {
			return nil, source.TooMany(line, "cells", source.MaxValues)
		}
		if len(rows) == most {
			break
		}
		if r.isBlank() {
			continue
		}
		// A matrix has no heading over the names of its rows.
		if n := len(rows); n > 0 && len(r.Cells) == len(rows[n-1].Cells)+1 && isWords(rows[n-1]) && columns.Of(rows[n-1].Cells[0]).Counter != "" && !isWords(r) {
			rows[n-1].Cells = append([]string{""}, rows[n-1].Cells...)
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// checkQuotes reads a record again, strictly, if a cell of it has a line end or
// the separator together with a quote.
func checkQuotes(raw string, cells []string, separator rune) ([]string, error) {
	for i, cell := range cells {
		// Two ditto marks make one quoted cell of the rows between them.
		if strings.Contains(cell, "\n") && strings.HasPrefix(cell, string(separator)) {
			return nil, csv.ErrQuote
		}
		swallowed := strings.ContainsAny(cell, "\n"+string(separator)) && (strings.Contains(cell, `"`) || strings.Count(raw, `"`)%2 == 1)
		if swallowed {
			strict := csv.NewReader(strings.NewReader(raw))
			strict.Comma, strict.TrimLeadingSpace = separator, separator != '\t'
			if _, err := strict.Read(); err != nil {
				return nil, err
			}
		}
		// A space after a closing quote leaves that quote in the cell. A doubled quote is text.
		if trimmed := strings.TrimSpace(cell); trimmed != cell && strings.Count(cell, `"`) == 1 && strings.Contains(raw, `"`+trimmed) && !strings.Contains(raw, `"`+trimmed+`"`) {
			cells[i] = strings.TrimSuffix(trimmed, `"`)
		}
	}
	return cells, nil
}
