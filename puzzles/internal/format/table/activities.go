package table

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// addActivities adds operations whose precedences are spelled out. It returns the jobs without their summaries.
func (t *table) addActivities(jobs [][]*operation, summaries map[int]int) [][]*operation {
	for _, ops := range jobs {
		if t.has(columns.Job) {
			t.order(ops)
		}
	}
	all := slices.Concat(jobs...)
	isSummary := func(op *operation) bool { return summaries[op.rows[0].Line] > 0 }
	tasks := slices.DeleteFunc(slices.Clone(all), isSummary)
	t.nameActivities(tasks)
	for i, op := range all {
		if isSummary(op) {
			for k := i + 1; k < len(all) && all[k].rows[0].Line <= summaries[op.rows[0].Line]; k++ {
				if !isSummary(all[k]) {
					op.tasks = append(op.tasks, all[k])
				}
			}
			continue
		}
		op.tasks = []*operation{op}
		op.index = t.Add(op.Activity, op.rows[0].Line)
	}
	inside := t.link(all)
	if t.Failed() || !t.has(columns.Job) {
		return [][]*operation{tasks}
	}
	// If no precedence is inside a job, the order of its steps goes without saying.
	for _, ops := range jobs {
		if t.isChain(ops) || !inside {
			t.addJob(ops)
		} else {
			t.Warn(0, "the steps of a job follow only the precedences given, not the order of their rows")
		}
	}
	return jobs
}

// nameActivities names the activities by the first column in which each has a name of its own.
func (t *table) nameActivities(all []*operation) {
	for _, name := range []func(*operation) string{
		func(op *operation) string { return t.nameIn(op.rows[0], columns.Activity) },
		t.cellKey,
		func(op *operation) string { return op.job + "." + op.key },
	} {
		taken := map[string]bool{"": true}
		for _, op := range all {
			op.Name = t.prefixed("A", name(op))
			taken[op.Name] = true
		}
		if len(taken) == len(all)+1 {
			return
		}
	}
}

// cellKey is an operation's key if the file gives it one.
func (t *table) cellKey(op *operation) string {
	if !t.has(columns.Step) && !t.has(columns.Activity) && !t.has(columns.ID) {
		return ""
	}
	return op.key
}

var (
	linkPattern  = source.Pattern(`(?i)^(.+?)\s*(fs|ss|ff|sf)?\s*([+-]\s*\d.*)?$`)
	rangePattern = source.Pattern(`^(.+?)\s*(?:[-–—…]|\.\.+| to )\s*(.+)$`)
)

// A directory finds an operation by what a list of predecessors may call it.
type directory struct {
	*draft.Draft
	global map[string]*operation // nil for a name that several have
	inJob  map[[2]string]*operation
}

func (t *table) directory(all []*operation) directory {
	d := directory{t.Draft, map[string]*operation{}, map[[2]string]*operation{}}
	// Later spellings win, so that an id outranks a name that looks like one.
	for _, spell := range []func(*operation) string{
		func(op *operation) string { return op.Name },
		func(op *operation) string { return strings.TrimPrefix(op.job+"."+op.key, ".") },
		func(op *operation) string { return t.nameIn(op.rows[0], columns.ID) },
		func(op *operation) string { return t.nameIn(op.rows[0], columns.Activity) },
		t.cellKey,
	} {
		if !slices.ContainsFunc(all, func(op *operation) bool { return spell(op) != "" && d.global[spell(op)] != op || t.has(columns.Job) }) {
			continue // nothing new, as when the key is the name
		}
		names := make(map[string]*operation, len(all))
		for _, op := range all {
			name := spell(op)
			if _, twice := names[name]; twice {
				names[name] = nil
			} else if name != "" {
				names[name] = op
			}
			if name != "" && t.has(columns.Job) {
				d.inJob[[2]string{op.job, name}] = op
			}
		}
		maps.Copy(d.global, names)
	}
	// A table with ids of its own refers to those, even if steps have the same numbers.
	for _, op := range all {
		if id := t.nameIn(op.rows[0], columns.ID); id != "" && t.has(columns.Job) {
			d.global[id] = op
		}
	}
	if t.has(columns.ID) {
		clear(d.inJob)
	}
	// Within a job, a machine may stand for the step on it.
	for _, op := range all {
		name := t.nameIn(op.rows[0], columns.Machine)
		if at := [2]string{op.job, name}; t.has(columns.Job) && d.inJob[at] == nil && d.global[name] == nil && name != "" && !isDigits(name) {
			d.inJob[at] = op
		}
	}
	t.numberRows(d, all)
	return d
}

// numberRows lets predecessors be the numbers of an outline, such as 1.2, or
// row numbers in a table that gives its rows no numbers of their own.
func (t *table) numberRows(d directory, all []*operation) {
	outline := map[string]*operation{}
	for _, i := range t.all(columns.Level) {
		for _, op := range all {
			outline[tidy(op.rows[0].cell(i))] = op
		}
	}
	isDeep := func(name string) bool {
		return strings.Contains(name, ".") && outline[name] != nil && d.global[name] == nil
	}
	for _, i := range t.all(columns.Predecessors, columns.Successors) {
		if slices.ContainsFunc(t.body, func(r Row) bool { return slices.ContainsFunc(source.Split(r.cell(i), ",;| FS"), isDeep) }) {
			delete(outline, "")
			maps.Copy(d.global, outline)
			return
		}
	}
	numbered := slices.ContainsFunc(all, func(op *operation) bool { return opensWithDigit(op.key) })
	refers := slices.ContainsFunc(t.all(columns.Predecessors, columns.Successors), func(i int) bool {
		return t.matters(i) > 0 && holds(t.body, i, func(cell string) bool { return opensWithDigit(strings.TrimLeft(cell, "[{ ")) })
	})
	if numbered || !refers || t.has(columns.ID) || t.has(columns.Job) || len(all) != len(t.body) {
		return
	}
	base := 1
	if t.columns[0].Role == columns.Ignore && counts(cellsOf(t.body, 0)) {
		base = int(amountOf(t.body[0].cell(0)))
	}
	for i, op := range all {
		d.global[strconv.Itoa(base+i)] = op
	}
	t.Warn(0, "the numbers among the precedences are those of the rows, with %s as %d", source.Quote(all[0].key), base)
}

func (d directory) find(name string, from *operation) *operation {
	name = tidy(name)
	return cmp.Or(d.inJob[[2]string{from.job, name}], d.global[name])
}

// link reads predecessors and successors. Inside reports a precedence within a job.
func (t *table) link(all []*operation) (inside bool) {
	if !t.linked() || t.Failed() {
		return false
	}
	d := t.directory(all)
	cols := t.all(columns.Predecessors, columns.Successors)
	arcs := 0
	for _, op := range all {
		for _, r := range op.rows {
			for _, column := range cols {
				others, err := d.list(r.cell(column), op, r.Line)
				if err != nil {
					t.Fail(err)
					return false
				}
				for _, other := range others {
					inside = inside || other.job == op.job
					arcs += len(op.tasks) * len(other.tasks)
					if arcs > 4*source.MaxValues {
						t.Fail(source.TooMany(r.Line, "precedences", 4*source.MaxValues))
						return false
					}
					if t.columns[column].Role == columns.Predecessors {
						t.precede(other, op)
					} else {
						t.precede(op, other)
					}
				}
			}
		}
	}
	return inside
}

func (t *table) precede(first, second *operation) {
	for _, a := range first.tasks {
		for _, b := range second.tasks {
			t.Precede(a.index, b.index)
		}
	}
}

// list reads a cell such as "A, B", "1 2", "['a', 'b']" or "-". It splits only
// as far as it must, since names may hold spaces and commas.
func (d directory) list(cell string, from *operation, line int) ([]*operation, error) {
	if op := d.find(cell, from); op != nil {
		return []*operation{op}, nil
	}
	if isNothing(cell) || tidy(cell) == "0" || cell == "-1" {
		return nil, nil
	}
	var found []*operation
	for _, entry := range source.Split(strings.Trim(cell, "[]{}"), ",;|") {
		entry = strings.Trim(entry, ` "'`)
		if op := d.find(entry, from); op != nil {
			found = append(found, op)
			continue
		}
		if m := rangePattern().FindStringSubmatch(entry); m != nil && d.find(m[1], from) != nil && d.find(m[2], from) != nil {
			between, err := d.between(m[1], m[2], from, line)
			if err != nil {
				return nil, err
			}
			found = append(found, between...)
			continue
		}
		// Project planners write 3FS for "after 3", and 3SS or 3FS+2 for what we lack.
		if m := linkPattern().FindStringSubmatch(entry); m != nil && d.find(m[1], from) != nil && (m[2] != "" || d.find(strings.Trim(m[3], "+ "), from) == nil) {
			if !strings.EqualFold(m[2], "fs") || m[3] != "" {
				return nil, source.Unsupported(line, "time lags and start-to-start links ("+source.Quote(entry)+")")
			}
			found = append(found, d.find(m[1], from))
			continue
		}
		for _, word := range source.Split(entry, " &/") {
			if op := d.find(word, from); op != nil {
				found = append(found, op)
			} else if !strings.EqualFold(word, "and") {
				return nil, d.unknown(entry, word, line)
			}
		}
	}
	return found, nil
}

// longestRange keeps a small file from standing for millions of precedences.
const longestRange = 100

// between reads a range of numbers. Books also write A-C for just those two.
func (d directory) between(first, last string, from *operation, line int) (found []*operation, err error) {
	low, errLow := strconv.Atoi(first)
	high, errHigh := strconv.Atoi(last)
	if errLow != nil || errHigh != nil || high <= low || high-low > longestRange {
		return nil, source.Errorf(line, "%s to %s may be a range, or just those two; list the activities with commas", source.Quote(first), source.Quote(last))
	}
	d.Warn(line, "two numbers with a dash among the precedences are read as a range, with all between them")
	for n := low; n <= high; n++ {
		if op := d.find(strconv.Itoa(n), from); op != nil {
			found = append(found, op)
		}
	}
	return found, nil
}

func (d directory) unknown(entry, word string, line int) error {
	if _, several := d.global[word]; several {
		return source.Errorf(line, "several activities are called %s; write JOB.%s", source.Quote(word), word)
	}
	names := slices.Sorted(maps.Keys(d.global))
	if source.Suggest(entry, names) == "" && len(strings.Fields(entry)) > 1 && d.global[strings.Fields(entry)[0]] != nil {
		entry = word
	}
	return source.Errorf(line, "unknown activity %s%s", source.Quote(entry), source.Suggest(entry, names))
}
