package engine

import "sort"

// A history is the order in which the nodes were entered. The search never
// returns to a node it has left, so a node's steps have consecutive numbers.
type history struct {
	visits chunks[NodeID]
	// One checkpoint every checkpointGap visits saves storing numbers per node.
	checkpoints []checkpoint
}

const checkpointGap = 128

// A checkpoint is the steps and nodes counted before a visit.
type checkpoint struct{ steps, nodes int }

func (t *Tree) visit(id NodeID, entry Rule, before *Stats) {
	t.touch(id)
	v := t.visits.len
	if v%checkpointGap == 0 {
		t.checkpoints = append(t.checkpoints[:v/checkpointGap], checkpoint{before.Steps, before.Nodes})
	}
	t.visits.push(id)
	n := t.at(id)
	n.visit = int32(v)
	n.entry = entry
	n.bound = int32(len(t.incumbents))
}

// unvisit makes the node visited last open again.
func (t *Tree) unvisit() {
	id := t.last()
	t.reopen(id)
	t.uncount(id)
	n := t.at(id)
	n.visit = notVisited
	n.entry = 0
	n.flags = 0
	t.visits.truncate(t.visits.len - 1)
}

func (t *Tree) last() NodeID { return *t.visits.at(t.visits.len - 1) }

// Next returns the node entered after the given one, or [NoNode].
func (t *Tree) Next(id NodeID) NodeID {
	if v := int(t.at(id).visit); v != notVisited && v+1 < t.visits.len {
		return *t.visits.at(v + 1)
	}
	return NoNode
}

// Previous returns the node entered before the given one, or [NoNode].
func (t *Tree) Previous(id NodeID) NodeID {
	if v := int(t.at(id).visit); v > 0 {
		return *t.visits.at(v - 1)
	}
	return NoNode
}

// Numbers returns a node's number, as in [Step.Node], and the number of steps
// taken before it was entered. Both are 0 for an open node.
func (t *Tree) Numbers(id NodeID) (number, stepsBefore int) {
	v := int(t.at(id).visit)
	if v == notVisited {
		return 0, 0
	}
	c := t.checkpoints[v/checkpointGap]
	sum := Stats{Steps: c.steps, Nodes: c.nodes}
	for i := v - v%checkpointGap; i < v; i++ {
		t.addVisit(&sum, *t.visits.at(i))
	}
	return sum.Nodes + 1, sum.Steps
}

// Locate returns the node in which the step of the given number ends, and how
// many of the node's steps are taken by then. Inside a summary, that is more than
// the node has of its own.
func (t *Tree) Locate(step int) (id NodeID, steps int) {
	stored := (t.visits.len-1)/checkpointGap + 1
	c := max(sort.Search(stored, func(i int) bool { return t.checkpoints[i].steps >= step })-1, 0)
	sum := Stats{Steps: t.checkpoints[c].steps}
	for v := c * checkpointGap; ; v++ {
		id, steps = *t.visits.at(v), step-sum.Steps
		t.addVisit(&sum, id)
		if sum.Steps >= step || v == t.visits.len-1 {
			return id, steps
		}
	}
}

// Own counts the steps of one node, without its descendants.
func (t *Tree) Own(id NodeID) Stats {
	var sum Stats
	t.addOwn(&sum, id)
	return sum
}

func (t *Tree) addOwn(sum *Stats, id NodeID) {
	n := t.at(id)
	if n.visit == notVisited {
		return
	}
	sum.Nodes++
	if n.entry != 0 {
		sum.count(n.entry, 1)
	}
	for i, r := range t.repeating {
		sum.count(r, int(n.fired[i]))
		if n.fired[i] == fullByte {
			sum.count(r, t.spill[spillKey{id, r}])
		}
	}
	if n.end.endsLeaf() {
		sum.countEnd(n.end)
	}
}

// addVisit adds what one entry of the history stands for.
func (t *Tree) addVisit(sum *Stats, id NodeID) {
	if t.at(id).is(summarized) {
		s := t.summaries[id]
		sum.add(&s.Stats, 1)
	} else {
		t.addOwn(sum, id)
	}
}
