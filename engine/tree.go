package engine

import "slices"

// A Tree is the part of the search tree met so far. It changes as its search
// goes on.
type Tree struct {
	nodes chunks[node]
	history
	repeating  *[repeatSlots]Rule
	incumbents []Incumbent
	spill      map[spillKey]int
	summaries  map[NodeID]Summary

	// Objective values are few and wide, so solutions refer to them by index.
	values     []int
	valueIndex map[int]uint32
}

type spillKey struct {
	id   NodeID
	rule Rule
}

// An Incumbent is a solution that was the best when it was found.
type Incumbent struct {
	Solution
	Step     int  // the number of the step that found it
	Proposed bool // it came from the space's [Heuristic]
}

func newTree(plain bool) *Tree {
	t := &Tree{
		repeating:  &repeatingInPBS,
		spill:      map[spillKey]int{},
		summaries:  map[NodeID]Summary{},
		valueIndex: map[int]uint32{},
	}
	if plain {
		t.repeating = &repeatingInPlain
	}
	t.nodes.push(node{parent: NoNode, visit: notVisited})
	t.visit(Root, 0, &Stats{})
	return t
}

func (t *Tree) at(id NodeID) *node { return t.nodes.at(int(id)) }

// Len returns the number of stored nodes, open ones included. Their handles are
// 0 to Len-1, and the methods of a tree accept no others.
func (t *Tree) Len() int { return t.nodes.len }

// Node describes a node.
func (t *Tree) Node(id NodeID) Node {
	n := t.at(id)
	d := Node{
		ID: id, Parent: n.parent, First: NoNode, Children: int(n.arity),
		Decision: n.decision(), Effect: t.effect(id), Entry: n.entry, End: n.end,
		Open: n.visit == notVisited, Closed: n.is(closed),
		Summarized: n.is(summarized), ByHand: n.is(byHand),
	}
	if n.arity > 0 {
		d.First = n.child(0)
	}
	if n.end.solves() {
		d.Value = t.values[n.link]
	}
	return d
}

// Path returns the branches, each counted from 0, from the root to a node.
func (t *Tree) Path(id NodeID) []int {
	var path []int
	for ; id != Root; id = t.at(id).parent {
		path = append(path, t.branch(id))
	}
	slices.Reverse(path)
	return path
}

// Find is the inverse of [Tree.Path].
func (t *Tree) Find(path []int) (NodeID, bool) {
	id := Root
	for _, i := range path {
		n := t.at(id)
		if i < 0 || i >= int(n.arity) {
			return NoNode, false
		}
		id = n.child(i)
	}
	return id, true
}

func (t *Tree) branch(id NodeID) int { return int(id - t.at(t.at(id).parent).child(0)) }

func (t *Tree) effect(id NodeID) Effect {
	if id == Root {
		return 0
	}
	choice := t.at(t.at(id).parent).end
	if choice == P10 || t.branch(id) == 0 {
		return Make
	}
	return notMade(choice)
}

// entryRule returns the rule under which an open node would be entered now: the
// choice itself for the first branch taken, and Backtrack for the others.
func (t *Tree) entryRule(id NodeID) Rule {
	parent := t.at(t.at(id).parent)
	for i := range int(parent.arity) {
		if t.at(parent.child(i)).visit != notVisited {
			return Backtrack
		}
	}
	return parent.end
}

// count records a step that neither enters nor ends the node.
func (t *Tree) count(id NodeID, r Rule) {
	t.touch(id)
	if fired := &t.at(id).fired[repeatIndex[r]]; *fired < fullByte {
		*fired++
	} else {
		t.spill[spillKey{id, r}]++
	}
}

// expand ends a node with a choice among y: one decision for P5, several for P10.
func (t *Tree) expand(id NodeID, rule Rule, y []Decision) {
	t.touch(id)
	n := t.at(id)
	arity := max(len(y), 2)
	n.end = rule
	n.link = uint32(t.nodes.len)
	n.arity = uint16(arity)
	discrepancies := n.discrepancies
	for i := range arity {
		d := y[min(i, len(y)-1)]
		t.nodes.push(node{value: d.Value, family: d.Family, parent: id, visit: notVisited, discrepancies: discrepancies})
		if i == 0 && discrepancies < fullByte {
			discrepancies++
		}
	}
}

// finish ends a node as a leaf, and closes the ancestors that waited for it.
func (t *Tree) finish(id NodeID, step *Step) {
	t.touch(id)
	n := t.at(id)
	n.end, n.link = step.Rule, uint32(step.By)
	if step.Effect == Solve {
		n.link = t.intern(step.Value)
	}
	n.flags |= closed
	for id = n.parent; id != NoNode && t.unclosedChild(id) == NoNode; id = t.at(id).parent {
		t.at(id).flags |= closed
	}
}

func (t *Tree) unclosedChild(id NodeID) NodeID {
	n := t.at(id)
	for i := range int(n.arity) {
		if !t.at(n.child(i)).is(closed) {
			return n.child(i)
		}
	}
	return NoNode
}

// unclosedSibling returns another branch of a node's choice that is not closed, or NoNode.
func (t *Tree) unclosedSibling(id NodeID) NodeID {
	parent := t.at(t.at(id).parent)
	for i := range int(parent.arity) {
		if sibling := parent.child(i); sibling != id && !t.at(sibling).is(closed) {
			return sibling
		}
	}
	return NoNode
}

func (t *Tree) intern(value int) uint32 {
	i, ok := t.valueIndex[value]
	if !ok {
		i = uint32(len(t.values))
		t.values = append(t.values, value)
		t.valueIndex[value] = i
	}
	return i
}

// reopen takes back the end of the node visited last. Its children are the last
// nodes stored, since everything later has been taken back.
func (t *Tree) reopen(id NodeID) {
	t.touch(id)
	n := t.at(id)
	if n.arity > 0 {
		t.nodes.truncate(int(n.child(0)))
	}
	if n.is(summarized) {
		delete(t.summaries, id)
	}
	n.end = 0
	n.link = 0
	n.arity = 0
	n.flags &^= summarized | overruled
	for ; id != NoNode && t.at(id).is(closed); id = t.at(id).parent {
		t.at(id).flags &^= closed
	}
}

// uncount forgets the steps recorded by count.
func (t *Tree) uncount(id NodeID) {
	n := t.at(id)
	for i, r := range t.repeating {
		if n.fired[i] == fullByte {
			delete(t.spill, spillKey{id, r})
		}
		n.fired[i] = 0
	}
}
