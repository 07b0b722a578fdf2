package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An operation gathers the rows that describe one activity.
type operation struct {
	model.Activity
	job, key string
	rows     []Row
	index    int // in the problem
}

// build makes the problem from the body.
func (t *table) build() error {
	t.header = new(*t.header) // instances share the header, and each settles it anew
	t.settleRoles()
	t.settleUnit()
	if err := t.resources(); err != nil {
		return err
	}
	if !t.has(machine) && !t.has(resource) && len(t.demands) == 0 && !t.linked() {
		return source.Errorf(t.line, `no column is headed "machine", "predecessors" or "resource", so nothing would constrain the schedule`)
	}
	key := t.keyRole()
	// With nothing to tell its steps apart, a "job" that has predecessors is an activity.
	if t.has(job) && key == unknown && (t.linked() || !t.has(machine)) {
		if line := t.repeats(t.at[job]); line > 0 && t.has(machine) {
			return source.Errorf(line, `this job has several rows; with predecessors, a column "operation" must tell them apart`)
		}
		t.at[label], t.at[job], key = t.at[job], -1, label
	}
	if !t.has(job) && key == unknown {
		return source.Errorf(t.line, `no column is headed "job" or "activity"`)
	}
	declared := len(t.Resources)
	jobs, err := t.gather(key)
	if err != nil {
		return err
	}
	t.settleDues(jobs)
	if t.has(job) && !t.linked() {
		t.Draft.Layout += " of operations"
		err = t.addJobs(jobs)
	} else {
		t.Draft.Layout += " of activities"
		err = t.addActivities(jobs)
	}
	t.SortMachines(declared)
	t.WarnOfCase()
	return err
}

// gather groups the rows by job, then by operation, both in the order of the file.
func (t *table) gather(keyRole role) ([][]*operation, error) {
	var jobs [][]*operation
	jobIndex, known := map[string]int{}, map[[2]string]*operation{}
	last, count := &operation{}, 0
	for _, r := range t.body {
		name, key := t.prefixed("J", t.name(r, job)), t.name(r, keyRole)
		// Merged cells, and people, give a name once for several rows.
		if name == "" && t.has(job) {
			if name = last.job; name == "" {
				return nil, source.Errorf(r.Line, "the job is missing")
			}
			t.Warn(r.Line, "rows with no job belong to the job above")
		}
		if key == "" && keyRole != unknown {
			if key = last.key; key == "" || name != last.job || t.cell(r, job) != "" {
				return nil, source.Errorf(r.Line, "the cell under %s is empty", source.Quote(t.heading(keyRole)))
			}
			t.Warn(r.Line, "rows with nothing under %s belong to the operation above", source.Quote(t.heading(keyRole)))
		}
		op := known[[2]string{name, key}]
		if op == nil || keyRole == unknown {
			if count++; count > source.MaxActivities {
				return nil, source.TooMany(r.Line, "activities", source.MaxActivities)
			}
			op = &operation{job: name, key: key}
			known[[2]string{name, key}] = op
			if _, ok := jobIndex[name]; !ok {
				jobIndex[name], jobs = len(jobs), append(jobs, nil)
			}
			jobs[jobIndex[name]] = append(jobs[jobIndex[name]], op)
		} else if op != last && !strings.ContainsAny(key, "0123456789") || !t.has(job) && !t.linked() {
			t.Warn(r.Line, "rows that repeat an operation are read as its alternatives")
		}
		if err := t.addRow(op, r); err != nil {
			return nil, err
		}
		last = op
	}
	return jobs, nil
}

func (t *table) prefixed(prefix, name string) string {
	if t.Numbered && isDigits(name) {
		return prefix + name
	}
	return name
}

// addJobs makes a chain of each job's operations.
func (t *table) addJobs(jobs [][]*operation) error {
	for _, ops := range jobs {
		t.order(ops)
		steps := make([]int, len(ops))
		for k, op := range ops {
			op.Name = draft.StepName(op.job, k)
			var err error
			if steps[k], err = t.Add(op.Activity, op.rows[0].Line); err != nil {
				return err
			}
		}
		t.AddJob(ops[0].job, steps)
	}
	return nil
}

// order sorts a job's operations if their keys are numbers, or one word with a
// number as in Op2 and Op10. Otherwise they stay in the order of the file.
func (t *table) order(ops []*operation) {
	stem := func(op *operation) string { return strings.TrimRight(op.key, "0123456789") }
	compare := func(a, b *operation) int {
		x, y := strings.TrimLeft(a.key[len(stem(a)):], "0"), strings.TrimLeft(b.key[len(stem(b)):], "0")
		return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
	}
	if slices.ContainsFunc(ops, func(op *operation) bool { return stem(op) != stem(ops[0]) || stem(op) == op.key }) {
		if slices.ContainsFunc(ops, func(op *operation) bool { _, ok := source.Number(op.key); return !ok }) {
			return
		}
		compare = func(a, b *operation) int {
			x, _ := source.Number(a.key)
			y, _ := source.Number(b.key)
			return cmp.Compare(x, y)
		}
	} else if stem(ops[0]) != "" && !slices.IsSortedFunc(ops, compare) {
		t.Warn(0, "the steps of a job are put in the order of their numbers, not of their rows")
	}
	slices.SortStableFunc(ops, compare)
}
