package table

import (
	"cmp"
	"maps"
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
	return h.Unit != "" || columns.Constrains(h.Text) || c.mostly(isMeasure) || c.reordersSteps() || c.speaksOfRows()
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

// reordersSteps reports whether the column numbers each job's steps, in another order than the rows have.
func (c column) reordersSteps() bool {
	if !c.isNumbered() || !c.mayOrderSteps() {
		return false
	}
	job, ascends := "", true
	last, least := map[string]float64{}, map[string]float64{}
	for i, cell := range c.cells {
		job = cmp.Or(c.t.cell(c.t.body[i], columns.Job), job)
		n := cmp.Or(amountOf(cell), amountOf(cell[len(stemOf(cell)):]))
		ascends = ascends && n >= last[job]
		last[job], least[job] = n, min(n, cmp.Or(least[job], n))
	}
	if first := cmp.Or(c.cells...); source.IsNumber(first) || slices.Contains([]columns.Role{columns.Step, columns.Activity}, columns.Of(first).Role) {
		return !ascends
	}
	// Under another word than "Op 2", steps start again with each job, and unlike "hall 2" do not go with the machine.
	restarts := len(least) > 1 && every(slices.Collect(maps.Values(least)), func(n float64) bool { return n == least[job] })
	return !ascends && restarts && !c.t.determines(c.t.at[columns.Machine], c.at)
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

// tellsApart reports whether the column holds the jobs of steps whose names or numbers come again.
func (c column) tellsApart(steps column) bool {
	job, pairs := "", make([]string, len(c.cells))
	for i, cell := range c.cells {
		job = cmp.Or(cell, job)
		pairs[i] = job + "\n" + steps.cells[i]
	}
	// Alternatives repeat a pair at once.
	pairs = slices.Compact(pairs)
	return c.cells[0] != "" && !c.mostly(isMeasure) && c.t.repeats(c.at) > 0 && !steps.isGrouped() && distinct(pairs) == len(pairs)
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
