package table

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

var (
	elapsedPattern  = source.Pattern(`^(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$`)
	sortableDate    = source.Pattern(`^\d{4}-\d\d-\d\d|^\d+:\d\d(?::\d\d)?$`)
	twoUnits        = source.Pattern(`^(\d.{0,30}[^\d\s.,eE+-])[\s.,]*(\d+)$`)
	hoursAndMinutes = source.Pattern(`^\d+ ?h ?[0-5]\d$`)
	errorValue      = source.Pattern(`^#[A-Z][A-Z/0_]+[!?]$`)
)

// Uncomputed stands in a cell whose formula has no value that can be trusted.
const Uncomputed = "#FORMULA!"

// seconds has the units that can be converted. A working day has no fixed length.
var seconds = map[string]float64{"s": 1, "min": 60, "h": 3600}

// splitUnit takes "3 days" apart, and makes 90 minutes of "1h 30min". The unit is as [columns.TimeUnit] names it, or "".
func splitUnit(cell string) (amount, unit string) {
	if opensWithDigit(cell) && strings.Contains(cell, "h") && hoursAndMinutes().MatchString(cell) {
		cell += "min"
	}
	end := strings.LastIndexAny(cell, "0123456789") + 1
	if end == len(cell) || end == 0 {
		return cell, ""
	}
	unit = columns.TimeUnit(cell[end:])
	m := twoUnits().FindStringSubmatch(cell[:end])
	if m == nil && unit != "" {
		return cell[:end], unit
	}
	if m != nil && seconds[unit] > 0 {
		first, larger := splitUnit(m[1])
		if seconds[larger] > seconds[unit] {
			return formatAmount(amountOf(first)*seconds[larger]/seconds[unit] + amountOf(m[2])), unit
		}
	}
	return cell, ""
}

// isTime reports whether a cell is a number, perhaps with a unit.
func isTime(cell string) bool {
	amount, _ := splitUnit(cell)
	return source.IsNumber(amount)
}

// amountOf returns the number in a time, or 0.
func amountOf(cell string) float64 {
	amount, _ := splitUnit(cell)
	n, _ := source.Number(amount)
	return n
}

// formatAmount writes a number that was computed, without the noise of binary fractions.
func formatAmount(n float64) string {
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 14, 64), 64)
	return strconv.FormatFloat(n, 'f', -1, 64)
}

// Elapsed writes a length of time in the largest unit in which it is whole.
func Elapsed(secs int) string {
	switch {
	case secs%3600 == 0:
		return strconv.Itoa(secs/3600) + " h"
	case secs%60 == 0:
		return strconv.Itoa(secs/60) + " min"
	}
	return strconv.Itoa(secs) + " s"
}

// asLength takes h:mm and h:mm:ss for a length of time. Any other cell stays as it is.
func asLength(cell string) string {
	if !strings.Contains(cell, ":") {
		return cell
	}
	if m := elapsedPattern().FindStringSubmatch(cell); m != nil {
		secs := 3600*amountOf(m[1]) + 60*amountOf(m[2]) + amountOf(m[3])
		if secs != math.Trunc(secs) {
			return formatAmount(secs) + " s"
		}
		return Elapsed(int(secs))
	}
	return cell
}

// lengthIn is asLength for a cell in a column that has a unit, or "".
func lengthIn(t *table, cell, unit string, line int) string {
	if (unit == "min" || unit == "s") && strings.Count(cell, ":") == 1 && asLength(cell) != cell {
		t.Failf(line, "%s could be hours and minutes, or minutes and seconds; write it as h:mm:ss, or as a number", cell)
	}
	return asLength(cell)
}

// findUnit finds the unit of the problem: the user's, or else the finest that its times have.
func (t *table) findUnit(entries []entry) {
	units := map[string]bool{}
	for i := range entries {
		e := &entries[i]
		e.unit = cmp.Or(columns.TimeUnit(t.cell(e.Row, columns.Unit)), e.unit)
		if strings.Count(e.time, ":") == 1 {
			units["h"] = true // beside 1:30, a bare 8 is no number of minutes
		}
		e.time = lengthIn(t, e.time, e.unit, e.Line)
		e.unit = cmp.Or(e.unit, t.options.Clock.Unit)
		_, own := splitUnit(e.time)
		if unit := cmp.Or(own, e.unit); unit != "" && (amountOf(e.time) != 0 || t.unit == "") {
			t.refine(unit)
			units[unit] = true
		}
	}
	if len(units) == 1 {
		t.common = t.unit
	}
	given := t.options.Clock.Unit
	t.common = cmp.Or(t.of(columns.Duration).Unit, given, t.common)
	t.unit = cmp.Or(given, t.unit)
	warnOfUnits(t)
	if t.unit == "" || given != "" {
		return
	}
	t.refine(t.common)
	// The unit in the heading stays, if two decimals are enough for it.
	if heading := t.of(columns.Duration).Unit; seconds[heading] > 0 && every(entries, func(e entry) bool {
		_, own := splitUnit(e.time)
		return math.Mod(math.Round(100*amountOf(e.time)*seconds[cmp.Or(own, e.unit)]), seconds[heading]) == 0
	}) && seconds[t.unit] > 0 {
		t.unit = heading
	}
	for _, column := range t.all(columns.Release, columns.Due, columns.Deadline, columns.Setup, columns.Wait) {
		for _, r := range t.body {
			cell := r.cell(column)
			if role := t.columns[column].Role; role == columns.Setup || role == columns.Wait {
				cell = asLength(cell)
			}
			if _, own := splitUnit(cell); amountOf(cell) != 0 {
				t.refine(cmp.Or(own, t.columns[column].Unit))
			}
		}
	}
}

// warnOfUnits points out headings whose units differ, if nothing will convert or refuse them.
func warnOfUnits(t *table) {
	unitOf := func(c columns.Heading) string { return cmp.Or(c.Unit, source.Key(strings.TrimPrefix(c.Text, c.Name))) }
	first := t.of(columns.Duration)
	for _, i := range t.all(columns.Release, columns.Due, columns.Deadline, columns.Setup, columns.Wait) {
		switch c := t.columns[i]; {
		case unitOf(c) == "" || t.matters(i) == 0:
		case unitOf(first) == "":
			first = c
		case unitOf(c) != unitOf(first) && (c.Unit == "" || t.unit == ""):
			t.Warn(0, "%s and %s are read in the same unit", source.Quote(first.Text), source.Quote(c.Text))
		}
	}
}

func (t *table) refine(unit string) {
	if t.unit == "" || seconds[unit] > 0 && seconds[unit] < seconds[t.unit] {
		t.unit = unit
	}
}

// duration reads the time of an entry.
func (t *table) duration(e entry) int {
	pieces := 1
	if t.has(columns.Quantity) {
		pieces = t.number(t.cell(e.Row, columns.Quantity), e.Line, "the quantity")
	}
	return t.time(e.time, e.unit, float64(pieces), e.Line, "the duration")
}

// valueIn reads a weight, a date, a setup or a wait. With no unit of its own, a time has that of the durations.
func (t *table) valueIn(r Row, of columns.Role, what string) int {
	cell, unit := t.cell(r, of), t.of(of).Unit
	switch of {
	case columns.Weight:
		return t.number(cell, r.Line, what)
	case columns.Setup, columns.Wait:
		unit = cmp.Or(unit, columns.TimeUnit(t.cell(r, columns.Unit)))
		cell = lengthIn(t, cell, unit, r.Line)
	case columns.Release, columns.Due, columns.Deadline:
		if date, ok := dateIn(t, r, of, what); ok {
			return date
		}
	}
	return t.time(cell, cmp.Or(unit, t.common), 1, r.Line, what)
}

// time reads a cell whose column has a unit, or "", and multiplies it by a factor.
func (t *table) time(cell, unit string, factor float64, line int, what string) int {
	amount, own := splitUnit(cell)
	unit = cmp.Or(own, unit)
	amount = t.plain(amount, line, what)
	switch {
	case amountOf(amount) <= 0, unit == t.unit, t.unit == "" && own == "":
	case seconds[unit] > 0 && seconds[t.unit] > 0:
		if t.Clock == nil { // or else each time is shown with its unit
			t.Warn(0, "all times are read in %s", t.unit)
		}
		factor *= seconds[unit] / seconds[t.unit]
	default:
		t.Failf(line, "%s is %s, which is not in the unit of the other times; use one unit for all, "+
			"or only hours, minutes and seconds", what, source.Quote(strings.TrimSpace(amount+" "+unit)))
	}
	if factor != 1 && amountOf(amount) > 0 {
		amount = formatAmount(factor * amountOf(amount))
	}
	return t.Keep(source.Time(amount, line, what))
}

// number reads an amount.
func (t *table) number(cell string, line int, what string) int {
	return t.Keep(source.Int(t.plain(cell, line, what), line, what))
}

// plain brings a number to its usual spelling, and refuses what only looks like one.
func (t *table) plain(cell string, line int, what string) string {
	cell = norm.NFKC.String(cell)
	if high, low, ok := strings.Cut(cell, " "); ok && len(high) <= 3 && len(low) == 3 && isDigits(high+low) {
		cell = high + low // thousands, as French sets them off
	}
	if source.Grouped(cell, ',') || t.pointGroups && source.Grouped(cell, '.') {
		t.Fail(source.Ungroup(cell, line, what))
	}
	return cell
}

// checkFaults refuses a spreadsheet's error values in the columns that are used.
func (t *table) checkFaults() error {
	used := t.where(func(_ int, c columns.Heading) bool { return c.Role != columns.Ignore })
	for _, r := range t.body {
		for _, i := range used {
			switch cell := r.cell(i); {
			case cell == Uncomputed:
				return source.Errorf(r.Line, "the formula under %s has no saved value that can be trusted, and cannot be computed here; "+
					"open the workbook in a spreadsheet and save it again", source.Quote(t.columnName(i)))
			case strings.HasPrefix(cell, "#") && errorValue().MatchString(cell):
				return source.Errorf(r.Line, "the cell under %s holds the error value %s of a formula", source.Quote(t.columnName(i)), strings.Replace(cell, "N/A!", "N/A", 1))
			}
		}
	}
	return nil
}
