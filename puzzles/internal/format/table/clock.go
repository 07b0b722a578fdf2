package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The values of [Options.Dates].
const (
	DayFirst   = "day-first"
	MonthFirst = "month-first"
)

var (
	slashedDate = source.Pattern(`^(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)\b`)
	// spelledOut rewrites such a date with points, with which the day is always first.
	spelledOut = map[string]string{DayFirst: "$1.$2.$3", MonthFirst: "$2.$1.$3"}
)

// spellDate leaves a date as it is if the order matters and is not known.
func spellDate(cell, order string) string {
	if order == "" && isInDoubt(cell) {
		return cell
	}
	return slashedDate().ReplaceAllString(cell, spelledOut[cmp.Or(order, DayFirst)])
}

func isInDoubt(cell string) bool {
	m := slashedDate().FindStringSubmatch(cell)
	return m != nil && amountOf(m[1]) != amountOf(m[2])
}

// dateOrder says how to read a date such as 05/03/2027: as the user says, or as a date of
// the table that can be read in only one way. With neither, it asks if some roles need to know.
func dateOrder(t *table, needed ...columns.Role) string {
	order := t.options.Dates
	for _, i := range t.all(columns.Release, columns.Due, columns.Deadline, columns.Start, columns.End) {
		for _, r := range t.body {
			switch m := slashedDate().FindStringSubmatch(r.cell(i)); {
			case m != nil && amountOf(m[1]) > 12:
				order = cmp.Or(order, DayFirst)
			case m != nil && amountOf(m[2]) > 12:
				order = cmp.Or(order, MonthFirst)
			}
		}
	}
	for _, i := range t.all(needed...) {
		if at := slices.IndexFunc(cellsOf(t.body, i), isInDoubt); at >= 0 && order == "" {
			askSetting(t, "dates", t.body[at].Line, fmt.Sprintf("the dates under %s, such as %s, could be day-first or month-first", source.Quote(t.columnName(i)), t.body[at].cell(i)),
				"--dates day-first or --dates month-first")
		}
	}
	return order
}

// askSetting ends the reading with a question that a flag answers.
func askSetting(t *table, setting string, line int, cause, flags string) {
	if t.Failed() {
		return
	}
	t.ask("", columns.All()...)
	if q, ok := errors.AsType[*columns.Question](t.Err); ok {
		q.Cause, q.Setting, q.Flags = cause, setting, flags
		t.Err = &source.Error{Line: line, Err: q}
	}
}

// setClock gives the problem its clock, and asks for what its dates need.
func setClock(t *table) {
	s, dated := t.options.Clock, []columns.Role{columns.Release, columns.Due, columns.Deadline}
	if t.options.Planned {
		dated = append(dated, columns.Start, columns.End)
	}
	t.dates = dateOrder(t, dated...)
	for _, i := range t.all(dated...) {
		at := slices.IndexFunc(t.body, func(r Row) bool { return !isTime(r.cell(i)) && draft.IsDate(spellDate(r.cell(i), t.dates)) })
		if at >= 0 && s.Start == "" {
			askSetting(t, "start", t.body[at].Line, fmt.Sprintf("%s under %s is a date or a time of day, so the schedule needs a start", t.body[at].cell(i), source.Quote(t.columnName(i))),
				"one such as --start '2027-01-04 08:00', and any working hours, such as --hours 'Mon-Fri 08:00-16:00'")
		}
	}
	if s.Start != "" {
		s.Unit = cmp.Or(s.Unit, t.unit)
		if !slices.Contains([]string{"min", "h", "d"}, s.Unit) {
			askSetting(t, "unit", t.head.Line, "with a start, the durations need one of the units min, h and d", "it, as in --unit h")
		}
	}
	t.SetClock(s, 0)
}

// isCompactDate recognises 20270105.
func isCompactDate(cell string) bool {
	day, err := time.Parse("20060102", cell)
	return err == nil && day.Year()/100 == 20
}

// dateIn reads a cell by the clock, unless it is a number of time units.
func dateIn(t *table, r Row, of columns.Role, what string) (value int, ok bool) {
	cell := spellDate(t.cell(r, of), t.dates)
	switch {
	case !t.Clock.HasStart():
		return 0, false
	case isCompactDate(cell):
		cell = strings.Join([]string{cell[:4], cell[4:6], cell[6:]}, "-")
	case isTime(cell):
		return 0, false
	}
	parse := (*model.Problem).ParseEnd
	if of == columns.Release {
		parse = draft.ParseRelease
	}
	return t.ParseTime(parse, cell, r.Line, what), true
}

// warnOfNumbers points out numbers that may be dates: 20270105 with no start, or a
// spreadsheet's 46392. A round number stands for "never".
func warnOfNumbers(t *table) {
	work := 0.0
	for _, a := range t.Activities {
		work += float64(a.Modes[0].Duration) / source.Unit
	}
	mayBeDate := func(cell string) bool {
		if isCompactDate(cell) {
			return !t.Clock.HasStart()
		}
		n := amountOf(cell)
		return isDigits(cell) && n > max(10_000, 100*work) && math.Mod(n+1, 1000) > 1
	}
	for _, i := range t.all(columns.Release, columns.Due, columns.Deadline) {
		if at := slices.IndexFunc(cellsOf(t.body, i), mayBeDate); at >= 0 {
			t.Warn(t.body[at].Line, "%s under %s looks like a date, but is read as that many time units from 0; for a date, write 2027-03-05 and give --start",
				t.body[at].cell(i), source.Quote(t.columnName(i)))
		}
	}
}
