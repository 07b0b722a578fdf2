package engine

import (
	"context"
	"errors"
)

// ErrDone means that the search is over: no node is open.
var ErrDone = errors.New("the search is finished")

// Options configure a search. The zero value is PBS1 without a tree.
type Options struct {
	// Rules are the optional rules in use.
	Rules Rules
	// Plain is ordinary backtracking in place of PBS, for contrast. It needs a
	// [PlainSpace], uses none of P1 to P11, and finds the same solutions.
	Plain bool
	// All asks for every preferred solution that meets Δ, with no bound.
	All bool
	// Checker decides P6, P7, P9 and P10. Nil means the space's own.
	Checker Checker
	// Keep is how many nodes of the tree to keep. Past it, finished subtrees become
	// summaries. With 0, memory is proportional to the depth alone, and there is no
	// stepping back, resuming or replaying.
	Keep int
	// LDS is limited discrepancy search: after a leaf, go on with the open node
	// that has the fewest branches other than the first above it. It keeps a tree,
	// and turns depth first after about a million nodes.
	LDS bool
	// Calls fills in [Step.Calls].
	Calls bool
	// Observe, if not nil, sees each step of the search after it is taken. The step
	// is valid during the call only.
	Observe func(*Step)
}

// A Search is a run of PBS that can stop after any step.
type Search struct {
	w         walker
	dominator Dominator // these three are nil unless they apply
	heuristic Heuristic
	prover    Prover

	stats Stats
	moves []Move
	// steered is the visit that the last move entered.
	steered int32
	lds     frontier
	// lost says that a failed replay has left the walker away from the last step.
	lost bool
	// unexplained says that the search has ended, and nobody has asked for its last step yet.
	unexplained bool
	// proposal is the heuristic's latest offer. It outlives a call that was cut
	// short, because it is then the best that is known.
	proposal *Solution
}

// New starts a search in a space that has not been used.
func New(space Space, opts Options) *Search {
	if opts.LDS {
		opts.Keep = max(opts.Keep, ldsKeep)
	}
	s := &Search{w: newWalker(space, opts, newTree(opts.Plain)), stats: Stats{Nodes: 1}, steered: notVisited}
	if !opts.All && !opts.Plain && s.w.bounder != nil {
		s.heuristic, _ = space.(Heuristic)
		s.prover, _ = space.(Prover)
		if !opts.LDS {
			s.dominator, _ = space.(Dominator)
		}
	}
	return s
}

// Step takes one step and explains it. It returns [ErrDone] when there is none.
// After any other error the search stands where it stood, and may go on.
func (s *Search) Step(ctx context.Context) (Step, error) {
	if s.Done() {
		return Step{}, ErrDone
	}
	if err := s.Run(ctx, func(*Step) bool { return true }); err != nil {
		return Step{}, err
	}
	return s.Last(), nil
}

// Run takes steps until the search is finished or stop, which may be nil, has
// returned true. It shows each step to stop just before taking it; the step is
// valid during the call only. If ctx ends the run, the error is the context's.
func (s *Search) Run(ctx context.Context, stop func(*Step) bool) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	for !s.Done() {
		child, err := s.prepare(ctx, NoNode)
		if err != nil {
			return err
		}
		stopped := stop != nil && stop(s.w.next)
		err = ctx.Err()
		s.take(ctx, child, stopped || err != nil)
		if stopped || s.Done() {
			break
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// NextSolution runs until the next solution, and reports whether there was one.
func (s *Search) NextSolution(ctx context.Context) (bool, error) {
	before := s.stats.Solutions
	err := s.Run(ctx, func(step *Step) bool { return step.Effect == Solve })
	return s.stats.Solutions > before, err
}

// prepare sets up the next step. If that enters a node it returns the node: the
// wanted one, or with NoNode the one whose turn it is.
func (s *Search) prepare(ctx context.Context, wanted NodeID) (child NodeID, err error) {
	w, tree := &s.w, s.w.tree
	here := tree.last()
	expanding := tree.at(here).end == 0
	if expanding {
		if err := s.peek(ctx); err != nil {
			return NoNode, err
		}
		if !w.next.Rule.isChoice() {
			w.next.Number, w.next.Node = s.stats.Steps+1, s.stats.Nodes
			return NoNode, nil
		}
		tree.expand(here, w.next.Rule, w.next.Y)
	}
	child = wanted
	if child == NoNode {
		child = s.nextOpen()
	}
	if err := s.moveTo(ctx, tree.at(child).parent); err != nil {
		if expanding {
			tree.reopen(here)
		}
		return NoNode, err
	}
	s.forgetClosed(here)
	step := w.branch(child, tree.entryRule(child))
	step.Number, step.Node = s.stats.Steps+1, s.stats.Nodes+1
	return child, nil
}

// peek finds the next step of the current node, which has not ended.
func (s *Search) peek(ctx context.Context) error {
	if err := s.recover(ctx); err != nil {
		return err
	}
	return s.w.decide(ctx, live{s})
}

// moveTo brings the walker to the choice of a node.
func (s *Search) moveTo(ctx context.Context, id NodeID) error {
	if !s.lost {
		for depth := len(s.w.path) - 1; depth >= 0; depth-- {
			if s.w.path[depth].id == id {
				s.w.popTo(depth)
				return nil
			}
		}
	}
	err := s.w.descend(ctx, id)
	s.lost = err != nil
	return err
}

// recover brings a lost walker back to the last step.
func (s *Search) recover(ctx context.Context) error {
	if !s.lost {
		return nil
	}
	if s.dominator != nil {
		// The last state will be tested again, and must not meet itself.
		s.dominator.Forget(s.stats.Steps)
	}
	here := s.w.tree.last()
	err := s.w.seek(ctx, here, s.w.tree.Own(here).Steps)
	s.lost = err != nil
	return err
}

// take applies and records the step that prepare set up.
func (s *Search) take(ctx context.Context, child NodeID, explain bool) {
	w, tree := &s.w, s.w.tree
	here, step := tree.last(), w.next
	if explain {
		w.explain(ctx, w.next)
	}
	switch {
	case child != NoNode:
		tree.visit(child, step.Rule, &s.stats)
		s.stats.Nodes++
		s.stats.count(step.Rule, 1)
		w.enter(child)
	case step.endsLeaf():
		tree.finish(here, step)
		s.stats.countEnd(step.Rule)
		s.unexplained = !explain && s.Done()
		if step.Effect == Solve && w.bounder != nil {
			s.improve(step, func() []Decision { return w.space.State().A })
		}
		w.apply()
	default:
		tree.count(here, step.Rule)
		s.stats.count(step.Rule, 1)
		if step.Effect == Propose {
			s.improve(step, func() []Decision { return s.proposal.Decisions })
			tree.at(here).flags |= proposed
			w.top().key.proposal = step.Value
			s.proposal = nil
		}
		w.apply()
	}
	if w.opts.Observe != nil {
		w.opts.Observe(step)
	}
}

// live asks the space what a replay reads from the tree.
type live struct{ *Search }

func (s live) propose(ctx context.Context) (int, bool, error) {
	if s.heuristic == nil {
		return 0, false, nil
	}
	solution, ok := s.heuristic.Propose(ctx, s.stats.Nodes)
	ok = ok && solution.Value < s.w.bound
	if ok {
		s.proposal = new(solution)
	}
	return solution.Value, ok, ctx.Err()
}

func (s live) proved() (int, bool) {
	if s.prover == nil || len(s.moves) > 0 {
		return 0, false
	}
	return s.prover.Proved(s.stats.Nodes, s.w.bound)
}

func (s live) dominated() (int, bool) {
	if s.dominator == nil || len(s.moves) > 0 {
		return 0, false
	}
	return s.dominator.Dominated(s.stats.Steps, s.stats.Nodes)
}
