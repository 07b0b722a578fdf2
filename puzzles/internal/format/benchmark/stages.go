package benchmark

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// shaped reports whether rows are so many, each of one width.
func shaped(rows []row, count, width int) bool {
	return len(rows) == count && all(rows, func(r row) bool { return len(r.fields) == width })
}

// readStages reads times with no machines as a flow shop. Sized reports that a size line agrees with them.
func (b *block) readStages() (d *draft.Draft, sized bool, err error) {
	rows := b.rows
	n, m, errSize := b.size("jobs", "machines")
	var byMachine, hasNumbers bool
	switch {
	case errSize == nil && shaped(rows[1:], m, n) && (n != m || b.flowShop): // as in Taillard's flow shops
		byMachine, sized = true, true
	case errSize == nil && shaped(rows[1:], n, m):
		sized = true
	case errSize == nil && shaped(rows[1:], n, m+1) && numbered(rows[1:]):
		hasNumbers, sized = true, true
	case shaped(rows, len(rows), len(rows[0].fields)):
		if slip := (row{rows[0].line - 1, fieldsOf(b.title)}); len(slip.fields) == len(rows[0].fields) && slices.ContainsFunc(slip.fields[1:], source.IsNumber) {
			_, err := slip.durations() // the title is a row with a word in it
			return nil, false, cmp.Or(err, ErrUnlabelled)
		}
		hasNumbers = len(rows) > 2 && len(rows[0].fields) > 2 && numbered(rows)
	default:
		return nil, false, source.Errorf(rows[0].line, "expected a row of times for each job, all of one length, perhaps under the numbers of jobs and machines")
	}
	if sized {
		rows = rows[1:]
	}
	shop := draft.Shop{Base: 1}
	for i, r := range rows {
		if hasNumbers {
			r.fields = r.fields[1:]
		}
		times, err := r.durations()
		if err != nil {
			return nil, sized, err
		}
		for k, time := range times {
			job, machine := i, k
			if byMachine {
				job, machine = k, i
			}
			if job == len(shop.Jobs) {
				shop.Jobs = append(shop.Jobs, nil)
			}
			shop.Jobs[job] = append(shop.Jobs[job], draft.Operation{Line: r.line, Modes: []model.Mode{{Machine: machine + 1, Duration: time}}})
		}
	}
	layout := "times with a row a job"
	if byMachine {
		layout = "times with a row a machine"
	}
	d, err = shop.Draft(layout)
	if err != nil {
		return nil, sized, err
	}
	d.Title = b.title
	d.Warn(0, "%s", draft.FlowShopWarning)
	if hasNumbers && !sized {
		d.Warn(0, "the first column counts the rows, and is read as the numbers of the jobs")
	}
	return d, sized, nil
}

// readShop reads a block that the user calls a flow shop or an open shop.
func (b *block) readShop(format string) (*draft.Draft, error) {
	if format == draft.OpenShop {
		// Taillard's open shops say which machine each time is for.
		plain := *b
		plain.openShop = false
		if r, err := readTaillard(&plain, false); err == nil {
			return r.Draft, nil
		}
	}
	d, _, err := b.readStages()
	return d, err
}

// asTimes returns the readings of a block whose size line fits a matrix of times.
// Where another format fits too, a time of 0 speaks for that one.
func (b *block) asTimes(contested bool) []draft.Reading {
	if b.machines > 0 || b.announced && !b.flowShop {
		return nil
	}
	d, sized, err := b.readStages()
	if err != nil || !sized || contested && !all(d.Activities, func(a model.Activity) bool { return a.Modes[0].Duration > 0 }) {
		return nil
	}
	if contested && (len(d.Jobs) < 2 || len(d.Resources) < 3 || len(b.rows[1].fields) != len(d.Resources)) {
		return nil
	}
	return d.FlowOrOpen().Readings
}
