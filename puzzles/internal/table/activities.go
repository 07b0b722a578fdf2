package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// addActivities adds operations whose precedences are spelled out.
func (t *table) addActivities(jobs [][]*operation) error {
	for _, ops := range jobs {
		if t.has(job) {
			t.order(ops)
		}
	}
	all := slices.Concat(jobs...)
	t.christen(all)
	for _, op := range all {
		var err error
		if op.index, err = t.Add(op.Activity, op.rows[0].Line); err != nil {
			return err
		}
	}
	inside, err := t.link(all)
	if err != nil || !t.has(job) {
		return err
	}
	// If no precedence is inside a job, the order of its steps goes without saying.
	for _, ops := range jobs {
		steps, chain := make([]int, len(ops)), true
		for k, op := range ops {
			steps[k] = op.index
			chain = chain && (k == 0 || slices.Contains(t.Activities[op.index].After, steps[k-1]))
		}
		if chain || !inside {
			t.AddJob(ops[0].job, steps)
		} else {
			t.Warn(0, "the steps of a job follow only the precedences given, not the order of their rows")
		}
	}
	return nil
}

// christen names the activities by the first column in which each has a name of its own.
func (t *table) christen(all []*operation) {
	for _, name := range []func(*operation) string{
		func(op *operation) string { return t.name(op.rows[0], label) },
		func(op *operation) string { return op.key },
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

// A directory finds an operation by what a list of predecessors may call it.
type directory struct {
	global map[string]*operation // nil for a name that several have
	inJob  map[[2]string]*operation
}

func (t *table) directory(all []*operation) directory {
	d := directory{map[string]*operation{}, map[[2]string]*operation{}}
	// Later spellings win, so that an id outranks a name that looks like one.
	for _, spell := range []func(*operation) string{
		func(op *operation) string { return op.Name },
		func(op *operation) string { return strings.TrimPrefix(op.job+"."+op.key, ".") },
		func(op *operation) string { return t.name(op.rows[0], rowID) },
		func(op *operation) string { return t.name(op.rows[0], label) },
		func(op *operation) string { return op.key },
	} {
		names := map[string]*operation{}
		for _, op := range all {
			name := spell(op)
			if _, twice := names[name]; twice {
				names[name] = nil
			} else if name != "" {
				names[name] = op
			}
			if name != "" && t.has(job) {
				d.inJob[[2]string{op.job, name}] = op
			}
		}
		maps.Copy(d.global, names)
	}
	// A table with ids of its own refers to those, even if steps have the same numbers.
	for _, op := range all {
		if id := t.name(op.rows[0], rowID); id != "" && t.has(job) {
			d.global[id] = op
		}
	}
	if t.has(rowID) {
		clear(d.inJob)
	}
	return d
}

func (d directory) find(name string, from *operation) *operation {
	name = tidy(name)
	return cmp.Or(d.inJob[[2]string{from.job, name}], d.global[name])
}

// link reads predecessors and successors. Inside reports a precedence within a job.
func (t *table) link(all []*operation) (inside bool, err error) {
	d := t.directory(all)
	for _, op := range all {
		for _, r := range op.rows {
			for _, of := range []role{predecessors, successors} {
				others, err := d.list(t.cell(r, of), op, r.Line)
				if err != nil {
					return false, err
				}
				for _, other := range others {
					if inside = inside || other.job == op.job; of == predecessors {
						t.Precede(other.index, op.index)
					} else {
						t.Precede(op.index, other.index)
					}
				}
			}
		}
	}
	return inside, nil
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
	for entry := range strings.FieldsFuncSeq(strings.Trim(cell, "[]{}"), func(c rune) bool { return strings.ContainsRune(",;|", c) }) {
		entry = strings.Trim(entry, ` "'`)
		if op := d.find(entry, from); op != nil {
			found = append(found, op)
			continue
		}
		// Project planners write 3FS for "after 3", and 3SS or 3FS+2 for what we lack.
		if m := pattern().link.FindStringSubmatch(entry); m != nil && d.find(m[1], from) != nil && (m[2] != "" || d.find(strings.Trim(m[3], "+ "), from) == nil) {
			if !strings.EqualFold(m[2], "fs") || m[3] != "" {
				return nil, source.Unsupported(line, "time lags and start-to-start links ("+source.Quote(entry)+")")
			}
			found = append(found, d.find(m[1], from))
			continue
		}
		for word := range strings.FieldsFuncSeq(entry, func(c rune) bool { return c == ' ' || c == '&' || c == '/' }) {
			op := d.find(word, from)
			if op == nil && strings.EqualFold(word, "and") {
				continue
			} else if op == nil {
				return nil, d.unknown(entry, word, line)
			}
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
