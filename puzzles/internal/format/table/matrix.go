package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// couldBeMachine reports whether a heading may be that of one machine or one step.
func couldBeMachine(c columns.Heading) bool {
	if c.Role != columns.Unknown {
		return c.Counter != "" && c.Role > columns.Job && c.Role <= columns.Duration
	}
	return c.Text != "" && columns.Unsupported(c.Text) == "" && !columns.Constrains(c.Text) && !isSum(c.Name) && !isStatistic(c.Name) && !isPriority(c)
}

func isPriority(c columns.Heading) bool {
	return strings.HasPrefix(c.Key, "prio") && !strings.HasPrefix(strings.ToLower(c.Text), "prior ")
}

// matrixColumns returns the columns that could each hold the times on one machine.
func (t *table) matrixColumns() []int {
	return t.where(func(i int, c columns.Heading) bool {
		return !c.Told && couldBeMachine(c) && (t.isMostlyTimes(i) || c.Counter != "" && t.matters(i) == 0)
	})
}

// isMostlyTimes forgives a slip in a column, so that the error can name the cell.
func (t *table) isMostlyTimes(column int) bool {
	cells := slices.DeleteFunc(cellsOf(t.body, column), isNever)
	all := len(cells)
	return 2*len(slices.DeleteFunc(cells, isTime)) < all
}

// isNever also takes the marks for a machine that cannot do the work.
func isNever(cell string) bool {
	return isNothing(cell) || slices.Contains([]string{"x", "×", "inf", "∞"}, strings.ToLower(cell))
}

// isFull reports whether a matrix has a time in each cell.
func (t *table) isFull() bool {
	return every(t.matrixColumns(), func(i int) bool { return !slices.ContainsFunc(cellsOf(t.body, i), isNever) })
}

// findMatrix gives their role to the columns that each hold the times on one machine.
func (t *table) findMatrix() {
	cols := t.matrixColumns()
	told := t.has(columns.Stage) || t.has(columns.Alternative)
	counted := every(cols, func(i int) bool { return t.columns[i].Counter != "" })
	plausible := len(cols) > 1 && (counted || t.has(columns.Job) && !t.linked())
	if !told && !plausible || !t.hasOnly(cols) {
		return
	}
	// Beside M1 and M2, a column with another kind of name is no machine.
	known := slices.DeleteFunc(slices.Clone(cols), func(i int) bool { return t.columns[i].Role == columns.Unknown })
	if len(known) > 1 {
		cols = known
	} else if !counted && !told {
		t.Warn(0, "the columns from %s to %s are read as machines; if one is something else, add %s", source.Quote(t.columns[cols[0]].Text),
			source.Quote(t.columns[cols[len(cols)-1]].Text), columns.Flag("HEADING", "ROLE"))
	}
	steps := every(cols, t.headsStep)
	r := t.matrixRole(cols, steps)
	for _, i := range cols {
		c := &t.columns[i]
		if steps || isDigits(c.Text) || c.Role == columns.Duration {
			c.Name = "M" + c.Counter
		}
		c.Role = r
	}
	t.index()
}

// hasOnly reports whether the table has no machines and no times outside a matrix, and not both within it.
func (t *table) hasOnly(matrix []int) bool {
	return !t.isPaired() && every(t.all(columns.Duration, columns.Machine, columns.Route), func(i int) bool {
		_, inside := slices.BinarySearch(matrix, i)
		return inside
	})
}

// headsStep reports whether a column is a step with no machine of its own, as "Op 2" is.
func (t *table) headsStep(column int) bool {
	c := t.columns[column]
	if isDigits(c.Text) {
		return !strings.Contains(t.columns[0].Key, "machine") // as in "Job \\ Machine"
	}
	return c.Role != columns.Unknown && !c.NamesMachine()
}

// matrixRole says whether a row passes all its machines, or needs one of them.
func (t *table) matrixRole(cols []int, steps bool) columns.Role {
	rowsAreSteps := !t.has(columns.Job) || t.has(columns.Step) || t.has(columns.Activity) || t.repeats(t.at[columns.Job]) > 0
	switch {
	case t.has(columns.Stage):
	case t.has(columns.Alternative):
		return columns.Alternative
	case t.options.Stages:
	case steps:
		t.timesAlone = true
	case rowsAreSteps:
		if job := strayJob(t); job != "" {
			t.doubt(cols[0], "and the other machines may be stages, with the job "+source.Quote(job)+" repeated by a slip, or else alternatives for each row", columns.Stage, columns.Alternative)
		}
		return columns.Alternative
	case !t.isFull():
		t.doubt(cols[0], "and the other machines have empty cells: a job either passes all that have a time, or needs only one", columns.Stage, columns.Alternative)
	}
	return columns.Stage
}

// strayJob returns a repeated job, if that is all that makes a flow shop look like rows of steps.
func strayJob(t *table) (job string) {
	jobs := columnOf(t, t.at[columns.Job])
	if t.has(columns.Step) || t.has(columns.Activity) || slices.Contains(jobs.cells, "") || jobs.isGrouped() && !t.isFull() {
		return ""
	}
	seen, repeated := map[string]bool{}, map[string]bool{}
	for _, name := range jobs.cells {
		if seen[name] {
			job, repeated[name] = name, true
		}
		seen[name] = true
	}
	if 2*len(repeated) > len(seen) {
		return ""
	}
	return job
}

func (t *table) matrixEntries(cols []int) func(Row) []entry {
	if t.has(columns.Stage) {
		t.Layout += " of stages"
		t.Warn(0, "%s", draft.FlowShopWarning)
	}
	return func(r Row) []entry {
		var entries []entry
		choosing := false
		for _, i := range cols {
			c := t.columns[i]
			choosing = choosing && c.Role == columns.Alternative
			if isNever(r.cell(i)) {
				continue
			}
			if c.Role == columns.Alternative && isTime(r.cell(i)) && amountOf(r.cell(i)) == 0 {
				t.Warn(r.Line, "a time of 0 among alternatives is read as a machine that cannot do the work")
				continue
			}
			entries = append(entries, entry{Row: r, machines: []string{cmp.Or(c.Name, columns.Position(i))}, time: r.cell(i), unit: c.Unit, alternative: choosing})
			choosing = c.Role == columns.Alternative
		}
		return entries
	}
}
