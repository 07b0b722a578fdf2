package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A column answers what the cells under a heading look like. Headings come in
// every language, so it is the cells that decide whether one may be left out.
type column struct {
	t     *table
	at    int
	cells []string
}

func columnOf(t *table, at int) column { return column{t, at, cellsOf(t.body, at)} }

// mayCount reports whether leaving the column out might change the answer.
func (c column) mayCount() bool {
	h := c.t.columns[c.at]
	return h.Unit != "" || columns.Constrains(h.Text) || c.mostly(isMeasure) || c.reordersSteps() || c.mayHoldJobs() || c.speaksOfRows()
}

// speaksOfRows reports whether the cells name other rows, or state a rule.
func (c column) speaksOfRows() bool {
	return c.namesRows() || slices.ContainsFunc(c.cells, soundsBinding)
}

// namesRows looks at one column of each role, so that a wide table is not compared with itself.
func (c column) namesRows() bool {
	roles := []columns.Role{columns.Job, columns.Step, columns.Activity, columns.ID, columns.Machine, columns.Level}
	return slices.ContainsFunc(roles, func(r columns.Role) bool { return c.t.has(r) && c.refersTo(c.t.at[r]) })
}

// mostly reports whether at least half of the values pass a test, so that a slip hides nothing.
func (c column) mostly(test func(string) bool) bool {
	counts := map[string]int{}
	for _, cell := range c.cells {
		counts[cell]++
	}
	all, passed := 0, 0
	for cell, n := range counts {
		if isNothing(cell) {
			continue
		}
		all += n
		if test(cell) {
			passed += n
		}
	}
	return all > 0 && 2*passed >= all
}

// measure matches numbers such as "$5", "3 pcs" and "1; 2", and dates such as "5 Mar", "Tue" and "9:30".
var measure = source.Pattern(`(?i)^\W?\d[\d\s.,;/+%-]*(?:(?:\b|\s)\pL+\.?|x|st|nd|rd|th)?$` +
	`|\d[-/.]\d+[-/.]\d|\b\d\d?:\d\d(?:$|[^\d.])|^\d\d?\.?[ -]\pL{3,}\.?[ -]\d+$` +
	`|^(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*\.? \d|^(?:mon|tue|wed|thu|fri|sat|sun)(?:\w*day)?\b`)

func isMeasure(cell string) bool {
	unit, count, _ := strings.Cut(cell, " ") // as in "week 3"
	return isTime(cell) || measure().MatchString(cell) && !isCode(cell) || len(unit) > 1 && isUnit(unit) && isDigits(count)
}

// isCode recognises a name such as "4711-A".
func isCode(cell string) bool {
	number, letters, _ := strings.Cut(cell, "-")
	return len(number) > 2 && isDigits(number) && letters != "" && !opensWithDigit(letters)
}

// refersTo reports whether the cells name other rows as another column does.
func (c column) refersTo(other int) bool {
	names := map[string]bool{}
	for i, r := range c.t.body {
		name := strings.ToLower(r.cell(other))
		if name != "" && strings.EqualFold(c.cells[i], name) {
			return false
		}
		names[name] = name != ""
	}
	known := func(name string) bool {
		job, step, _ := strings.Cut(name, ".")
		return names[strings.TrimSpace(name)] || names[job] && step != ""
	}
	return c.mostly(func(cell string) bool {
		cell = strings.ToLower(cell)
		if word, rest, _ := strings.Cut(cell, " "); slices.Contains([]columns.Role{columns.Predecessors, columns.Successors}, columns.Exactly(word)) {
			cell = rest // as in "after B"
		}
		words := source.Split(cell, ",;|/+&[] ")
		if len(words) == 3 && !opensWithDigit(words[1]) {
			words = slices.Delete(words, 1, 2) // "and", in any language
		}
		return known(cell) || len(words) > 0 && (every(words, known) || every(source.Split(cell, ",;|/+&"), known))
	})
}

func stemOf(name string) string { return strings.TrimRight(name, "0123456789") }

// isNumbered reports whether the cells are numbers, or one word with a number as in Op2 and Op10.
func (c column) isNumbered() bool {
	stem := stemOf(cmp.Or(c.cells...))
	return holds(c.t.body, c.at, func(cell string) bool { return source.IsNumber(cell) || stemOf(cell) == stem && cell != stem })
}

// mayOrderSteps reports whether the table has jobs whose steps nothing else numbers.
func (c column) mayOrderSteps() bool {
	t := c.t
	return t.has(columns.Job) && !t.linked() && (t.keyRole() == columns.Unknown || !columnOf(t, t.at[t.keyRole()]).isNumbered())
}

var letters = source.Pattern(`^(?i:[a-z]|[ivx]+)$`)

// isLettered reports whether the cells are letters or Roman numerals.
func (c column) isLettered() bool { return every(c.cells, letters().MatchString) }

// places returns what the cells of a numbered or a lettered column count.
func (c column) places() []float64 {
	places := make([]float64, len(c.cells))
	if c.isNumbered() {
		for i, cell := range c.cells {
			places[i] = cmp.Or(amountOf(cell), amountOf(cell[len(stemOf(cell)):]))
		}
		return places
	}
	// But for IX, Roman numerals sort as text.
	keys := make([]string, len(c.cells))
	for i, cell := range c.cells {
		keys[i] = strings.ReplaceAll(strings.ToUpper(cell), "IX", "VIIII")
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(keys)))
	for i, key := range keys {
		before, _ := slices.BinarySearch(sorted, key)
		places[i] = float64(before + 1)
	}
	return places
}

// byJob groups values, one for each row, by the job of the row. Jobs keep the order of the file.
func byJob[T any](t *table, values []T) (groups [][]T) {
	job, index := "", map[string]int{}
	for i, value := range values {
		job = cmp.Or(t.cell(t.body[i], columns.Job), job)
		if _, known := index[job]; !known {
			index[job] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[job]] = append(groups[index[job]], value)
	}
	return groups
}

func (c column) ascends() bool { return every(byJob(c.t, c.places()), slices.IsSorted) }

// reordersSteps reports whether the column counts each job's steps, in another order than the rows have.
func (c column) reordersSteps() bool {
	if !c.isLettered() && !c.isNumbered() || !c.mayOrderSteps() || c.ascends() {
		return false
	}
	if first := cmp.Or(c.cells...); source.IsNumber(first) || slices.Contains([]columns.Role{columns.Step, columns.Activity}, columns.Of(first).Role) {
		return true
	}
	// Unlike "hall 2" or a grade, steps start again with each job, come once in it, and do not go with the machine.
	jobs := byJob(c.t, c.places())
	least := slices.Min(jobs[0])
	restarts := len(jobs) > 1 && every(jobs, func(places []float64) bool { return slices.Min(places) == least })
	once := every(byJob(c.t, c.cells), func(cells []string) bool { return distinct(cells) == len(cells) })
	return restarts && once && !c.t.determines(c.t.at[columns.Machine], c.at)
}

// isGrouped reports whether equal cells follow each other.
func (c column) isGrouped() bool {
	return distinct(c.cells) == len(slices.Compact(slices.Clone(c.cells)))
}

// restarts reports whether the column counts up, and starts again with each job.
func (c column) restarts() bool {
	for i := 1; i < len(c.cells); i++ {
		if c.cells[i] != c.cells[0] && amountOf(c.cells[i]) != amountOf(c.cells[i-1])+1 {
			return false
		}
	}
	return counts(c.cells[:1]) && distinct(c.cells) > 1 && distinct(c.cells) < len(c.cells)
}

// mayHoldJobs reports whether a table with no jobs has steps whose names or numbers come again, and the column tells them apart.
func (c column) mayHoldJobs() bool {
	t := c.t
	key := t.at[t.keyRole()]
	if t.has(columns.Job) || t.linked() || t.keyRole() == columns.Unknown || key == c.at || t.repeats(key) == 0 {
		return false
	}
	job, pairs := "", make([]string, len(c.cells))
	for i, cell := range c.cells {
		job = cmp.Or(cell, job)
		pairs[i] = job + "\n" + t.body[i].cell(key)
	}
	// Alternatives repeat a pair at once.
	pairs = slices.Compact(pairs)
	return c.cells[0] != "" && !c.mostly(isMeasure) && t.repeats(c.at) > 0 && !t.determines(key, c.at) && distinct(pairs) == len(pairs)
}

// isBelow reports whether both columns have a time in each row, and this one never the greater.
func (c column) isBelow(other column) bool {
	return !slices.Equal(c.cells, other.cells) &&
		slices.EqualFunc(c.cells, other.cells, func(a, b string) bool { return isTime(a) && isTime(b) && amountOf(a) <= amountOf(b) })
}

// leadsTo reports whether the two columns hold the ends of arrows that branch from one first event and meet in one last.
func (c column) leadsTo(heads column) bool {
	if !slices.EqualFunc(c.cells, heads.cells, func(a, b string) bool { return isDigits(a+b) && a != "" && amountOf(a) < amountOf(b) }) {
		return false
	}
	events := distinct(slices.Concat(c.cells, heads.cells))
	return events > 2 && events <= len(c.cells) && distinct(c.cells) == events-1 && distinct(heads.cells) == events-1
}
