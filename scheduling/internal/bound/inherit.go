package bound

// A forebear holds the windows of the whole problem, shaved for one deadline.
//
// When a better schedule turns up deep in the tree, every open node above it has
// windows that were shaved for a later deadline, and each would do the same work
// again. It is done once here instead. The result depends on the deadline alone, so
// keeping it across a Pop changes no answer.
type forebear struct {
	*Windows
	deadline int
	ok       bool
}

// inherit narrows the windows to those of the whole problem under their deadline.
func (w *Windows) inherit() bool {
	if w.forebear.Windows == nil {
		w.forebear = forebear{Windows: New(w.problem, w.level), deadline: -1}
		w.forebear.Push()
	}
	f, deadline := &w.forebear, w.cells[w.deadline]
	if f.deadline != deadline {
		f.Pop()
		f.Push()
		f.deadline = -1
		if f.ok, w.err = f.Propagate(w.ctx, deadline, true); w.err != nil {
			return false
		}
		f.deadline = deadline
	}
	if !f.ok {
		return w.fail(f.failure)
	}
	for e := range 2 * len(w.tasks) {
		w.raise(e, f.cells[e])
	}
	for _, s := range w.sequences {
		for i, first := range s.members {
			for j := range s.members {
				if (uint(f.cells[first.order])&s.open(w, i))>>j&1 != 0 {
					s.order(w, 0, i, j)
				}
			}
		}
	}
	return w.settle()
}
