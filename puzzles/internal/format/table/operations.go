package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An operation gathers the entries that describe one activity.
type operation struct {
	model.Activity
	job, key string
	rows     []Row
	index    int // in the problem
	// tasks are those under a summary, which is no activity itself.
	tasks []*operation
}

// build makes the problem from the body.
func (t *table) build() {
	t.assignRoles()
	// An error value in a cell explains the other faults.
	t.Err = cmp.Or(t.checkFaults(), t.Err)
	if t.Failed() {
		return
	}
	summaries := t.findSummaries()
	entries := t.entries(summaries)
	t.findUnit(entries)
	setClock(t)
	key := t.keyRole()
	if t.has(columns.Job) && key == columns.Unknown && len(entries) == len(t.body) && t.jobsAreActivities() {
		t.set(t.at[columns.Job], columns.Activity)
		key = columns.Activity
	}
	declared := len(t.Resources)
	jobs := t.gather(entries, key)
	layout := " of activities"
	if t.has(columns.Job) && !t.linked() {
		layout = " of operations"
		t.addJobs(jobs)
	} else {
		jobs = t.addActivities(jobs, summaries)
	}
	if t.Failed() {
		return
	}
	if strings.HasSuffix(t.Layout, "table") || strings.HasSuffix(t.Layout, "list") {
		t.Layout += layout
	}
	t.dropCriticalPath(slices.Concat(jobs...))
	t.addDates(jobs)
	addLabels(t, slices.Concat(jobs...))
	warnOfNumbers(t)
	t.checkLoose()
	t.SortMachines(declared)
	if t.options.Review {
		t.ask("", columns.All()...)
	}
	if t.timesAlone {
		t.Fail(t.FlowOrOpen())
	}
}

// addLabels keeps the operations' own names, such as Cut and Weld, unless they only count or are in the activity's name.
func addLabels(t *table, all []*operation) {
	for _, i := range []int{t.at[columns.Step], t.at[columns.Activity]} {
		if i < 0 || columnOf(t, i).isNumbered() {
			continue
		}
		for _, op := range all {
			label := op.rows[0].cell(i)
			if !isNothing(label) && !source.IsNumber(label) && !strings.HasSuffix("."+op.Name, "."+label) && !strings.HasPrefix(label, op.job+".") {
				t.Activities[op.index].Label = label
			}
		}
	}
}

// jobsAreActivities reports whether a table with nothing to tell steps apart calls its activities "jobs".
func (t *table) jobsAreActivities() bool {
	machines := len(t.all(columns.Machine, columns.Route, columns.Stage, columns.Alternative)) > 0
	once := t.repeats(t.at[columns.Job]) == 0
	// With a row for each resource, an activity has several.
	return t.linked() && (once || !machines) || !machines && t.hasOtherMachines() && !t.of(columns.Resource).Told
}

// OnlyMachine is the machine of a table that names none.
const OnlyMachine = "machine"

// entries reads the rows as the layout has it.
func (t *table) entries(summaries map[int]int) []entry {
	all := make([]entry, 0, len(t.body))
	single := !t.has(columns.Machine) && !t.hasOtherMachines() && !t.linked()
	if single {
		t.Warn(0, "no machine is named, so all the work is for the same one")
	}
	for _, r := range t.body {
		entries := t.entriesOf(r)
		if _, summary := summaries[r.Line]; summary {
			entries = []entry{{Row: r, time: "0"}}
		}
		if len(entries) == 0 {
			t.Failf(r.Line, "the duration is missing")
		}
		if len(all)+len(entries) > source.MaxValues {
			t.Fail(source.TooMany(r.Line, "times", source.MaxValues))
		}
		if t.Failed() {
			return nil
		}
		if single {
			entries[0].machines = []string{OnlyMachine}
		}
		all = append(all, entries...)
	}
	return all
}

// gather groups the entries by job, then by operation, both in the order of the file.
func (t *table) gather(entries []entry, keyRole columns.Role) [][]*operation {
	var jobs [][]*operation
	jobIndex, known := map[string]int{}, map[[2]string]*operation{}
	last, count := &operation{}, 0
	for _, e := range entries {
		name, key := t.identify(e, keyRole, last)
		j, ok := jobIndex[name]
		if !ok {
			j = len(jobs)
			jobIndex[name] = j
			jobs = append(jobs, nil)
		}
		op := known[[2]string{name, key}]
		if op != nil && keyRole == columns.Unknown && op.rows[0].Line != e.Line && t.cell(e.Row, columns.Job) != "" && (t.paired || t.has(columns.Route) || t.has(columns.Stage)) {
			t.Warn(e.Line, "the job %s is already on line %d; the steps of both rows are read as one job", source.Quote(name), op.rows[0].Line)
		}
		// A number stands for one step, wherever it is. A word may name the same kind of work again.
		worded := t.has(columns.Job) && !t.linked() && !strings.ContainsAny(key, "0123456789") && (keyRole != columns.Step || !t.of(keyRole).Told)
		switch {
		case e.alternative:
			op = last
		case op == nil, keyRole == columns.Unknown, t.has(columns.Stage) && t.has(columns.Job):
			op = nil
		case worded && op != jobs[j][len(jobs[j])-1]:
			t.Warn(e.Line, "a step whose name comes again later in its job is a second visit; if such rows are alternatives, add %s",
				columns.Flag(t.of(keyRole).Text, "step"))
			op = nil
		case op.rows[0].Line != e.Line && (worded || !t.has(columns.Job) && !t.linked()):
			t.Warn(e.Line, "rows that repeat an operation are read as its alternatives")
		}
		if op == nil {
			count++
			if count > source.MaxActivities {
				t.Fail(source.TooMany(e.Line, "activities", source.MaxActivities))
			}
			op = &operation{job: name, key: key}
			known[[2]string{name, key}] = op
			jobs[j] = append(jobs[j], op)
		}
		t.addEntry(op, e)
		if t.Failed() {
			return nil
		}
		last = op
	}
	return jobs
}

// identify returns an entry's job and its key in that job. People give a name once for several rows.
func (t *table) identify(e entry, keyRole columns.Role, last *operation) (job, key string) {
	job = t.prefixed("J", t.nameIn(e.Row, columns.Job))
	if job == "" && t.has(columns.Job) {
		job = last.job
		if job == "" {
			t.Failf(e.Line, "the job is missing")
		}
		t.Warn(e.Line, "rows with no job belong to the job above")
	}
	if keyRole == columns.Unknown {
		return job, ""
	}
	key = t.nameIn(e.Row, keyRole)
	if key == "" {
		key = last.key
		heading := source.Quote(t.columnName(t.at[keyRole]))
		if key == "" || job != last.job || t.cell(e.Row, columns.Job) != "" && !e.Merged {
			t.Failf(e.Line, "the cell under %s is empty", heading)
		}
		t.Warn(e.Line, "rows with nothing under %s belong to the operation above", heading)
	}
	return job, key
}

func (t *table) prefixed(prefix, name string) string {
	if t.Numbered && isDigits(name) {
		return prefix + name
	}
	return name
}

// addJobs makes a chain of each job's operations.
func (t *table) addJobs(jobs [][]*operation) {
	for _, ops := range jobs {
		t.order(ops)
		for k, op := range ops {
			op.Name = draft.StepName(op.job, k)
			op.index = t.Add(op.Activity, op.rows[0].Line)
		}
		t.addJob(ops)
	}
}

func (t *table) addJob(ops []*operation) {
	steps := make([]int, len(ops))
	for k, op := range ops {
		steps[k] = op.index
	}
	t.AddJob(ops[0].job, steps)
}

// order sorts a job's operations by their numbers, or else by their starts in
// an old schedule. With neither, they stay in the order of the file.
func (t *table) order(ops []*operation) {
	numbered := t.orderByNumber(ops)
	if ops[0].key == "" && t.linked() {
		for k, op := range ops {
			op.key = strconv.Itoa(k + 1)
		}
	}
	if !t.has(columns.Start) || t.linked() || numbered && (t.has(columns.Step) || t.has(columns.Activity)) {
		return
	}
	start := func(op *operation) string { return t.cell(op.rows[0], columns.Start) }
	byStart := func(a, b *operation) int {
		return cmp.Or(cmp.Compare(amountOf(start(a)), amountOf(start(b))), cmp.Compare(len(start(a)), len(start(b))), cmp.Compare(start(a), start(b)))
	}
	// Times of day and dates that begin with the year sort as text.
	sortable := every(ops, func(op *operation) bool { return isTime(start(op)) || sortableDate().MatchString(start(op)) })
	switch {
	case !sortable && len(ops) > 1 && t.matters(t.at[columns.Start]) > 0:
		t.Warn(0, "the steps of a job are in the order of their rows, since their starts are no numbers")
	case sortable && !slices.IsSortedFunc(ops, byStart):
		t.Warn(0, "the steps of a job are put in the order of their starts, not of their rows")
		slices.SortStableFunc(ops, byStart)
	}
}

// orderByNumber sorts operations if their keys are numbers, or one word with a number as in Op2 and Op10.
func (t *table) orderByNumber(ops []*operation) bool {
	stem := func(op *operation) string { return stemOf(op.key) }
	compare := func(a, b *operation) int {
		x, y := strings.TrimLeft(a.key[len(stem(a)):], "0"), strings.TrimLeft(b.key[len(stem(b)):], "0")
		return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
	}
	if slices.ContainsFunc(ops, func(op *operation) bool { return stem(op) != stem(ops[0]) || stem(op) == op.key }) {
		if !every(ops, func(op *operation) bool { return source.IsNumber(op.key) }) {
			return false
		}
		compare = func(a, b *operation) int { return cmp.Compare(amountOf(a.key), amountOf(b.key)) }
	} else if stem(ops[0]) != "" && !slices.IsSortedFunc(ops, compare) {
		t.Warn(0, "the steps of a job are put in the order of their numbers, not of their rows")
	}
	slices.SortStableFunc(ops, compare)
	return true
}
