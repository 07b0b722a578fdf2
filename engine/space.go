package engine

import "context"

// A Space is a problem (Γ, decisions, ≺) together with a current state
// (A, Q, U), at first (∅, ∅, all decisions). The search changes the state and
// asks about it; which rule fires is never the space's business.
//
// Every answer must depend on nothing but the calls since the start that no Pop
// has undone, because states are recomputed instead of stored. Methods that take
// a buffer append to it.
//
// A space may also be an [Excluder], [Bounder], [Dominator], [Heuristic], [Prover],
// [Interruptible], [PlainSpace] or [Narrator]. For a finite list of decisions, package explicit builds a space
// from a consistency test.
type Space interface {
	// Push saves the state, and Pop restores the last saved one.
	Push()
	Pop()

	// Make moves a best, consistent decision from U to A.
	Make(Decision)
	// Postpone moves the first decisions of a family in U to Q.
	Postpone(Span)
	// Drop removes what Refuted has just returned.
	Drop(from Set, spans []Span)

	// State returns a copy of (A, Q, U).
	State() State
	// Empty reports whether Q, or U, is empty.
	Empty(Set) bool
	// Refuted returns decisions of a set that are inconsistent with Γ ∪ A. It
	// must return some if any ≺-best decision of Q ∪ U in that set is.
	Refuted(in Set, buf []Span) []Span
	// Best returns B ∩ U, the ≺-best decisions of Q ∪ U that are in U, with the
	// one to select first.
	Best(buf []Decision) []Decision
	// Queries returns the queries that P6 and P9 should test: at least the best
	// ones.
	Queries(buf []Decision) []Decision

	// Pool returns U − succ(y). It may leave out decisions that cannot be part of
	// a live counterargument.
	Pool(y []Decision, buf []Span) []Span
	// Check is the space's own counterargument checker: it answers for alpha, a
	// member of y, and the pool of y.
	Check(alpha Decision, y []Decision) Answer
}

// An Excluder finds applications of P8 and P11.
type Excluder interface {
	// Exclude looks for queries Y, one for P8 and several for P11, and decisions
	// in U that every live counterargument to a member of Y within U − succ(Y)
	// also excludes. The result is valid until the next call.
	Exclude(Rule) (Exclusion, bool)
}

// An Exclusion is an application of P8 or P11.
type Exclusion struct {
	Y       []Decision
	Spans   []Span // to move from U to Q
	Bounded bool   // the argument holds only for solutions that meet Δ and the bound
}

// A Bounder is a space with an objective z to minimize, and perhaps side
// constraints Δ. As under Theorem 2, both prune and neither ever refutes.
type Bounder interface {
	// Prune tests Γ ∪ A ∪ Δ ∪ {z < bound}. When Q and U are empty the test must
	// be exact. It is thorough once a node, before the choice, which is the place
	// for costly reasoning. If ctx ends it, it must leave no trace.
	Prune(ctx context.Context, bound int, thorough bool) (Verdict, error)
	// Value returns z for the solution A.
	Value() int
	// LowerBound returns a value of z that no solution of the whole problem is
	// below, whatever the state. If ctx ends it early the result is weaker.
	LowerBound(ctx context.Context) int
}

// A Verdict is the result of [Bounder.Prune], valid until the next call.
type Verdict struct {
	Fail     bool   // no solution of this state meets Δ and beats the bound
	Hopeless []Span // in U, but in no such solution: they become queries
	Lower    int    // no such solution has a smaller z
	Narrowed bool   // a thorough test found something that Check or Exclude may use
}

// A Dominator prunes states by comparison with earlier ones. The search
// consults it only while that is sound: when it optimizes depth first, make
// branch first, and nobody has steered it by hand. Its memory is not part of
// the state that Push and Pop handle.
type Dominator interface {
	// Dominated is called once after each Make, when the drops are done and the
	// bound has passed the state. It returns the node of an earlier state that is at
	// least as good, or else may remember this one under the given numbers.
	Dominated(step, node int) (by int, ok bool)
	// Forget discards what was remembered at the given step or later.
	Forget(step int)
}

// A Heuristic supplies good preferred solutions from outside the search.
type Heuristic interface {
	// Propose is called on entering each node, with the node's number, from 1.
	// Most calls should return at once. A solution must be preferred and meet Δ,
	// and the same number must give the same answer again, since the user may step
	// back. If ctx ends it, it returns its best so far, and goes on from there when
	// it is called again.
	Propose(ctx context.Context, node int) (Solution, bool)
}

// A Prover is a [Heuristic] that may also learn, from outside the search, that its bound is
// the optimum. Every node that is left is then a dead end by the rule Bound. The search
// stops asking once somebody has steered it by hand.
type Prover interface {
	Heuristic
	// Proved reports whether it was known, on entering a node, that no solution of the whole
	// problem meets Δ and beats the bound. If so it returns a number above 0, which comes
	// back to the space's [Narrator] as [Step.By].
	Proved(node, bound int) (by int, ok bool)
}

// An Interruptible is a space in which a single answer can take long, as a call to
// a SAT solver can.
type Interruptible interface {
	// Within calls f, which may ask the space anything. If ctx ends during a long
	// answer, f does not return, the state stays as it was, and the result is the
	// context's error.
	Within(ctx context.Context, f func()) error
}

// Within is [Interruptible.Within] for any space. A search does this by itself; use
// it around your own questions to a space.
func Within(ctx context.Context, space Space, f func()) error {
	if s, ok := space.(Interruptible); ok {
		return s.Within(ctx, f)
	}
	f()
	return nil
}

// A Narrator puts a space's current state into words, with the problem's own
// names and numbers. It is called only when someone looks.
type Narrator interface {
	// Name returns a short name, such as "table.1@0" or "shelf.2@3…".
	Name(Span) string
	// Explain is called just before a step changes the state.
	Explain(*Step) Witness
	// Why says in a sentence why a decision is made, dropped, waiting in Q, best,
	// or not yet best.
	Why(Decision) string
	// Needs says in a few words what would refute a decision, and who still could.
	Needs(Decision) (what string, rivals []Span)
	// Blocker returns a decision of Q ∪ U that is better than d, if d is not best.
	Blocker(d Decision) (Decision, bool)
}
