package table

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// A Verdict says whether a text has the header row of a table.
type Verdict uint8

// The verdicts.
const (
	None   Verdict = iota
	Faulty         // some headings are known, but one is missing or appears twice
	Sure
)

// Detect looks for a header row.
func Detect(text string) Verdict {
	_, verdict := separatorOf(text)
	return verdict
}

// separatorOf returns the separator that gives the best header: a space for
// columns set apart by blanks.
func separatorOf(text string) (separator rune, verdict Verdict) {
	head := text[:min(len(text), 1<<16)]
	best := 0
	for _, sep := range ",;\t| " {
		if !strings.ContainsRune(head, sep) {
			continue
		}
		rows, _ := split(head, sep, headerRows) // a fault shows when the whole text is read
		if sep != ' ' {
			rows = lengthen(rows)
		}
		at, h := findHeader(rows)
		if h == nil {
			continue
		}
		// Prose has words such as "job" and "time" too, but no rows under them to match.
		if sep == ' ' && (h.score() < max(3, len(h.columns)-1) || at+1 == len(rows) || len(rows[at+1].Cells) != len(h.columns)) {
			continue
		}
		v := Faulty
		if h.complete() && h.twice == "" {
			v = Sure
		}
		if v > verdict || v == verdict && h.score() > best {
			separator, verdict, best = sep, v, h.score()
		}
	}
	return separator, verdict
}

// ReadText reads delimited text.
func ReadText(text string) ([]draft.Instance, error) {
	separator, verdict := separatorOf(text)
	if verdict == None {
		return nil, ErrNoHeader
	}
	cells := strings.Count(text, "\n")
	if separator != ' ' {
		cells += strings.Count(text, string(separator))
	}
	if cells > source.MaxValues {
		return nil, source.TooMany(0, "cells", source.MaxValues)
	}
	rows, err := split(text, separator, source.MaxValues)
	if err != nil {
		return nil, err
	}
	if separator != ' ' {
		rows = lengthen(rows)
	}
	layouts := map[rune]string{',': "CSV table", ';': "CSV table", '\t': "TSV table", '|': "text table", ' ': "text table"}
	sheet := Sheet{
		Layout: layouts[separator], Rows: rows,
		pointGroups:  separator == ';' || separator == '\t',
		unterminated: !strings.HasSuffix(text, "\n"),
	}
	return sheet.Read()
}

func split(text string, separator rune, most int) ([]Row, error) {
	var rows []Row
	if separator == ' ' {
		line := 0
		for content := range strings.Lines(text) {
			if line++; len(rows) < most && strings.TrimSpace(content) != "" {
				rows = append(rows, clean(line, strings.Fields(content)))
			}
		}
		return rows, nil
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	for len(rows) < most {
		from := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return rows, err
		}
		line, _ := reader.FieldPos(0)
		// Lazy quotes forgive 12" in a cell, but let a quote that never closes swallow rows.
		raw := strings.TrimSpace(text[from:reader.InputOffset()])
		if strings.Contains(raw, `"`) {
			var err error
			if cells, err = checkQuotes(raw, cells, separator); err != nil {
				return rows, source.Errorf(line, "a quote is not closed, or has text after it")
			}
		}
		rows = append(rows, clean(line, cells))
	}
	return rows, nil
}

// checkQuotes reads a record again, strictly, if a cell of it has a line end or
// the separator together with a quote.
func checkQuotes(raw string, cells []string, separator rune) ([]string, error) {
	for i, cell := range cells {
		swallowed := strings.ContainsAny(cell, "\n"+string(separator)) && (strings.Contains(cell, `"`) || strings.Count(raw, `"`)%2 == 1)
		if swallowed {
			strict := csv.NewReader(strings.NewReader(raw))
			strict.Comma, strict.TrimLeadingSpace = separator, separator != '\t'
			if _, err := strict.Read(); err != nil {
				return nil, err
			}
		}
		// A space after a closing quote leaves that quote in the cell.
		if trimmed := strings.TrimSpace(cell); trimmed != cell && strings.Count(cell, `"`) == 1 && strings.Contains(raw, `"`+trimmed) {
			cells[i] = strings.TrimSuffix(trimmed, `"`)
		}
	}
	return cells, nil
}

func clean(line int, cells []string) Row {
	for i, cell := range cells {
		// Excel keeps the zeros of 007 if a file spells it ="007".
		if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) {
			cell = strings.TrimSuffix(inner, `"`)
		}
		cells[i] = source.Name(cell)
	}
	return Row{line, cells}
}
