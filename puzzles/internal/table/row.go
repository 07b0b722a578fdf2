package table

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// addRow adds what one row says to an operation.
func (t *table) addRow(op *operation, r Row) error {
	again := len(op.rows) > 0
	op.rows = append(op.rows, r)
	if name := t.name(r, label); again && name != "" && name != t.name(op.rows[0], label) {
		return source.Errorf(r.Line, "%s has the same number as %s on line %d; steps of a job run one after the other",
			source.Quote(name), source.Quote(t.name(op.rows[0], label)), op.rows[0].Line)
	}
	time, err := t.time(r, duration, "the duration")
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
		if err := draft.CheckNeeds(&op.Activity, r.Line); err != nil {
			return err
		}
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
		if strings.ContainsAny(name, ",;/+&") || strings.Contains(name, " or ") {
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
		cell := t.cell(r, of)
		if isNothing(cell) {
			continue
		}
		what := "the due date"
		if of == release {
			what = "the release date"
		}
		date, err := t.time(r, of, what)
		if err != nil {
			return err
		}
		if first := t.cell(op.rows[0], of); !isNothing(first) && tidy(first) != tidy(cell) {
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
