package benchmark

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// readTaillard reads a matrix of durations and a matrix of machines, each with
// a row a job, with or without a size line.
func readTaillard(b *block, forced bool) (reading, error) {
	r, err := b.sizedMatrices(forced)
	n, m := len(b.rows)/2, len(b.rows[0].fields)
	label := max(b.times, b.machines)
	if err == nil || n < 2 || m < 2 || !shaped(b.rows, 2*n, m) || label != 0 && label != n {
		return r, err
	}
	sized := *b
	sized.rows = append([]row{{b.rows[0].line, []string{strconv.Itoa(n), strconv.Itoa(m)}}}, b.rows...)
	if label > 0 {
		sized.times, sized.machines = b.times+1, b.machines+1
	}
	bare, errBare := sized.sizedMatrices(forced)
	if isDoubt(errBare) {
		return bare, errBare
	}
	// With no size line and no labels, only full routes show that half of the rows are machines.
	if errBare != nil || label == 0 && !forced && (returning(bare.Draft) > 0 || len(bare.Draft.Resources) > m) {
		return r, err
	}
	bare.Draft.Layout += withoutSize
	bare.lenient = slices.ContainsFunc(bare.Draft.Activities, func(a model.Activity) bool { return a.Modes[0].Duration == 0 }) || m == 2
	return bare, nil
}

func (b *block) sizedMatrices(forced bool) (reading, error) {
	n, m, err := b.size("jobs", "machines")
	if err != nil {
		return reading{}, err
	}
	rows := b.rows[1:]
	if len(rows) != 2*n {
		rows = rewrap(rows, n, m)
	}
	if len(rows) != 2*n {
		return reading{}, b.badMatrices(n, m)
	}
	times, machines := rows[:n], rows[n:]
	if b.machines > 0 && b.machines < b.times {
		times, machines = machines, times
	}
	shop, err := matrices(times, machines, m)
	if b.times+b.machines == 0 && (err != nil || !forced && !all(shop.Jobs, visitsEach)) {
		// Some files put the machines first. Only a full route for each job shows that.
		if swapped, bad := matrices(machines, times, m); bad == nil && all(swapped.Jobs, visitsEach) {
			if err == nil {
				return reading{}, doubt(source.Errorf(rows[0].line, `either matrix could be the machines; `+
					`put the lines "Times" and "Machines" above them, or give --format taillard if the times come first`))
			}
			shop, err = swapped, nil
		}
	}
	if err != nil {
		return reading{}, err
	}
	d, err := shop.Draft("Taillard")
	if err == nil && b.openShop && n == m {
		d.Warn(0, "the header is worded as in Taillard's open shop files; this is read as a job shop, with steps in the order given, unless you add --format openshop")
	}
	return reading{Draft: d, lenient: len(b.rows) != 2*n+1}, err
}

// rewrap joins lines into rows of m numbers, if that gives both matrices.
func rewrap(rows []row, n, m int) []row {
	var joined []row
	for _, r := range rows {
		if last := len(joined) - 1; last >= 0 && len(joined[last].fields) < m {
			joined[last].fields = append(joined[last].fields, r.fields...)
		} else {
			joined = append(joined, row{r.line, slices.Clone(r.fields)})
		}
	}
	if !shaped(joined, 2*n, m) {
		return rows
	}
	return joined
}

// badMatrices says why the rows are not two matrices of n jobs.
func (b *block) badMatrices(n, m int) error {
	for i, r := range b.rows[1:] {
		if i == 2*n {
			return surplus(r.line, "the two matrices")
		}
		if len(r.fields) != m && (i == 0 || r.line != b.last()) {
			return source.Errorf(r.line, "expected a row of %s, not %d", source.Count(m, "number"), len(r.fields))
		}
	}
	return source.Errorf(b.last(), "the file is cut short: %s need %d rows of times and machines, and it has %d",
		source.Count(n, "job"), 2*n, len(b.rows)-1)
}

func matrices(times, machines []row, m int) (*draft.Shop, error) {
	shop := &draft.Shop{Machines: m, Base: 1}
	for j := range times {
		durations, errTimes := times[j].durations()
		route, errRoute := machines[j].ints("a machine")
		if err := cmp.Or(errTimes, errRoute); err != nil {
			return nil, err
		}
		if len(route) != len(durations) {
			return nil, source.Errorf(machines[j].line, "job %d has %s on line %d but %s here; is the file cut short?",
				j+1, source.Count(len(durations), "duration"), times[j].line, source.Count(len(route), "machine"))
		}
		job := make([]draft.Operation, len(route))
		for k, machine := range route {
			if err := shop.Check(machine, machines[j].line); err != nil {
				return nil, err
			}
			job[k] = draft.Operation{Line: machines[j].line, Modes: []model.Mode{{Machine: machine, Duration: durations[k]}}}
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	return shop, nil
}
