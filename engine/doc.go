// Package engine is Preference-based Search (Ulrich Junker, AAAI 2000), one step
// at a time. It knows nothing of schedules, formulas or terminals.
//
// A problem is a set of constraints Γ, a set of decisions, and a strict partial
// order ≺ on them. A preferred solution comes from visiting the decisions in
// some total order that respects ≺ and making each that is consistent with those
// made before. The search finds each preferred solution exactly once. Its state
// is (A, Q, U): the decisions made, the refutation queries, which later
// decisions must refute, and the unexplored ones.
//
// # Searching
//
// A problem implements [Space]; packages explicit, logic and scheduling have
// ready ones. [New] starts a [Search]. [Search.Step] applies one [Rule] and
// explains it; [Search.Run] applies them until the end, and explains nothing.
// Both drive the same loop, so their counts agree.
//
// If the space is a [Bounder] the search is branch and bound, as under the
// paper's Theorem 2: the bound prunes states and never refutes a query.
//
// # The tree
//
// A node is the steps from one branch up to the next choice, dead end or
// solution. With [Options.Keep] the search keeps its [Tree]. It can then step
// back, be steered by hand ([Search.Choose], [Search.Resume]), and show any
// earlier state through a [Replay]. Nodes store choices and outcomes only:
// states are recomputed, under the bound that held at the time.
//
// Nothing in this package is safe for concurrent use.
package engine
