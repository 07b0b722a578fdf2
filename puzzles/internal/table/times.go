package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// splitUnit takes "3 days" apart. The unit is its first letter, or "".
func splitUnit(cell string) (amount, unit string) {
	if !isDigits(cell) {
		if m := pattern().timed.FindStringSubmatch(cell); m != nil {
			return m[1], strings.ToLower(m[2][:1])
		}
	}
	return cell, ""
}

// settleUnit finds the unit of the table's times, in the heading of the durations or in their cells.
func (t *table) settleUnit() {
	t.unit = t.columns[t.at[duration]].unit
	for _, r := range t.body {
		if t.unit != "" {
			return
		}
		_, t.unit = splitUnit(t.cell(r, duration))
	}
}

// time reads a duration or a date. Units are never converted: a working day has no fixed length.
func (t *table) time(r Row, of role, what string) (int, error) {
	cell := t.cell(r, of)
	amount, unit := splitUnit(cell)
	n, err := t.number(amount, r.Line, what)
	unit = cmp.Or(unit, t.columns[t.at[of]].unit)
	bare := unit == "" && of != duration || t.unit == "" && amount == cell
	if err == nil && n > 0 && unit != t.unit && !bare {
		return 0, source.Errorf(r.Line, "%s is %s, which is not in the unit of the other times; use one unit for all", what, source.Quote(cell))
	}
	return n, err
}

// settleDues looks at due dates that stand only on the first row of their jobs.
// Where the job's name does too, they are the job's, as in merged cells.
func (t *table) settleDues(jobs [][]*operation) {
	if !t.has(job) {
		return
	}
	var dated [][]*operation
	for _, ops := range jobs {
		if slices.ContainsFunc(ops[1:], func(op *operation) bool { return op.Due != nil }) {
			return
		}
		if ops[0].Due == nil {
			continue
		}
		steps := slices.Clone(ops)
		if t.order(steps); steps[len(steps)-1] != ops[0] { // else the two readings agree
			dated = append(dated, ops)
		}
	}
	for _, ops := range dated {
		line := ops[0].rows[0].Line
		if t.cell(ops[1].rows[0], job) != "" {
			t.Warn(line, "a due date holds only for the step in its row; for a whole job, repeat it in each row")
			continue
		}
		t.Warn(line, "a due date beside the name of a job holds for the whole job")
		for _, op := range ops[1:] {
			op.Due = new(*ops[0].Due)
		}
	}
}
