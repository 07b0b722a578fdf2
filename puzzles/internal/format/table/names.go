package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// keyed returns the first column with one of some headings that the user has not explained, or -1.
func (t *table) keyed(keys ...string) int {
	return slices.IndexFunc(t.columns, func(c columns.Heading) bool { return !c.Told && slices.Contains(keys, c.Key) })
}

// findNames finds the columns that name jobs and activities, where their headings leave that open.
func (t *table) findNames() {
	// Beside p, the other letters of the textbooks are sure.
	if t.of(columns.Duration).Key == "p" {
		for letter, r := range map[string]columns.Role{"j": columns.Job, "r": columns.Release, "d": columns.Due, "w": columns.Weight} {
			t.assign(t.keyed(letter), r)
		}
	}
	// Beside a job, "order" is the place of a step, unless it is a customer's order for a product.
	if i := t.keyed("order"); i >= 0 && !t.of(columns.Job).Told && i != t.at[columns.Job] {
		if !strings.HasPrefix(t.of(columns.Job).Key, "job") && t.determines(i, t.at[columns.Job]) {
			t.leaveOut(t.at[columns.Job])
		} else if !t.has(columns.Step) && holds(t.body, i, source.IsNumber) {
			t.assign(i, columns.Step)
		}
	}
	// Names that are called a level have it in their indents.
	if i := t.at[columns.Level]; i >= 0 && !t.has(columns.Activity) && !holds(t.body, i, opensWithDigit) {
		t.set(i, columns.Activity)
	}
	if !t.has(columns.Job) {
		t.findJobs()
		return
	}
	if t.linked() {
		return
	}
	// A name or an id that is the same throughout each job is the job's.
	for _, i := range t.where(func(_ int, c columns.Heading) bool {
		return c.Role == columns.ID || c.Role == columns.Activity && c.Key == "name"
	}) {
		if !t.columns[i].Told && t.determines(t.at[columns.Job], i) {
			t.leaveOut(i)
		}
	}
	if i := t.keyed("phase", "index"); i >= 0 && columnOf(t, i).isNumbered() && columnOf(t, i).reordersSteps() {
		t.doubt(i, "is not in the order of the rows, so it may give the order of a job's steps", columns.Step, columns.Ignore)
	}
	// Of two columns for the operation, the one with numbers gives the order. Ids that are all different only count rows.
	for _, i := range t.all(columns.Step, columns.Activity, columns.ID) {
		c, cells := t.columns[i], columnOf(t, i)
		if !c.Told && !t.of(columns.Step).Told && cells.isNumbered() && cells.reordersSteps() && (c.Role != columns.ID || t.repeats(i) > 0) {
			t.assign(t.at[columns.Step], columns.Activity)
			t.set(i, columns.Step)
		}
	}
	numberLetters(columnOf(t, t.at[columns.Step]))
}

// numberLetters puts numbers in place of letters that order the steps otherwise than the rows do.
// Letters may also be names for kinds of work, and then order nothing.
func numberLetters(steps column) {
	t := steps.t
	if !steps.isLettered() || steps.ascends() {
		return
	}
	if !t.columns[steps.at].Told && !steps.reordersSteps() {
		t.Warn(0, "the steps of a job are in the order of their rows; for that of their letters, add %s", columns.Flag(t.columnName(steps.at), "step"))
		return
	}
	t.Warn(0, "the steps of a job are put in the order of their letters, not of their rows")
	for i, place := range steps.places() {
		t.body[i].Cells = slices.Clone(t.body[i].Cells)
		t.body[i].Cells[steps.at] = formatAmount(place)
	}
}

// warnOfRole says what a column was taken for, where its heading leaves that open.
func warnOfRole(t *table, i int, what string) {
	t.Warn(0, "the column %s is read as %s; if it is something else, add %s", source.Quote(t.columnName(i)), what, columns.Flag(t.columnName(i), "ROLE"))
}

// findJobs looks for names in a table with no column headed "job".
func (t *table) findJobs() {
	key := t.keyRole()
	described := t.keyed("description", "title", "label", "taskdescription", "activitydescription")
	switch {
	case t.isMatrix() && (t.columns[0].Role == columns.Unknown || t.repeats(0) == 0 && t.isFull()):
		t.assign(0, columns.Job)
	case t.has(columns.Stage) && key != columns.Unknown:
		t.set(t.at[key], columns.Job)
	case t.keyed("project") >= 0 && (key == columns.Unknown || t.repeats(t.at[key]) > 0):
		t.assign(t.keyed("project"), columns.Job)
	case key != columns.Unknown:
		// Steps that follow each other may as well be alternatives.
		if columnOf(t, t.at[key]).isGrouped() {
			return
		}
		for _, i := range t.all(columns.Unknown, columns.Ignore, columns.Activity) {
			if !t.columns[i].Told && columnOf(t, i).mayHoldJobs() {
				warnOfRole(t, i, "the jobs")
				t.set(i, columns.Job)
				return
			}
		}
	case described >= 0:
		t.assign(described, columns.Activity)
	case !t.linked() && !t.has(columns.Unknown) && (t.has(columns.Duration) && !t.has(columns.Machine) || t.of(columns.Machine).Counter != ""):
		// Each row is a job, and has no name.
		jobs := make([]Row, len(t.body))
		for j, r := range t.body {
			r.Cells = slices.Concat(r.Cells, make([]string, len(t.columns)))[:len(t.columns)]
			r.Cells = append(r.Cells, "J"+strconv.Itoa(j+1))
			jobs[j] = r
		}
		t.body, t.columns = jobs, append(t.columns, columns.Of("job"))
		t.index()
	}
}

// determines reports whether rows that agree in one column agree in another.
func (t *table) determines(one, other int) bool {
	seen := map[string]string{}
	name := ""
	for _, r := range t.body {
		if r.cell(one) == "" && r.cell(other) == "" {
			continue
		}
		if r.cell(one) != "" {
			name = r.cell(one)
		}
		if before, ok := seen[name]; ok && before != r.cell(other) && r.cell(other) != "" {
			return false
		}
		if r.cell(other) != "" {
			seen[name] = r.cell(other)
		}
	}
	return true
}

// repeats returns the line on which a column is first empty or repeats a value, or 0.
func (t *table) repeats(column int) int {
	seen := map[string]bool{"": true}
	for _, r := range t.body {
		if seen[r.cell(column)] {
			return max(1, r.Line)
		}
		seen[r.cell(column)] = true
	}
	return 0
}

// keyRole returns the role of the column that tells operations apart.
func (t *table) keyRole() columns.Role {
	order := []columns.Role{columns.Step, columns.Activity, columns.ID}
	if !t.has(columns.Job) && t.has(columns.ID) && t.linked() {
		order = []columns.Role{columns.ID}
	}
	for _, r := range order {
		if t.has(r) && slices.ContainsFunc(t.body, func(row Row) bool { return t.cell(row, r) != "" }) {
			return r
		}
	}
	return columns.Unknown
}
