package puzzles

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// An Error says why a puzzle could not be read.
type Error struct {
	File  string
	Line  int // from 1, the row in a workbook; 0 if no single line is at fault
	Cause error
}

func (e *Error) Error() string {
	where := source.Name(e.File) + ": "
	if e.Line > 0 {
		where += fmt.Sprintf("line %d: ", e.Line)
	}
	cause := source.Prose(e.Cause.Error())
	// A cycle may run through thousands of names.
	if first, _, _ := strings.Cut(cause, "\n"); len(first) > 2000 {
		cause = fmt.Sprintf("%.1000s ...", cause)
	}
	return where + cause
}

func (e *Error) Unwrap() error { return e.Cause }

// ErrExploration is the cause if the file is a saved exploration, which only
// the explorer opens.
var ErrExploration = errors.New("this is a saved exploration, not a puzzle; open it with `pbsviz FILE`")

// A ManyError is the cause if a file holds several instances and
// [Options.Instance] names none.
type ManyError struct{ Instances []Instance }

// An Instance is one of the problems in a file of many.
type Instance struct {
	Name  string // unique in the file: a value for [Options.Instance]
	Title string
	Size  string // "10 jobs × 10 machines", or "cannot be read"
}

func (e *ManyError) Error() string {
	var b strings.Builder
	fmt.Fprintf(&b, "the file holds %d instances; choose one with --instance NAME_OR_NUMBER:", len(e.Instances))
	const width = 78
	column := width
	for _, instance := range e.Instances {
		if column+2+len(instance.Name) > width {
			b.WriteByte('\n')
			column = 0
		}
		b.WriteString("  " + instance.Name)
		column += 2 + len(instance.Name)
	}
	return b.String()
}

// An AmbiguousError is the cause if a file is valid in several formats, as
// different problems.
type AmbiguousError struct{ Readings []Alternative }

// An Alternative is one valid reading of a file.
type Alternative struct {
	Format  string // a value for [Options.Format]
	Reading string // as in [Puzzle.Reading]
}

func (e *AmbiguousError) Error() string {
	text := "the file is valid in more than one format, as different problems; choose with"
	for _, r := range e.Readings {
		text += fmt.Sprintf("\n  --format %-9s  %s", r.Format, r.Reading)
	}
	return text
}

// A ColumnError is the cause if a part of the file is not understood, and leaving
// it out might change the problem. The part is a column of a table, or else a
// sheet, a key or a row. Answer with [Options.WithColumn], and read again.
type ColumnError struct {
	// Question is about the columns that are not understood or are missing; others have their own [Column.Why].
	Question string
	Columns  []Column // all those of the table, or the one other part
	Roles    []ColumnRole
	// Setting is "start", "unit" or "dates" if the question is for that field of [Options], and for no role.
	Setting string
	text    string
}

// A Column is a part of a file, with the role that it has so far.
type Column struct {
	Heading string   // for [Options.WithColumn]; "#3" if the third column has none of its own
	Cells   []string // of the first rows
	Role    string   // if the column is open, a guess from its cells, or ""
	Open    bool     // it needs an answer
	Why     string   // what is in doubt, if there is more to say than that it is not understood
	Choices []string // the roles that would settle that doubt
}

// A ColumnRole is what a column can be said to hold. The role "demand" needs a capacity, as in "demand:3".
type ColumnRole struct{ Name, About string }

func (e *ColumnError) Error() string { return cmp.Or(e.text, e.Question) }

func newColumnError(q *columns.Question, text string) *ColumnError {
	e := &ColumnError{Question: q.Cause, Setting: q.Setting, text: text}
	for _, part := range q.Parts {
		column := Column{Heading: part.Name, Cells: part.Cells, Role: part.Role.String(), Open: part.Open, Why: part.Why}
		for _, r := range part.Choices {
			column.Choices = append(column.Choices, r.String())
		}
		e.Columns = append(e.Columns, column)
	}
	for _, r := range q.Roles {
		e.Roles = append(e.Roles, ColumnRole{r.String(), r.About()})
	}
	return e
}
