package table

import (
	"cmp"
	"errors"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// ErrNoStarts means that no table has the columns of a plan.
var ErrNoStarts = errors.New(`a table that holds a plan needs a column headed "start", and one headed "activity" or "job"`)

// Starts reads the first table that has starts and names, as a plan for a problem that is
// known already. So the other columns cannot matter.
func Starts(sheets []*Sheet, o Options) ([]draft.Start, error) {
	for _, s := range sheets {
		for _, b := range cut(s, o) {
			names := b.all(columns.Step, columns.Activity, columns.ID)
			if !b.has(columns.Start) || !b.has(columns.Job) && len(names) == 0 {
				continue
			}
			t := &table{block: b, header: b.clone(), options: o, Draft: &draft.Draft{}}
			t.sortRows()
			order := dateOrder(t, columns.Start, columns.End)
			var all []draft.Start
			job := ""
			for _, r := range t.body {
				start := draft.Start{
					Line: r.Line, Machine: cmp.Or(t.nameIn(r, columns.Machine), t.nameIn(r, columns.Resource)),
					Start: spellDate(given(t.cell(r, columns.Start)), order), End: spellDate(given(t.cell(r, columns.End)), order),
				}
				// People give a name once for several rows.
				job = cmp.Or(t.nameIn(r, columns.Job), job)
				start.Job = job
				if !t.has(columns.Setup) {
					start.Duration = given(t.cell(r, columns.Duration))
				}
				for _, i := range names {
					if name := tidy(r.cell(i)); name != "" && (t.columns[i].Role != columns.ID || len(names) == 1 && !t.has(columns.Job)) {
						start.Names = append(start.Names, name)
					}
				}
				all = append(all, start)
			}
			return all, b.place(t.Err)
		}
	}
	return nil, ErrNoStarts
}

func given(cell string) string {
	if isNothing(cell) {
		return ""
	}
	return cell
}

// keepStarts notes the plan that a problem's own table holds.
func keepStarts(t *table, all []*operation) {
	lines := map[int]bool{}
	for _, op := range all {
		lines[op.rows[0].Line] = true
	}
	// One start in a row of several steps is no plan.
	if !t.has(columns.Start) || len(lines) < len(all) {
		return
	}
	for _, op := range all {
		// Of the rows for its alternatives, the one with a start was taken.
		at := slices.IndexFunc(op.rows, func(r Row) bool { return given(t.cell(r, columns.Start)) != "" })
		if at < 0 {
			continue
		}
		r := op.rows[at]
		start := draft.Start{Line: r.Line, Names: []string{op.Name}, Start: inUnit(t, r, columns.Start), End: inUnit(t, r, columns.End)}
		machine := t.prefixed("M", t.nameIn(r, columns.Machine))
		if _, known := t.FindResource(machine); known {
			start.Machine = machine
		}
		t.Starts = append(t.Starts, start)
	}
}

// inUnit writes a cell in the unit of the problem. One that cannot be read stays as it is,
// since that matters only to a reader of the plan.
func inUnit(t *table, r Row, of columns.Role) string {
	trial := *t
	trial.Draft = &draft.Draft{}
	n := trial.valueIn(r, of, "")
	if trial.Failed() {
		return spellDate(given(t.cell(r, of)), t.dates)
	}
	return formatAmount(float64(n) / source.Unit)
}
