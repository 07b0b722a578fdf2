package benchmark

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// ErrNoNumbers means that the text has no rows of numbers at all.
var ErrNoNumbers = errors.New("found no rows of numbers")

// A row is a line of numbers.
type row struct {
	line   int
	fields []string
}

// A block is a run of rows with no prose between them, and what the prose before it said.
type block struct {
	name, title string
	announced   bool // by an "instance" line or Taillard's header words
	// times and machines are the rows at which Taillard's two matrices start, if labelled.
	times, machines int
	// jobs and shopSize are sizes given in words, as in "# Number of jobs: 5".
	jobs, shopSize int
	headings       int  // the cells of the line above, if that may be a table's header
	openShop       bool // the header is worded as in Taillard's open shop files
	flowShop       bool // or as in his flow shop files
	unterminated   bool // the file ends in the block's last row, with no line end
	gap            int  // the line of a row with an empty cell
	rows           []row
	err            error
}

// A splitter cuts a text into blocks.
type splitter struct {
	blocks []*block
	open   *block // takes the next row
	values int
}

func split(text string) ([]*block, error) {
	s := splitter{open: &block{}}
	line := 0
	for content := range strings.Lines(text) {
		line++
		if err := s.add(line, content); err != nil {
			return nil, err
		}
	}
	if len(s.open.rows) > 0 && s.open.last() == line && !strings.HasSuffix(text, "\n") {
		s.open.unterminated = true
	}
	// An instance that is announced and never comes was lost with the end of the file.
	if s.open.announced && len(s.open.rows) == 0 && len(s.blocks) > 0 {
		s.open.rows, s.open.err = []row{{line: line}}, source.Errorf(line, "the file is cut short: this instance has no data")
	}
	s.close()
	if len(s.blocks) == 0 {
		return nil, ErrNoNumbers
	}
	return s.blocks, nil
}

// close ends the open block, if it has rows.
func (s *splitter) close() {
	b := s.open
	if len(b.rows) == 0 {
		return
	}
	// A lone number above the data is part of the prose, such as a year.
	if len(s.blocks) == 0 && len(b.rows) == 1 && len(b.rows[0].fields) == 1 {
		b.rows = nil
		return
	}
	// So is a word with numbers, such as "la01 10 5 666", right above a size line.
	if len(b.rows) > 2 && !source.IsNumber(b.rows[0].fields[0]) && len(b.rows[1].fields) == 2 && b.times+b.machines == 0 {
		b.title, b.rows = source.Name(b.rows[0].fields[0]), b.rows[1:]
	}
	// Some files give the two sizes a line each.
	if len(b.rows) > 2 && len(b.rows[0].fields) == 1 && len(b.rows[1].fields) == 1 {
		b.rows[1].fields = append(b.rows[0].fields, b.rows[1].fields...)
		b.rows = b.rows[1:]
		b.times, b.machines = max(0, b.times-1), max(0, b.machines-1)
	}
	s.blocks, s.open = append(s.blocks, b), &block{}
}

func (s *splitter) add(line int, content string) error {
	whole := strings.TrimSpace(content)
	content = strings.Trim(content, " \t\n,;\"")
	comment := false
	for _, mark := range []string{"#", "//", "%"} {
		if before, after, ok := strings.Cut(content, mark); ok && before == "" {
			content, comment = strings.TrimSpace(strings.TrimLeft(after, mark)), true
			break
		} else if ok {
			content = strings.TrimSpace(before)
		}
	}
	if !strings.ContainsFunc(content, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
		return nil // empty, or a rule
	}
	if len(content) > source.MaxValues*4 {
		return source.TooMany(line, "characters on a line", source.MaxValues*4)
	}
	// Textbooks print a job as "(0, 3) (1, 2)".
	if strings.HasSuffix(content, ")") && pairsPattern().MatchString(content) {
		content = strings.NewReplacer("(", " ", ")", " ", ",", " ").Replace(content)
	}
	fields := fieldsOf(content)
	s.values += len(fields)
	if s.values > source.MaxValues {
		return source.TooMany(line, "values", source.MaxValues)
	}
	if len(s.blocks) > source.MaxInstances {
		return source.TooMany(line, "instances", source.MaxInstances)
	}
	if comment {
		s.note(content, true)
		return nil
	}
	numbers := 0
	for _, f := range fields {
		if source.IsNumber(f) {
			numbers++
		}
	}
	if numbers < len(fields) {
		inData := len(s.open.rows) > 0
		switch m := labelPattern().FindStringSubmatch(content); {
		case m != nil:
			fields = strings.Fields(m[1])
		case lagPattern().MatchString(content):
			return source.Unsupported(line, "time lags (RCPSP/max)")
		case otherPattern().MatchString(content) && (inData || len(s.blocks) > 0 || numbers > 1):
			return source.Errorf(line, "%s is data that this format cannot carry; setup times and time lags are not supported, "+
				"and release and due dates go in a table or a puzzle file", source.Quote(content))
		case numbers*2 > len(fields) && (numbers >= 3 || inData && numbers >= 2), inData && isBirginArc(fields):
			// A row with a slip in it. Its reader will name the word.
		default:
			s.note(content, false)
			return nil
		}
	}
	// Spreadsheets pad the short rows of other formats, so an empty cell at an end counts only among labelled machines.
	padded := whole != content && s.open.machines > 0 && len(fields) < len(s.open.rows[len(s.open.rows)-1].fields)
	if s.open.gap == 0 && (padded || strings.Contains(content, ",,") || strings.Contains(content, ";;")) {
		s.open.gap = line
	}
	s.open.rows = append(s.open.rows, row{line, fields})
	return nil
}

// fieldsOf splits a row. A comma separates numbers only where nothing else
// does; in "0 2,5 1 3" it is a decimal mark.
func fieldsOf(content string) []string {
	if !strings.ContainsAny(content, `,;"|`) {
		return strings.Fields(content)
	}
	content = strings.ReplaceAll(content, `"`, "")
	fields := strings.FieldsFunc(content, func(r rune) bool { return unicode.IsSpace(r) || r == ';' || r == '|' })
	separates := !slices.ContainsFunc(fields[:max(0, len(fields)-1)], func(f string) bool { return !strings.Contains(f, ",") }) &&
		!strings.ContainsAny(content, ";\t")
	if separates || strings.Contains(content, ", ") {
		return strings.FieldsFunc(content, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
	}
	return fields
}
