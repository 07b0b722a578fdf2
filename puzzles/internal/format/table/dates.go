package table

import (
	"math"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// addDates gives the activities what their rows say beside machines and times.
func (t *table) addDates(jobs [][]*operation) {
	keepStarts(t, slices.Concat(jobs...))
	for _, op := range slices.Concat(jobs...) {
		release, wait := t.valueOf(op, columns.Release, "the release date"), t.valueOf(op, columns.Wait, "the wait")
		if release != nil {
			t.Activities[op.index].Release = *release
		}
		if wait != nil {
			t.Activities[op.index].Wait = *wait
		}
	}
	t.perJob(jobs, columns.Due, "the due date", func(a *model.Activity, date int) { a.Due = &date })
	t.perJob(jobs, columns.Deadline, "the deadline", func(a *model.Activity, date int) { a.EndBy = &date })
	t.perJob(jobs, columns.Weight, "the weight", func(a *model.Activity, weight int) {
		if weight != 1 {
			a.Weight = &weight
		}
	})
}

// valueOf reads a cell on which the rows of an operation must agree. It returns nil if there is none.
func (t *table) valueOf(op *operation, of columns.Role, what string) (value *int) {
	for _, r := range op.rows {
		if isNothing(t.cell(r, of)) {
			continue
		}
		n := t.valueIn(r, of, what)
		if value != nil && *value != n {
			t.Failf(r.Line, "%s is %s here but another on line %d, for the same operation", what, t.cell(r, of), op.rows[0].Line)
		}
		value = &n
	}
	return value
}

// perJob sets a value that may be a step's or its job's. It is the job's, and
// goes to the last step, if all steps have the same, or if it stands beside the
// job's name and both are given only once.
func (t *table) perJob(jobs [][]*operation, of columns.Role, what string, set func(*model.Activity, int)) {
	if !t.has(of) {
		return
	}
	firstRowOnly := every(jobs, func(ops []*operation) bool {
		first := firstRow(ops)
		return every(ops, func(op *operation) bool { return op.rows[0].Line == first.Line || isNothing(t.cell(op.rows[0], of)) })
	})
	for _, ops := range jobs {
		values := make([]*int, len(ops))
		for k, op := range ops {
			values[k] = t.valueOf(op, of, what)
		}
		at := slices.IndexFunc(values, func(value *int) bool { return value != nil })
		if at < 0 {
			continue
		}
		whole := every(values, func(value *int) bool { return value != nil && *value == *values[at] })
		if !whole && firstRowOnly && at < len(ops)-1 && t.isChain(ops) {
			whole = every(ops, func(op *operation) bool {
				return op == ops[at] || op.rows[0].Merged || t.cell(op.rows[0], columns.Job) == ""
			})
			if whole {
				t.Warn(ops[at].rows[0].Line, "%s beside the name of a job holds for the whole job", what)
			} else {
				t.Warn(ops[at].rows[0].Line, "%s holds only for the step in its row; for a whole job, repeat it in each row", what)
			}
		}
		if whole && t.isChain(ops) {
			values = append(make([]*int, len(ops)-1), values[at])
		}
		for k, value := range values {
			if value != nil {
				set(&t.Activities[ops[k].index], *value)
			}
		}
	}
}

func firstRow(ops []*operation) Row {
	return slices.MinFunc(ops, func(a, b *operation) int { return a.rows[0].Line - b.rows[0].Line }).rows[0]
}

// isChain reports whether operations are the steps of a job, each after the one before.
func (t *table) isChain(ops []*operation) bool {
	for k := 1; k < len(ops); k++ {
		if !slices.Contains(t.Activities[ops[k].index].After, ops[k-1].index) {
			return false
		}
	}
	return t.has(columns.Job)
}

// The columns of a critical-path table.
const (
	earliestStart = iota
	earliestEnd
	latestStart
	latestEnd
)

var criticalPathKeys = source.Pattern(`^(?:(e)|(l))(?:arl(?:y|iest)|ate(?:st)?)?(?:(s|start)|f|finish|end)(?:t|time|date)?$`)

// criticalPathColumn returns one of those, or -1.
func criticalPathColumn(c columns.Heading) int {
	m := criticalPathKeys().FindStringSubmatch(source.Key(c.Name))
	if m == nil {
		return -1
	}
	column := earliestStart
	if m[2] != "" {
		column = latestStart
	}
	if m[3] == "" {
		column++
	}
	return column
}

// dropCriticalPath looks at columns such as "earliest start" and "latest
// finish". If they are what the critical-path method computes from the
// precedences, they are results, which ignore the resources, and no constraints.
func (t *table) dropCriticalPath(all []*operation) {
	cols := t.where(func(_ int, c columns.Heading) bool {
		return !c.Told && c.Role == columns.Ignore && criticalPathColumn(c) >= 0
	})
	// A cycle has no critical path, and is refused later.
	if len(cols) == 0 || !t.linked() || len(t.Topological()) < len(t.Activities) {
		return
	}
	dates := criticalPath(&t.Problem)
	differ := slices.DeleteFunc(slices.Clone(cols), func(i int) bool {
		which := criticalPathColumn(t.columns[i])
		equal := func(offset int) bool {
			return every(all, func(op *operation) bool {
				date := t.time(op.rows[0].cell(i), t.unit, 1, 0, "")
				read := !t.Failed()
				t.Err = nil // a cell that is no time merely differs
				return read && date == dates[op.index][which]+offset
			})
		}
		// Some books count days from 1, so that a first day's work starts and ends on day 1.
		return t.matters(i) == 0 || equal(0) || which%2 == 0 && len(cols) > 1 && equal(source.Unit) || len(cols) > 2 && !holds(t.body, i, isTime)
	})
	slack := slices.ContainsFunc(t.columns, func(c columns.Heading) bool {
		return strings.Contains(c.Key, "slack") || strings.Contains(c.Key, "float")
	})
	dated := !slack && every(cols, func(i int) bool { return columns.Of(t.columns[i].Text).Role != columns.Unknown })
	switch {
	case dated && (len(differ) > 0 || len(cols) == 1 && criticalPathColumn(t.columns[cols[0]]) == earliestStart):
		for _, i := range cols {
			t.assign(i, columns.Of(t.columns[i].Text).Role)
		}
	case len(differ) > 0:
		for _, i := range differ {
			choices := map[int][]columns.Role{earliestStart: {columns.Release}, latestEnd: {columns.Deadline}}[criticalPathColumn(t.columns[i])]
			t.doubt(i, "is not what the critical-path method computes, so it may be a constraint", append(choices, columns.Ignore)...)
		}
		t.ask("", columns.All()...)
	case dated:
		t.Warn(0, "%s is what the critical-path method computes, and is no constraint; to make it one, add %s",
			source.Quote(t.columns[cols[len(cols)-1]].Text), columns.Flag(t.columns[cols[len(cols)-1]].Text, "deadline"))
	}
}

// criticalPath returns the four dates of each activity.
func criticalPath(p *model.Problem) [][4]int {
	dates := make([][4]int, len(p.Activities))
	order, length := p.Topological(), 0
	for _, a := range order {
		for _, before := range p.Activities[a].After {
			dates[a][earliestStart] = max(dates[a][earliestStart], dates[before][earliestEnd])
		}
		dates[a][earliestEnd] = dates[a][earliestStart] + p.Activities[a].Modes[0].Duration
		dates[a][latestEnd] = math.MaxInt
		length = max(length, dates[a][earliestEnd])
	}
	for _, a := range slices.Backward(order) {
		dates[a][latestEnd] = min(dates[a][latestEnd], length)
		dates[a][latestStart] = dates[a][latestEnd] - p.Activities[a].Modes[0].Duration
		for _, before := range p.Activities[a].After {
			dates[before][latestEnd] = min(dates[before][latestEnd], dates[a][latestStart])
		}
	}
	return dates
}
