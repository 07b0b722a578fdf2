package bound

// A trail is an array of integers with a log of its changes. The log serves
// twice: read backwards it undoes, and read forwards it is the queue of changes
// whose consequences have yet to be drawn.
type trail struct {
	cells      []int
	log        []change
	propagated int // changes before this one have been propagated
	pushed     []mark
}

type change struct{ cell, from, to int }

// A mark is a state to return to.
type mark struct{ log, propagated int }

// newCell adds a cell, which [trail.Pop] restores, and returns its index.
func (t *trail) newCell(value int) int {
	t.cells = append(t.cells, value)
	return len(t.cells) - 1
}

func (t *trail) set(cell, value int) {
	t.log = append(t.log, change{cell, t.cells[cell], value})
	t.cells[cell] = value
}

func (t *trail) raise(cell, value int) {
	if value > t.cells[cell] {
		t.set(cell, value)
	}
}

func (t *trail) mark() mark { return mark{len(t.log), t.propagated} }

func (t *trail) undo(m mark) {
	cells, log := t.cells, t.log[m.log:]
	for i := len(log) - 1; i >= 0; i-- {
		cells[log[i].cell] = log[i].from
	}
	t.log, t.propagated = t.log[:m.log], m.propagated
}

// Push saves the state.
func (t *trail) Push() { t.pushed = append(t.pushed, t.mark()) }

// Pop restores the last saved state.
func (t *trail) Pop() {
	last := len(t.pushed) - 1
	t.undo(t.pushed[last])
	t.pushed = t.pushed[:last]
}
