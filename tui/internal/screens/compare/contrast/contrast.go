// Package contrast compares two searches of one puzzle, and finds the subtrees of
// each that the other is spared.
//
// The trees may branch on different decisions, so they are not matched by shape.
// Instead each state of one is led down the other, along the branches that agree
// with it. A subtree is spared only if a step on that way rules its state out: the
// other search then has no state that extends it. Where the way forks on a decision
// that the state leaves open, nothing is claimed.
package contrast

import (
	"context"
	"errors"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// A search is stopped at this many nodes, or spans in its steps.
const (
	mostNodes = 50_000
	mostSpans = 2_000_000
)

// A Side is one of the two searches, finished or stopped.
type Side struct {
	*solver.Solver
	// Marks has the nodes that the other side does without.
	Marks map[engine.NodeID]Mark

	moves [][]move // by node
	// Near has, for each node outside a spared subtree, the other side's node with the
	// same branch, or else the deepest whose branches all hold in it.
	Near map[engine.NodeID]engine.NodeID
}

// A Mark names the step by which the other side does without a node.
type Mark struct {
	Rule   engine.Rule
	Effect engine.Effect
	At     engine.NodeID // in the other side's tree
	// Decision is the one at stake. There is none at a dead end, or for a P10 whose
	// set is all excluded here.
	Decision engine.Decision
	// Spared says that the whole subtree is ruled out. Otherwise the other side takes
	// the node's branch too, but without a choice.
	Spared bool
	// After is set if this side has Rule too. It is the last rule before that step
	// which this side lacks, if there is one.
	After engine.Rule
}

// Cause names the rule, with the one that it came after: "P7" or "P8,P7".
func (m Mark) Cause() string {
	if m.After == 0 {
		return m.Rule.String()
	}
	return m.After.String() + "," + m.Rule.String()
}

// A move is what a step did to (A, Q, U).
type move struct {
	rule   engine.Rule
	effect engine.Effect
	spans  []engine.Span
}

// Search runs one side, until the end of ctx at the latest. The checker may be nil.
func Search(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings, checker engine.Checker) (*Side, error) {
	s, spans := &Side{}, 0
	var err error
	s.Solver, err = solver.New(p, settings, engine.Options{Checker: checker, Keep: 1 << 30, Observe: func(step *engine.Step) {
		s.record(step)
		spans += len(step.Decisions)
	}})
	if err != nil {
		return nil, err
	}
	err = s.Run(ctx, func(step *engine.Step) bool { return step.Node >= mostNodes || spans >= mostSpans })
	if ctx.Err() != nil {
		err = nil
	}
	if err := errors.Join(err, s.Close()); err != nil {
		return nil, err
	}
	s.grow()
	return s, nil
}

func (s *Side) grow() {
	s.moves = append(s.moves, make([][]move, s.Tree().Len()-len(s.moves))...)
}

func (s *Side) record(step *engine.Step) {
	if step.Effect != engine.Make && step.Effect != engine.Postpone && step.Effect != engine.LeaveOut && step.Effect != engine.Drop {
		return
	}
	s.grow()
	moves := &s.moves[s.Current()]
	if step.Effect == engine.Make {
		for _, earlier := range step.Postponed() {
			*moves = append(*moves, move{step.Rule, engine.Postpone, []engine.Span{earlier}})
		}
	}
	*moves = append(*moves, move{step.Rule, step.Effect, slices.Clone(step.Decisions)})
}

// Match fills in the marks of both sides.
func Match(a, b *Side) {
	for _, m := range []*matcher{{own: a, other: b}, {own: b, other: a}} {
		m.own.Marks, m.state = map[engine.NodeID]Mark{}, newState()
		m.own.Near = map[engine.NodeID]engine.NodeID{}
		m.state.apply(m.own.moves[engine.Root])
		m.visit(engine.Root, []engine.NodeID{engine.Root})
	}
}

// Savings are the nodes of one side that the other does without.
type Savings struct {
	Spared  int // in subtrees that it rules out
	Forced  int // branches that it takes without a choice
	ByCause map[string]int
}

// Savings totals the marked nodes. Both kinds count under their [Mark.Cause].
func (s *Side) Savings() Savings {
	sum := Savings{ByCause: map[string]int{}}
	for id, mark := range s.Marks {
		nodes, total := 1, &sum.Forced
		if mark.Spared {
			nodes, total = s.Tree().Summary(id).Nodes, &sum.Spared
		}
		*total += nodes
		sum.ByCause[mark.Cause()] += nodes
	}
	return sum
}
