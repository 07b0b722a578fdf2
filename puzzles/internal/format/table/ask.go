package table

import (
	"maps"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// shownRows is how many rows a question carries.
const shownRows = 8

// noun is what the user calls a column.
func (t *table) noun() string {
	if t.Fixed {
		return "key"
	}
	return "column"
}

// doubt opens a column that is understood, but not well enough.
func (t *table) doubt(i int, why string, choices ...columns.Role) {
	t.open[i] = columns.Part{Why: "the " + t.noun() + " " + source.Quote(t.columnName(i)) + " " + why, Choices: choices}
}

// ask ends the reading with the question about the open columns. Missing names a column that the table lacks, if any.
func (t *table) ask(missing string, roles ...columns.Role) {
	q := &columns.Question{Roles: roles}
	guesses := map[int]columns.Role{}
	if slices.Contains(roles, columns.Job) && len(t.columns) <= maxGuessed {
		guesses = t.guess()
	}
	var unknown []string
	line := t.head.Line
	for i, c := range t.columns {
		part, open := t.open[i]
		part.Name, part.Cells = t.columnName(i), cellsOf(t.body[:min(len(t.body), shownRows)], i)
		part.Role, part.Open = c.Role, open
		if open {
			part.Role = guesses[i]
		}
		if open && part.Why == "" && len(unknown) < maxGuessed {
			unknown = append(unknown, source.Quote(part.Name))
		}
		if open && strings.Contains(part.Why, "not supported") {
			line = t.matters(i)
		}
		if c.Text != "" || open || c.Told || t.matters(i) > 0 {
			q.Parts = append(q.Parts, part)
		}
	}
	var causes []string
	switch {
	case len(t.head.filled()) == 0:
		causes = []string{"this looks like a table with no header row"}
	case len(unknown) == 1:
		causes = []string{"the " + t.noun() + " " + unknown[0] + " is not understood"}
	case len(unknown) > 1:
		causes = []string{"the " + t.noun() + "s " + strings.Join(unknown, ", ") + " are not understood"}
	}
	if missing != "" && len(t.head.filled()) > 0 {
		causes = append(causes, missing)
	}
	q.Cause = strings.Join(causes, ", and ")
	namedTimes := len(t.head.filled()) == 0 && len(t.columns) > 2 && t.repeats(0) == 0 && holds(t.body, 1, isTime)
	if namedTimes || len(unknown) == len(t.columns) && every(t.body, func(r Row) bool { return every(r.Cells, isTime) }) {
		q.Cause += " (if a row has a job's times on each machine, --format flowshop or openshop is enough)"
	}
	t.Fail(&source.Error{Line: line, Err: q})
}

// columnName is what --column calls a column: its heading, unless that is empty or not the only one.
func (t *table) columnName(i int) string {
	text := t.columns[i].Text
	twice := len(t.columns) <= maxGuessed && len(t.where(func(_ int, c columns.Heading) bool { return strings.EqualFold(c.Text, text) })) > 1
	if text == "" || twice {
		return columns.Position(i)
	}
	return text
}

// maxGuessed is the width up to which columns are compared with each other.
const maxGuessed = 40

// guess proposes roles for the columns that are not understood, from their
// cells. A guess is only ever shown; the user's answer decides.
func (t *table) guess() map[int]columns.Role {
	guesses := map[int]columns.Role{}
	taken := func(r columns.Role) bool { return t.has(r) || slices.Contains(slices.Collect(maps.Values(guesses)), r) }
	left := func(test func(i int) bool) []int {
		return t.where(func(i int, _ columns.Heading) bool {
			part, open := t.open[i]
			return open && part.Why == "" && guesses[i] == columns.Unknown && test(i)
		})
	}
	propose := func(r columns.Role, cols []int) {
		if len(cols) > 0 && !taken(r) {
			guesses[cols[0]] = r
		}
	}
	isText := func(i int) bool { return holds(t.body, i, func(cell string) bool { return !isTime(cell) }) }
	full := func(i int) bool { return !slices.ContainsFunc(cellsOf(t.body, i), isNothing) }
	names := t.where(func(i int, c columns.Heading) bool { return c.Role != columns.Duration && full(i) })
	propose(columns.Predecessors, left(func(i int) bool { return !full(i) && slices.ContainsFunc(names, columnOf(t, i).refersTo) }))
	if !taken(columns.Job) && !taken(columns.Activity) || t.entriesOf == nil {
		propose(columns.ID, left(func(i int) bool { return i == 0 && counts(cellsOf(t.body, i)) }))
	}
	if !taken(columns.Predecessors) {
		propose(columns.Job, left(func(i int) bool { return i <= 1 && t.repeats(i) > 0 && columnOf(t, i).isGrouped() }))
	}
	if taken(columns.Job) {
		propose(columns.Step, left(func(i int) bool { return columnOf(t, i).restarts() || columnOf(t, i).reordersSteps() }))
	} else {
		propose(columns.Activity, left(func(i int) bool { return isText(i) && t.repeats(i) == 0 }))
	}
	if machines := left(func(i int) bool { return isText(i) && full(i) }); len(machines) == 1 && !taken(columns.Predecessors) {
		propose(columns.Machine, machines)
	}
	if times := left(func(i int) bool { return holds(t.body, i, isTime) && full(i) }); len(times) == 1 && t.entriesOf == nil {
		propose(columns.Duration, times)
	}
	return guesses
}
