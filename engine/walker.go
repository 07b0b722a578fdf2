package engine

import (
	"context"
	"errors"
	"slices"
)

// ErrDiverged means that recomputing a state gave other steps than the first time.
var ErrDiverged = errors.New("the search cannot be replayed: the checker has answered the same question in two ways")

// A walker moves a space through the tree.
//
// Invariant: the space has one Push for each frame. Every frame but the last is
// a node at its choice, and the last is where loop.progress says.
type walker struct {
	loop
	tree *Tree
	path []frame
	// replayed lists the rules of the current node's replayed steps.
	replayed []Rule
}

// A frame holds all that a node's states depend on, given its parent's. While it
// equals what the tree says, they need no recomputing.
type frame struct {
	id      NodeID
	key     frameKey
	choice  progress // saved on leaving for a child
	bounded bool     // the choice is a P10 that leans on the bound
}

type frameKey struct {
	decision        Decision
	rule            Rule // of the parent's choice
	branch          int
	bound, proposal int
}

func newWalker(space Space, opts Options, tree *Tree) walker {
	w := walker{loop: newLoop(space, opts), tree: tree}
	w.startRoot()
	return w
}

// boundAfter returns the bound once n incumbents were known.
func (w *walker) boundAfter(n int) int {
	if n == 0 || w.opts.All {
		return Infinity
	}
	return w.tree.incumbents[n-1].Value
}

func (w *walker) keyOf(id NodeID) frameKey {
	n := w.tree.at(id)
	known := int(n.bound)
	if n.visit == notVisited {
		known = len(w.tree.incumbents)
	}
	key := frameKey{decision: n.decision(), bound: w.boundAfter(known), proposal: Infinity}
	if id != Root {
		key.rule, key.branch = w.tree.at(n.parent).end, w.tree.branch(id)
	}
	if n.is(proposed) {
		key.proposal = w.boundAfter(known + 1)
	}
	return key
}

func (w *walker) startRoot() {
	w.space.Push()
	w.path = append(w.path, frame{id: Root, key: w.keyOf(Root)})
	w.startNode(Infinity, -Infinity)
	*w.last = Step{Node: 1, Bound: Infinity}
}

func (w *walker) startNode(bound, lower int) {
	w.progress = progress{pruning: pruning{bound: bound, lower: lower}}
	w.replayed = w.replayed[:0]
}

// top returns the frame of the current node.
func (w *walker) top() *frame { return &w.path[len(w.path)-1] }

// popTo returns to the choice of the node at the given depth, or to before the
// root for -1.
func (w *walker) popTo(depth int) {
	for len(w.path) > depth+1 {
		w.space.Pop()
		w.path = w.path[:len(w.path)-1]
		if len(w.path) > 0 {
			w.progress, w.calls = w.top().choice, w.calls[:0]
		}
	}
}

// branch sets next to the step into a child of the current node, which is at its
// choice.
func (w *walker) branch(child NodeID, rule Rule) *Step {
	top := w.top()
	if w.decided {
		top.bounded = w.next.Bounded
	}
	parent := w.tree.at(top.id)
	s := w.fire(rule, w.tree.effect(child))
	s.Decisions = append(s.Decisions, w.tree.at(child).decision().Span())
	s.Bound, s.ByHand = w.keyOf(child).bound, w.tree.at(child).is(byHand)
	if parent.end == P10 {
		for i := range int(parent.arity) {
			s.Y = append(s.Y, w.tree.at(parent.child(i)).decision())
		}
		s.Bounded = top.bounded
	}
	return s
}

// enter takes the step that branch has set up.
func (w *walker) enter(child NodeID) {
	w.decided = false
	w.top().choice = w.progress
	w.space.Push()
	w.path = append(w.path, frame{id: child, key: w.keyOf(child)})
	w.startNode(w.next.Bound, w.lower)
	w.apply()
}

// descend moves to the choice of a node that has children.
func (w *walker) descend(ctx context.Context, id NodeID) error {
	var ancestors []NodeID
	for ; id != NoNode; id = w.tree.at(id).parent {
		ancestors = append(ancestors, id)
	}
	slices.Reverse(ancestors)
	// The last frame may be part-way through its node, so it is never reused.
	shared := 0
	for shared < min(len(ancestors), len(w.path)-1) && w.standsFor(&w.path[shared], ancestors[shared]) {
		shared++
	}
	w.popTo(shared - 1)
	for _, id := range ancestors[shared:] {
		if err := w.replay(ctx, id, w.tree.Own(id).Steps, false); err != nil {
			return err
		}
		if err := w.replayChoice(ctx, id); err != nil {
			return err
		}
	}
	return nil
}

// standsFor reports whether a frame is that of a node at its choice.
func (w *walker) standsFor(f *frame, id NodeID) bool {
	return f.id == id && f.key == w.keyOf(id) && f.choice.steps == w.tree.Own(id).Steps
}

// replayChoice finds the current node's choice again, because the bound test before
// it leaves its traces in the space.
func (w *walker) replayChoice(ctx context.Context, id NodeID) error {
	n := w.tree.at(id)
	if n.is(overruled) {
		return nil
	}
	if err := w.decide(ctx, record{w, id}); err != nil {
		return err
	}
	if !w.next.Rule.isChoice() || !slices.Contains(w.best, w.tree.at(n.child(0)).decision()) {
		return ErrDiverged
	}
	return nil
}

// seek moves to where a node had taken the given number of steps, and explains
// the last of them.
func (w *walker) seek(ctx context.Context, id NodeID, steps int) error {
	if id == Root {
		w.popTo(-1)
	} else if err := w.descend(ctx, w.tree.at(id).parent); err != nil {
		return err
	}
	if err := w.replay(ctx, id, steps, true); err != nil {
		return err
	}
	number, before := w.tree.Numbers(id)
	w.last.Node = number
	if number > 0 {
		w.last.Number = before + steps
	}
	return nil
}

// replay enters the root or a child of the current node, and retakes its steps.
func (w *walker) replay(ctx context.Context, id NodeID, steps int, explain bool) error {
	n := *w.tree.at(id)
	if id == Root {
		w.startRoot()
	} else {
		if n.visit == notVisited {
			n.entry = w.tree.entryRule(id)
		}
		w.branch(id, n.entry)
		if explain && steps == 1 {
			w.explain(ctx, w.next)
		}
		w.enter(id)
	}
	own := w.tree.Own(id).Steps
	for w.steps < steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := w.decide(ctx, record{w, id}); err != nil {
			return err
		}
		s := w.next
		ends := s.endsLeaf()
		if s.Rule.isChoice() || ends != (n.end.endsLeaf() && w.steps == own-1) {
			return ErrDiverged
		}
		if explain && w.steps == steps-1 {
			w.explain(ctx, w.next)
		}
		if !ends {
			w.replayed = append(w.replayed, s.Rule)
		}
		w.apply()
	}
	return nil
}

// A record answers for the heuristic, the prover and dominance as they did when the node
// was first visited.
type record struct {
	w  *walker
	id NodeID
}

func (r record) propose(context.Context) (int, bool, error) {
	value := r.w.keyOf(r.id).proposal
	return value, value != Infinity, nil
}

func (r record) proved() (int, bool)    { return r.endedBy(Bound) }
func (r record) dominated() (int, bool) { return r.endedBy(Dominance) }

// endedBy reports whether the next step ended the node by a rule, with a [Step.By].
func (r record) endedBy(rule Rule) (int, bool) {
	n := r.w.tree.at(r.id)
	return int(n.link), n.end == rule && n.link != 0 && r.w.steps == r.w.tree.Own(r.id).Steps-1
}
