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
	if err := t.resources(); err != nil {
		return err
	}
	if !t.has(machine) && !t.has(resource) && len(t.demands) == 0 && !t.linked() {
		return source.Errorf(t.line, `no column is headed "machine", "predecessors" or "resource", so nothing would constrain the schedule`)
	}
	key := t.keyRole()
	// With nothing to tell its steps apart, a "job" that has predecessors is an activity.
	if t.has(job) && key == unknown && (t.linked() || !t.has(machine)) {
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

// keyRole returns the column that tells operations apart.
func (t *table) keyRole() role {
	order := []role{number, label, rowID}
	if !t.has(job) && t.has(rowID) && t.linked() {
		order = []role{rowID}
	}
	for _, r := range order {
		if t.has(r) && slices.ContainsFunc(t.body, func(row Row) bool { return t.header.cell(row, r) != "" }) {
			return r
		}
	}
	return unknown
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
			if key = last.key; key == "" || name != last.job || t.header.cell(r, job) != "" {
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

// addRow adds what one row says to an operation.
func (t *table) addRow(op *operation, r Row) error {
	again := len(op.rows) > 0
	op.rows = append(op.rows, r)
	if name := t.name(r, label); again && name != "" && name != t.name(op.rows[0], label) {
		return source.Errorf(r.Line, "%s has the same number as %s on line %d; steps of a job run one after the other",
			source.Quote(name), source.Quote(t.name(op.rows[0], label)), op.rows[0].Line)
	}
	time, err := t.number(t.header.cell(r, duration), r.Line, "the duration")
	if err != nil {
		return err
	}
	uses, err := t.uses(r)
	if err != nil {
		return err
	}
	machines, err := t.machines(r)
	if err != nil {
		return err
	}
	for _, m := range machines {
		i := slices.IndexFunc(op.Modes, func(mode model.Mode) bool { return mode.Machine == m })
		switch {
		case i < 0 && (!again || m != model.NoMachine && op.Modes[0].Machine != model.NoMachine):
			op.Modes = append(op.Modes, model.Mode{Machine: m, Duration: time})
		case m == model.NoMachine && (i < 0 || op.Modes[i].Duration != time):
			return t.severalModes(op, r)
		case m != model.NoMachine && (i < 0 || op.Modes[i].Duration != time || !t.linked() && !t.has(resource)):
			return source.Errorf(r.Line, "operation %s is already on line %d; repeated rows are alternatives, and each needs a machine of its own",
				source.Quote(op.key), op.rows[0].Line)
		}
	}
	if err := t.addUses(op, uses, r); err != nil {
		return err
	}
	return t.addDates(op, r)
}

func (t *table) severalModes(op *operation, r Row) error {
	return source.Errorf(r.Line, "%s has another duration or other demands on line %d; activities with several modes are not supported",
		source.Quote(op.key), op.rows[0].Line)
}

// addUses takes the demands of a first row. A later row may repeat them or, in
// a table with a row for each resource, add to them.
func (t *table) addUses(op *operation, uses []model.Demand, r Row) error {
	if len(op.rows) == 1 || slices.Equal(op.Uses, uses) {
		op.Uses = uses
		return nil
	}
	if !t.has(resource) || len(op.Modes) > 1 {
		return t.severalModes(op, r)
	}
	t.Warn(r.Line, "an activity with several rows needs the resources of all of them")
	for _, use := range uses {
		if i := slices.IndexFunc(op.Uses, func(d model.Demand) bool { return d.Resource == use.Resource }); i < 0 {
			op.Uses = append(op.Uses, use)
		} else if op.Uses[i] != use {
			return t.severalModes(op, r)
		}
	}
	return nil
}

// machines reads the machine of a row, or its list of alternatives.
func (t *table) machines(r Row) ([]int, error) {
	cell := t.name(r, machine)
	if cell == "" || strings.Trim(cell, "-–—") == "" {
		if t.has(machine) && !t.linked() && len(t.demands) == 0 && !t.has(resource) {
			return nil, source.Errorf(r.Line, "the machine is missing")
		}
		return []int{model.NoMachine}, nil
	}
	separators := "|"
	if strings.HasSuffix(t.columns[t.at[machine]].key, "machines") || cell[0] == '[' && cell[len(cell)-1] == ']' {
		separators, cell = "|,;/", strings.Trim(cell, "[]")
	}
	var machines []int
	for name := range strings.FieldsFuncSeq(cell, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
		if len(separators) > 1 {
			name = strings.Trim(name, ` "'`)
		}
		m, err := t.Resource(t.prefixed("M", strings.TrimSpace(name)), r.Line)
		if err != nil {
			return nil, err
		}
		if strings.ContainsAny(name, ",;/+&") {
			t.Warn(r.Line, "%s is read as one machine; alternatives go in rows of their own", source.Quote(name))
		}
		machines = append(machines, m)
	}
	if len(machines) == 0 {
		return nil, source.Errorf(r.Line, "the machine is missing")
	}
	return machines, nil
}

func (t *table) addDates(op *operation, r Row) error {
	for _, of := range []role{release, due, deadline} {
		cell := t.header.cell(r, of)
		if isNothing(cell) {
			continue
		}
		what := "the due date"
		if of == release {
			what = "the release date"
		}
		date, err := t.number(cell, r.Line, what)
		if err != nil {
			return err
		}
		if first := t.header.cell(op.rows[0], of); !isNothing(first) && tidy(first) != tidy(cell) {
			return source.Errorf(r.Line, "%s is %s here but %s on line %d, for the same operation", what, cell, first, op.rows[0].Line)
		}
		if of == release {
			op.Release = max(op.Release, date)
		} else {
			op.Due = new(min(op.Deadline(), date))
		}
	}
	return nil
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
