package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// stepPatterns are the ways to write a machine with its time, as in "(1, 3)",
// "3 (M1)", "saw (3)", "saw: 3", "M1,3", "M1-3" and "saw 3".
var stepPatterns = sync.OnceValue(func() []*regexp.Regexp {
	const (
		machine = `['"]?(?P<machine>[\pL\d](?:[\pL\d_ .]|-\d)*?)['"]?`
		named   = `(?P<machine>\pL[\pL\d_ .]*?)`
		time    = `(?P<time>-?\d+(?:\.\d+)?(?: ?(?:s|sec|min|h|hrs?|hours?|d|days?)\b)?)`
		next    = `\s*(?P<next>$|[,;|/→>]+|[-–=]+>?|\bor\b|\bthen\b|\s)\s*`
	)
	var all []*regexp.Regexp
	for _, step := range []string{
		`[(\[]\s*` + machine + `\s*[,;]\s*` + time + `\s*[)\]]`,
		time + `\s*\(\s*` + named + `\s*\)`,
		machine + `\s*[(\[]\s*` + time + `\s*[)\]]`,
		machine + `\s*[:=/]\s*` + time,
		named + `\s*[,-]\s*` + time + `\b`,
		named + `\s+` + time + `\b`,
	} {
		all = append(all, regexp.MustCompile(`^`+step+next))
	}
	return all
})

// stepsIn reads a cell of machines with their times. It returns nil if the cell is not that.
func stepsIn(cell string) []entry {
	if strings.HasPrefix(cell, "[(") || strings.HasPrefix(cell, "[[") {
		cell = strings.TrimSuffix(cell[1:], "]")
	}
	for _, pattern := range stepPatterns() {
		var entries []entry
		rest, alternative := cell, false
		for m := pattern.FindStringSubmatch(rest); m != nil; m = pattern.FindStringSubmatch(rest) {
			machine := m[pattern.SubexpIndex("machine")]
			if columns.Exactly(machine) == columns.Machine || strings.EqualFold(machine, "m") {
				break // "Machine 1" is a name
			}
			entries = append(entries, entry{machines: []string{machine}, time: m[pattern.SubexpIndex("time")], alternative: alternative})
			alternative = slices.Contains([]string{"|", "/", "or"}, m[pattern.SubexpIndex("next")])
			rest = rest[len(m[0]):]
		}
		if rest == "" {
			return entries
		}
	}
	return nil
}

// timesIn reads a cell that lists times, and returns the separator too.
func timesIn(cell string) (times []string, separator string) {
	if isDigits(cell) {
		return []string{cell}, ""
	}
	for _, separator := range []string{";", ",", "|", "/", "→>", "-–", " "} {
		if times := splitRoute(cell, separator); len(times) > 1 && every(times, isTime) {
			return times, separator
		}
	}
	return []string{strings.Trim(cell, "[]()")}, ""
}

func splitRoute(cell, separators string) []string {
	return splitList(strings.Trim(strings.ReplaceAll(cell, "->", ">"), "()"), separators)
}

// routeIn reads a cell that lists so many machines, or returns nil. Hyphens and
// blanks may be part of a name, so they count only in a sure route or as in the times.
func routeIn(cell string, times []string, separator string, sure bool) []string {
	separators := []string{cmp.Or(separator, ",;→>"), ",;|→>"}
	if sure && !strings.ContainsAny(cell, ",;|→>") {
		separators = append(separators, "-–", " ")
	}
	for _, separator := range separators {
		if machines := splitRoute(cell, separator); len(machines) == len(times) {
			return machines
		}
	}
	return nil
}

// findRoutes gives their role to the columns whose cells hold several steps, or a step with its time.
func (t *table) findRoutes() {
	candidates := t.where(func(_ int, c columns.Heading) bool {
		return !c.Told && (c.Role == columns.Unknown || c.Role > columns.Job && c.Role <= columns.Machine && c.Role != columns.ID)
	})
	if !t.has(columns.Duration) {
		matrix := t.matrixColumns()
		for _, i := range append(candidates, t.all(columns.Route)...) {
			if t.isRouteThrough(i, matrix) {
				t.routeThrough(i, matrix)
				return
			}
		}
		for _, i := range candidates {
			// "Task 1" and "Saw 2" are names, unless the heading is that of a step.
			marked := func(cell string) bool { return strings.ContainsAny(cell, "([:=,>→") || t.columns[i].Counter != "" }
			if i > 0 && holds(t.body, i, func(cell string) bool { return stepsIn(cell) != nil }) && slices.ContainsFunc(cellsOf(t.body, i), marked) {
				t.assign(i, columns.Route)
				if holds(t.body, i, func(cell string) bool { return asLength(cell) != cell }) {
					t.Warn(0, "a cell such as 1:30 is read as machine 1 with the time 30; for hours and minutes, give each such column the role stage, as in %s",
						columns.Flag("HEADING", "stage"))
				}
			}
		}
		return
	}
	if t.listsTimes() && !t.has(columns.Route) {
		findListedRoute(t, candidates)
	}
	switch {
	case !t.has(columns.Route) || t.listsTimes() && (!t.has(columns.Machine) || !hasDecimals(t)):
	case t.has(columns.Machine):
		// Beside one machine and one time, a "routing" is only a name.
		t.assign(t.at[columns.Route], columns.Unknown)
	case t.linked() && !t.of(columns.Route).Told && t.matters(t.at[columns.Route]) > 0:
		warnOfRole(t, t.at[columns.Route], "machines")
	}
}

// hasDecimals reports whether each duration is a number, so that "3,5" may be one time as well as two.
func hasDecimals(t *table) bool { return holds(t.body, t.at[columns.Duration], source.IsNumber) }

// findListedRoute looks for a column that has a machine for each of the times in a cell.
func findListedRoute(t *table, candidates []int) {
	decimals := hasDecimals(t)
	// Many words fall in two, as "Hall 2" does. So a decimal comma is doubted only where nothing else gives the steps.
	lacksSteps := !t.has(columns.Machine) && !t.linked() && (!t.has(columns.Job) || t.repeats(t.at[columns.Job]) == 0)
	someWhole := slices.ContainsFunc(cellsOf(t.body, t.at[columns.Duration]), isDigits)
	for _, i := range candidates {
		role := t.columns[i].Role
		guessed := decimals && role != columns.Machine
		sure := role != columns.Machine && role != columns.Activity && (!decimals || !someWhole)
		fits := func(r Row) bool {
			times, separator := timesIn(t.cell(r, columns.Duration))
			return routeIn(tidy(r.cell(i)), times, separator, sure) != nil
		}
		if guessed && !lacksSteps || !every(t.body, fits) {
			continue
		}
		if guessed {
			warnOfRole(t, i, "routes, and each comma in a duration as parting two times")
		}
		t.assign(i, columns.Route)
		return
	}
}

// listsTimes reports whether a duration may be several, as "3, 2" may.
func (t *table) listsTimes() bool {
	return slices.ContainsFunc(t.body, func(r Row) bool {
		times, _ := timesIn(t.nameIn(r, columns.Duration))
		return len(times) > 1
	})
}

// stagesIn returns the columns that a cell such as "M2-M1" or "2, 1" names, or nil if it names others.
func (t *table) stagesIn(cell string, matrix []int) []int {
	for _, separators := range []string{",;|→>", ",;|→>-–", ",;|→>-– "} {
		var cols []int
		for _, name := range splitRoute(cell, separators) {
			at := slices.IndexFunc(matrix, func(i int) bool { return strings.EqualFold(t.columns[i].Name, name) || t.columns[i].Counter == name })
			if at >= 0 {
				at = matrix[at]
			}
			cols = append(cols, at)
		}
		if !slices.Contains(cols, -1) {
			return cols
		}
	}
	return nil
}

// isRouteThrough reports whether a column gives the order in which each job takes the machines that head other columns.
func (t *table) isRouteThrough(column int, matrix []int) bool {
	return len(matrix) > 1 && len(matrix) <= maxGuessed && t.has(columns.Job) && t.repeats(t.at[columns.Job]) == 0 &&
		holds(t.body, column, func(cell string) bool { return t.stagesIn(cell, matrix) != nil }) &&
		slices.ContainsFunc(t.body, func(r Row) bool { return len(t.stagesIn(r.cell(column), matrix)) > 1 })
}

func (t *table) routeThrough(route int, matrix []int) {
	for _, i := range matrix {
		t.assign(i, columns.Stage)
	}
	t.assign(route, columns.Route)
	t.entriesOf = func(r Row) []entry {
		var entries []entry
		stages := t.stagesIn(r.cell(route), matrix)
		for _, i := range stages {
			entries = append(entries, entry{Row: r, machines: []string{t.columns[i].Name}, time: r.cell(i), unit: t.columns[i].Unit})
		}
		for _, i := range matrix {
			if amountOf(r.cell(i)) > 0 && !slices.Contains(stages, i) {
				t.Failf(r.Line, "the job has a time on %s, which is not in its route", source.Quote(t.columns[i].Name))
			}
		}
		return entries
	}
}

// routeLines reads a text of lines such as "table: saw (3) -> drill (2)" as a table, or returns nil.
func routeLines(text string) *Sheet {
	s := &Sheet{Layout: "text table", Fixed: true, Rows: []Row{{Cells: []string{"job", "route"}}}}
	line := 0
	for content := range strings.Lines(text) {
		line++
		job, route, _ := strings.Cut(content, ":")
		r := NewRow(line, []string{job, route})
		switch {
		case r.isBlank():
		case stepsIn(r.Cells[1]) == nil:
			return nil
		default:
			s.Rows = append(s.Rows, r)
		}
	}
	return s
}

func (t *table) routeEntries(r Row) []entry {
	var entries []entry
	for _, column := range t.all(columns.Route) {
		cell := r.cell(column)
		steps := stepsIn(cell)
		if t.has(columns.Duration) {
			steps = nil
			times, separator := timesIn(t.cell(r, columns.Duration))
			key := t.columns[column].Key
			alternatives := strings.HasPrefix(key, "eligible") || strings.HasPrefix(key, "alternative")
			for k, machine := range routeIn(cell, times, separator, true) {
				steps = append(steps, entry{machines: []string{machine}, time: times[k], alternative: k > 0 && alternatives})
			}
		}
		if steps == nil && !isNothing(cell) {
			t.Failf(r.Line, `the route %s needs one time for each machine, as in "saw (3), drill (2)" or in a column of times`, source.Quote(cell))
		}
		for _, e := range steps {
			e.Row, e.unit = r, cmp.Or(t.of(columns.Duration).Unit, t.columns[column].Unit)
			entries = append(entries, e)
		}
	}
	return entries
}
