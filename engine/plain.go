package engine

import "errors"

// ErrNotPlain means that [Options.Plain] was asked of a space that is no [PlainSpace].
var ErrNotPlain = errors.New("the problem cannot be searched by plain backtracking")

// A PlainSpace can be searched by plain backtracking, which the paper sets out to
// improve on. Q stays empty: a decision is left out with no reason owed.
type PlainSpace interface {
	// LeaveOut removes the first decisions of a family in U.
	LeaveOut(Span)
	// Mark judges A when U is empty: [Consistent], [Maximal], [GPreferred] or [Preferred].
	Mark() Rule
}

// plain takes the place of figure2 under [Options.Plain].
func (r *round) plain() bool {
	return r.markLeaf() || //     U = ∅: A is a consistent set, preferred or not
		r.drop(Conflict, U) || // an α ∈ B is inconsistent with A: it leaves U
		r.testBound() || //       (only when optimizing)
		r.choosePlain() //        select an α ∈ B: make it, or leave it out
}

// markLeaf ends the node. Only a preferred set is a solution, so the answer is PBS's.
func (r *round) markLeaf() bool {
	if !r.space.Empty(U) {
		return false
	}
	if r.testBound() {
		return true
	}
	mark := r.plainSpace.Mark()
	if mark == Preferred {
		return r.solve(mark)
	}
	r.fire(mark, Fail)
	return true
}

func (r *round) choosePlain() bool {
	r.best = r.space.Best(r.best[:0])
	return r.choose(Choice)
}

// choiceRule returns the rule of a choice on one decision.
func (l *loop) choiceRule() Rule {
	if l.opts.Plain {
		return Choice
	}
	return P5
}

// notMade returns what happens to a decision on the second branch of such a choice.
func notMade(choice Rule) Effect {
	if choice == Choice {
		return LeaveOut
	}
	return Postpone
}
