package records

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// A pair is a machine and a duration, in the order of the file.
type pair [2]*yamljson.Node

// pairRows reads a row a job of machines and durations: [[0, 3], [1, 2]] or
// [0, 3, 1, 2]. In place of a pair may stand a list of alternatives.
func (o *object) pairRows() *draft.Draft {
	list := cmp.Or(o.list("jobs job jobsdata data"), o.find(yamljson.Map, "jobs"))
	if list == nil {
		return nil
	}
	rows := list.Items
	var names []string
	for _, f := range list.Fields {
		o.Fail(draft.CheckName(f.Key, f.Line, "a job"))
		rows, names = append(rows, f.Value), append(names, f.Key)
	}
	if o.Failed() || len(rows) == 0 || !rows[0].Is(yamljson.List) || holdsRecords(rows[0]) {
		return nil
	}
	o.used[list] = true
	jobs := make([][][]pair, len(rows))
	var all []pair
	for j, row := range rows {
		jobs[j] = stepsOf(row)
		if jobs[j] == nil && (!row.Is(yamljson.List) || len(row.Items) > 0) {
			o.Failf(row.Line, "a job is a list of pairs of machine and duration")
		}
		all = append(all, slices.Concat(jobs[j]...)...)
	}
	s := o.newShop()
	s.Names = names
	first := o.machinePlace(all, s.Machines)
	for _, steps := range jobs {
		job := make([]draft.Operation, len(steps))
		for k, alternatives := range steps {
			job[k].Line = alternatives[0][0].Line
			for _, p := range alternatives {
				job[k].Modes = append(job[k].Modes, s.mode(p[first], p[1-first]))
			}
		}
		s.Jobs = append(s.Jobs, job)
	}
	return o.finish(s, o.Layout+" pairs of machine and duration")
}

// stepsOf returns the alternatives of each step of a job, or nil if the row has another shape.
func stepsOf(row *yamljson.Node) [][]pair {
	items := row.Items
	if len(items) > 0 && !items[0].Is(yamljson.List) {
		items = row.Rows(2)
	}
	var steps [][]pair
	for _, item := range items {
		alternatives := []*yamljson.Node{item}
		if len(item.Items) > 0 && item.Items[0].Is(yamljson.List) {
			alternatives = item.Items
		}
		var step []pair
		for _, p := range alternatives {
			if len(p.Items) != 2 || !p.Items[0].Is(yamljson.Scalar) || !p.Items[1].Is(yamljson.Scalar) {
				return nil
			}
			step = append(step, pair(p.Items))
		}
		steps = append(steps, step)
	}
	return steps
}

// machinePlace returns 0 if the machine comes first in a pair, as is usual, and 1 if second.
func (o *object) machinePlace(pairs []pair, declared int) int {
	var zero, named, dense [2]bool
	var cells [2][]string
	for place := range 2 {
		switch o.Told(columns.Position(place)) {
		case columns.Machine:
			return place
		case columns.Duration:
			return 1 - place
		}
		highest, used := 0.0, map[float64]bool{}
		for _, p := range pairs {
			n, ok := source.Number(p[place].Text)
			named[place] = named[place] || !ok && strings.ContainsFunc(p[place].Text, unicode.IsLetter)
			highest, used[n] = max(highest, n), true
			cells[place] = append(cells[place], p[place].Text)
		}
		zero[place], dense[place] = used[0], int(highest) <= max(declared, len(used)+len(used)/4)
	}
	switch {
	case named[0], !named[1] && (dense[0] || declared > 0) && (zero[0] || !zero[1] || !dense[1]):
		return 0
	case named[1] && !slices.ContainsFunc(pairs, func(p pair) bool { return isNumber(p[1]) }):
		return 1
	case named[1]:
		return 0
	}
	part := columns.Part{Name: columns.Position(0), Cells: cells[0][:min(len(pairs), 8)],
		Why: "the pairs do not look like a machine and then a duration; say what the first number of each is"}
	if dense[1] {
		part.Role = columns.Duration
	}
	o.Fail(columns.Ask(pairs[0][0].Line, "the number", part, columns.Machine, columns.Duration))
	return 0
}
