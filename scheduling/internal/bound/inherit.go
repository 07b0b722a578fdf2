package bound

import "github.com/pbsviz/pbsviz/scheduling/model"

// A shavedRoot holds the windows of the whole problem, shaved for one limit on the objective.
//
// When a better schedule turns up deep in the tree, every open node above it has
// windows that were shaved for a looser limit, and each would do the same work
// again. It is done once here instead. The result depends on the limit alone, so
// keeping it across a Pop changes no answer.
type shavedRoot struct {
	*Windows
	limit int
	ok    bool
}

// inherit narrows the windows to those of the whole problem under their limit.
func (w *Windows) inherit() bool {
	if w.root.Windows == nil {
		w.root = shavedRoot{Windows: w.widest(), limit: model.Never}
		w.root.Push()
	}
	root, limit := &w.root, w.cells[w.limit]
	if root.limit != limit {
		root.Pop()
		root.Push()
		root.limit = model.Never
		root.ok, w.err = root.Propagate(w.ctx, limit, true)
		if w.err != nil {
			return false
		}
		root.limit = limit
	}
	if !root.ok {
		return false
	}
	for e := range 2 * len(w.tasks) {
		w.raise(e, root.cells[e])
	}
	for _, s := range w.sequences {
		for i, first := range s.members {
			for j := range s.members {
				if (uint(root.cells[first.order])&s.open(w, i))>>j&1 != 0 {
					s.order(w, 0, i, j)
				}
			}
		}
	}
	return w.fixpoint()
}
