package engine

import "context"

// This file has what Figure 2 lacks: the bound of Theorem 2, dominance, and
// solutions and proofs from outside the search.

// pruning is how far those have got in the current node.
type pruning struct {
	bound int // the value to beat
	lower int // from the last verdict

	heuristicAsked bool
	boundTested    bool // in this state
	dominanceDue   bool // a decision was made since the last test
	thoroughDone   bool
}

// A pastSource answers the questions that depend on the rest of the tree. The
// live search asks the space; a replay reads what the tree recorded.
type pastSource interface {
	propose(context.Context) (value int, ok bool, err error)
	proved() (by int, ok bool)
	dominated() (by int, ok bool)
}

// propose lets the heuristic lower the bound, once on entering a node.
func (r *round) propose() bool {
	if r.heuristicAsked {
		return false
	}
	value, ok, err := r.past.propose(r.ctx)
	if err != nil {
		return r.abort(err)
	}
	r.heuristicAsked = true
	if ok {
		r.fire(Bound, Propose).Value = value
	}
	return ok
}

// prune tests the bound, asks for a proof from outside, and tests dominance.
func (r *round) prune() bool { return r.testBound() || r.testProof() || r.testDominance() }

func (r *round) testBound() bool {
	if r.bounder == nil || r.boundTested {
		return false
	}
	verdict, err := r.bounder.Prune(r.ctx, r.bound, false)
	if err != nil {
		return r.abort(err)
	}
	r.boundTested = true
	return r.follow(verdict)
}

func (r *round) testProof() bool {
	by, ok := r.past.proved()
	if ok {
		r.fire(Bound, Fail).By = by
	}
	return ok
}

func (r *round) testDominance() bool {
	if !r.dominanceDue {
		return false
	}
	r.dominanceDue = false
	by, ok := r.past.dominated()
	if ok {
		r.fire(Dominance, Fail).By = by
	}
	return ok
}

// pruneMore is the thorough bound test, once a node and just before its choice.
func (r *round) pruneMore() bool {
	if r.bounder == nil || r.thoroughDone {
		return false
	}
	verdict, err := r.bounder.Prune(r.ctx, r.bound, true)
	if err != nil {
		return r.abort(err)
	}
	r.thoroughDone = true
	if r.follow(verdict) {
		return true
	}
	// The space's own checker, and the selection, may use what the test found.
	if verdict.Narrowed && r.opts.Checker == nil {
		r.queriesKnown = false
		return r.figure2()
	}
	r.best = r.space.Best(r.best[:0])
	return false
}

// follow fires the step that a verdict calls for, if any. What the bound rules out
// goes to Q, where it still needs a real counterargument.
func (r *round) follow(verdict Verdict) bool {
	r.lower = max(r.lower, verdict.Lower)
	switch {
	case verdict.Fail:
		r.fire(Bound, Fail)
	case len(verdict.Hopeless) > 0:
		step := r.fire(Bound, notMade(r.choiceRule()))
		step.Decisions = append(step.Decisions, verdict.Hopeless...)
	}
	return r.decided
}
