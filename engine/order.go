package engine

// Limited discrepancy search needs every open node stored, so it ends after
// ldsNodes nodes. The rest of the tree is then searched depth first.
const (
	ldsNodes = 1 << 20
	ldsKeep  = 4 * ldsNodes
)

// A frontier is how far limited discrepancy search has looked: no open node has fewer
// discrepancies, or as many and a smaller handle. The zero frontier is always true.
type frontier struct {
	discrepancies uint8
	from          NodeID
}

// nextOpen returns the open node whose turn it is, once the current node has ended.
func (s *Search) nextOpen() NodeID {
	tree := s.w.tree
	here := tree.last()
	if !s.w.opts.LDS || s.stats.Nodes >= ldsNodes || !tree.at(here).is(closed) {
		return tree.nearestOpen(here)
	}
	for f := &s.lds; ; *f = (frontier{discrepancies: f.discrepancies + 1}) {
		for ; int(f.from) < tree.Len(); f.from++ {
			if n := tree.at(f.from); n.visit == notVisited && n.discrepancies <= f.discrepancies {
				return f.from
			}
		}
	}
}

// nearestOpen returns the first open node below the nearest ancestor that is not
// closed. From a leaf, that is depth-first order.
func (t *Tree) nearestOpen(id NodeID) NodeID {
	for t.at(id).is(closed) {
		id = t.at(id).parent
	}
	for t.at(id).visit != notVisited {
		id = t.unclosedChild(id)
	}
	return id
}

// forgetClosed frees the largest finished subtree around a leaf that the search
// has just left, if it lies past Options.Keep.
func (s *Search) forgetClosed(leaf NodeID) {
	tree, keep := s.w.tree, s.w.opts.Keep
	if tree.Len() <= keep {
		return
	}
	top := NoNode
	for id := tree.at(leaf).parent; id != NoNode && tree.at(id).is(closed); id = tree.at(id).parent {
		// The way to an incumbent stays in view, and a subtree with a move in it
		// could not be searched again to step back into it.
		n := tree.at(id)
		if keep > 0 && (int(n.child(0)) < keep || int(n.bound) < len(tree.incumbents) || n.visit <= s.steered || !tree.isTail(id)) {
			break
		}
		top = id
	}
	switch {
	case top == NoNode:
	case keep == 0:
		tree.cut(top)
	default:
		tree.summarize(top)
	}
}
