package engine

// A Summary describes a subtree.
type Summary struct {
	Stats
	Best int // the least objective of its solutions, or [Infinity]
	Open int // how many of its nodes are open
}

// cacheEvery is how many nodes a call of Summary may pass before it leaves a
// total behind. It trades the time of a call against bytes a node.
const cacheEvery = 160

// Summary totals the subtree of a node. Its cost depends on what has changed
// since the last call, not on the size of the subtree.
func (t *Tree) Summary(id NodeID) Summary {
	sum := Summary{Best: Infinity}
	t.total(&sum, id)
	return sum
}

func (s *Summary) merge(t *Summary) {
	s.add(&t.Stats, 1)
	s.Best = min(s.Best, t.Best)
	s.Open += t.Open
}

// total adds a subtree to sum, and returns how many nodes the next call will pass.
func (t *Tree) total(sum *Summary, id NodeID) int {
	n := t.at(id)
	n.flags |= clean
	switch {
	case n.is(summarized | cached):
		known := t.summaries[id]
		sum.merge(&known)
		return 1
	case n.visit == notVisited:
		sum.Open++
		return 1
	case n.arity == 0:
		t.addOwn(&sum.Stats, id)
		if n.end.solves() {
			sum.Best = min(sum.Best, t.values[n.link])
		}
		return 1
	}
	sub, passed := Summary{Best: Infinity}, 1
	t.addOwn(&sub.Stats, id)
	for i := range int(n.arity) {
		passed += t.total(&sub, n.child(i))
	}
	sum.merge(&sub)
	if passed < cacheEvery {
		return passed
	}
	t.summaries[id] = sub
	n.flags |= cached
	return 1
}

// touch discards the totals that a change to the node makes stale.
func (t *Tree) touch(id NodeID) {
	for id != NoNode {
		n := t.at(id)
		if !n.is(clean) {
			return
		}
		if n.is(cached) {
			delete(t.summaries, id)
		}
		n.flags &^= clean | cached
		id = n.parent
	}
}

// isTail reports whether the descendants of a node with children are exactly the
// nodes stored and visited after it, as they are in depth-first order.
func (t *Tree) isTail(id NodeID) bool {
	n := t.at(id)
	first := n.child(0)
	for v := int(n.visit) + 1; v < t.visits.len; v++ {
		if *t.visits.at(v) < first {
			return false
		}
	}
	return true
}

// summarize replaces the descendants of a closed node, for which isTail holds,
// by their totals.
func (t *Tree) summarize(id NodeID) {
	sum := t.Summary(id)
	for below := t.at(id).child(0); int(below) < t.nodes.len; below++ {
		t.uncount(below)
		if t.at(below).is(summarized | cached) {
			delete(t.summaries, below)
		}
	}
	t.cut(id)
	t.summaries[id] = sum
	n := t.at(id)
	n.flags = n.flags&^cached | summarized
}

// cut drops the descendants of such a node without a trace.
func (t *Tree) cut(id NodeID) {
	n := t.at(id)
	t.nodes.truncate(int(n.child(0)))
	t.visits.truncate(int(n.visit) + 1)
	n.arity = 0
}
