package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// couldBeMachine reports whether a heading may be that of one machine or one step.
func couldBeMachine(c role.Heading) bool {
	if c.Role != role.Unknown {
		return c.Counter != "" && c.Role > role.Job && c.Role <= role.Duration
	}
	return c.Text != "" && role.Unsupported(c.Text) == "" && !role.Constrains(c.Text) && !isSum(c.Name) && !isPriority(c)
}

func isPriority(c role.Heading) bool { return strings.HasPrefix(c.Key, "prio") }

// matrixColumns returns the columns that could each hold the times on one machine.
func (t *table) matrixColumns() []int {
	return t.where(func(i int, c role.Heading) bool {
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
	columns := t.matrixColumns()
	told := t.has(role.Stage) || t.has(role.Alternative)
	counted := every(columns, func(i int) bool { return t.columns[i].Counter != "" })
	plausible := len(columns) > 1 && (counted || t.has(role.Job) && !t.linked())
	if !told && !plausible || !t.hasOnly(columns) {
		return
	}
	// Beside M1 and M2, a column with another kind of name is no machine.
	known := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return t.columns[i].Role == role.Unknown })
	if len(known) > 1 {
		columns = known
	} else if !counted && !told {
		t.Warn(0, "the columns from %s to %s are read as machines; if one is something else, add %s", source.Quote(t.columns[columns[0]].Text),
			source.Quote(t.columns[columns[len(columns)-1]].Text), role.Flag("HEADING", "ROLE"))
	}
	steps := every(columns, t.headsStep)
	r := t.matrixRole(columns, steps)
	for _, i := range columns {
		c := &t.columns[i]
		if steps || isDigits(c.Text) || c.Role == role.Duration {
			c.Name = "M" + c.Counter
		}
		c.Role = r
	}
	t.index()
}

// hasOnly reports whether the table has no machines and no times outside a matrix, and not both within it.
func (t *table) hasOnly(matrix []int) bool {
	return !t.isPaired() && every(t.all(role.Duration, role.Machine, role.Route), func(i int) bool {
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
	return c.Role != role.Unknown && !c.NamesMachine()
}

// matrixRole says whether a row passes all its machines, or needs one of them.
func (t *table) matrixRole(columns []int, steps bool) role.Role {
	rowsAreSteps := !t.has(role.Job) || t.has(role.Step) || t.has(role.Activity) || t.repeats(t.at[role.Job]) > 0
	switch {
	case t.has(role.Stage):
	case t.has(role.Alternative):
		return role.Alternative
	case t.options.Stages:
	case steps:
		t.timesAlone = true
	case rowsAreSteps:
		return role.Alternative
	case !t.isFull():
		t.doubt(columns[0], "and the other machines have empty cells: a job either passes all that have a time, or needs only one", role.Stage, role.Alternative)
	}
	return role.Stage
}

func (t *table) matrixEntries(columns []int) func(Row) []entry {
	if t.has(role.Stage) {
		t.Layout += " of stages"
		t.Warn(0, "%s", draft.FlowShopWarning)
	}
	return func(r Row) []entry {
		var entries []entry
		choosing := false
		for _, i := range columns {
			c := t.columns[i]
			choosing = choosing && c.Role == role.Alternative
			if isNever(r.cell(i)) {
				continue
			}
			if c.Role == role.Alternative && isTime(r.cell(i)) && amountOf(r.cell(i)) == 0 {
				t.Warn(r.Line, "a time of 0 among alternatives is read as a machine that cannot do the work")
				continue
			}
			entries = append(entries, entry{Row: r, machines: []string{cmp.Or(c.Name, role.Position(i))}, time: r.cell(i), unit: c.Unit, alternative: choosing})
			choosing = c.Role == role.Alternative
		}
		return entries
	}
}
