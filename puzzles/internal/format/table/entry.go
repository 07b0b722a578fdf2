package table

import (
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// addEntry adds what one entry says to an operation.
func (t *table) addEntry(op *operation, e entry) {
	r, again := e.Row, len(op.rows) > 0
	op.rows = append(op.rows, r)
	if name := t.nameIn(r, columns.Activity); again && name != "" && name != t.nameIn(op.rows[0], columns.Activity) {
		t.Failf(r.Line, "%s has the same number as %s on line %d; steps of a job run one after the other",
			source.Quote(name), source.Quote(t.nameIn(op.rows[0], columns.Activity)), op.rows[0].Line)
	}
	time, setup := t.duration(e), 0
	if !isNothing(t.cell(r, columns.Setup)) {
		setup = t.valueIn(r, columns.Setup, "the setup")
	}
	// Each machine may have its own setup, but the model shows only one.
	time += setup
	if !again || setup < op.Setup {
		op.Setup = setup
	}
	uses := t.uses(r)
	for _, m := range t.machines(e) {
		t.Fail(draft.CheckNeeds(&op.Activity, r.Line))
		i := slices.IndexFunc(op.Modes, func(mode model.Mode) bool { return mode.Machine == m })
		switch {
		case t.Failed():
			return
		case i < 0 && (!again || m != model.NoMachine && op.Modes[0].Machine != model.NoMachine):
			op.Modes = append(op.Modes, model.Mode{Machine: m, Duration: time})
		case m == model.NoMachine && (i < 0 || op.Modes[i].Duration != time):
			t.failModes(op, r)
		case m != model.NoMachine && (i < 0 || op.Modes[i].Duration != time || !t.linked() && !t.has(columns.Resource)):
			t.Failf(r.Line, "operation %s is already on line %d; repeated rows are alternatives, and each needs a machine of its own",
				source.Quote(op.key), op.rows[0].Line)
		}
	}
	t.addUses(op, uses, r)
}

func (t *table) failModes(op *operation, r Row) {
	t.Failf(r.Line, "%s has another duration or other demands on line %d; activities with several modes are not supported",
		source.Quote(op.key), op.rows[0].Line)
}

// addUses takes the demands of a first row. A later row may repeat them or, in
// a table with a row for each resource, add to them.
func (t *table) addUses(op *operation, uses []model.Demand, r Row) {
	if len(op.rows) == 1 || slices.Equal(op.Uses, uses) {
		op.Uses = uses
		return
	}
	if !t.has(columns.Resource) || len(op.Modes) > 1 {
		t.failModes(op, r)
	}
	t.Warn(r.Line, "an activity with several rows needs the resources of all of them")
	for _, use := range uses {
		if i := slices.IndexFunc(op.Uses, func(d model.Demand) bool { return d.Resource == use.Resource }); i < 0 {
			op.Uses = append(op.Uses, use)
		} else if op.Uses[i] != use {
			t.failModes(op, r)
		}
	}
}

// machines returns the resources that an entry may run on.
func (t *table) machines(e entry) []int {
	if len(e.machines) == 0 {
		if !t.linked() && !t.has(columns.Demand) && !t.has(columns.Resource) {
			t.Failf(e.Line, "the machine is missing")
		}
		return []int{model.NoMachine}
	}
	machines := make([]int, len(e.machines))
	for i, name := range e.machines {
		machines[i] = t.Resource(t.prefixed("M", name), e.Line)
	}
	return machines
}
