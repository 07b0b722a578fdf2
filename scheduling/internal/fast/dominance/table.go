// Package dominance prunes a state when an exhausted one has scheduled the same
// activities and leaves everything ready no later.
//
// # Why it is sound
//
// Let the search be depth first, make branch first, and let A be the made
// decisions of a state that it has left behind. Then no schedule X ⊇ A at all,
// preferred or not, whatever was in Q, meets the due dates and beats the bound.
// For if X did, so would the preferred schedule X′ that comes from moving its
// activities to ≺-better placements while any can move. Follow X′ down the tree.
// It cannot leave the path to A where the path makes a decision and X′ does not:
// X′ would hold a better decision for that activity, but all those had been
// dropped as inconsistent. So X′ lies below A or to its left, and has been seen.
//
// A later state B can therefore go if every way to complete it also completes A,
// at no greater cost. That is what [Table.Dominated] tests. An earlier state
// with the same activities is never an ancestor of B, so it has been left behind.
//
// Swapping identical jobs changes the cost of no schedule, so either state may be renamed first.
//
// None of this holds when all solutions are wanted, or in another order of search.
package dominance

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// candidates is how many states a test looks at, newest first.
const candidates = 512

// A Table remembers states of one search.
type Table struct {
	summary
	store    store
	renaming renaming
	// off is set if a break leaves part of a resource. What is needed before the last
	// start may then meet a lower capacity than it does at the last start.
	off bool
}

// Starts says how early the unscheduled activities of a state can start.
type Starts interface {
	// Earliest returns a time before which the activity does not start in this mode,
	// in any solution of the state that meets the due dates and beats the bound.
	Earliest(activity, mode int) int
}

// New returns an empty table for a valid problem under the chronological order,
// in which an activity with a mode of zero duration has no other. Once the table
// holds about the given number of bytes, it remembers no more.
func New(p *model.Problem, bytes int) *Table {
	partial := slices.ContainsFunc(p.Breaks, func(b model.Break) bool { return b.Capacity > 0 })
	return &Table{summary: newSummary(p), store: newStore(bytes), off: partial}
}

// Dominated returns the node of a remembered state that is at least as good as
// this one. If there is none, it remembers this one under the step and node.
// Steps must rise from call to call, and each state may be offered only once.
// Activities of zero duration are no decisions, and are not among those made.
func (t *Table) Dominated(made []model.Placement, starts Starts, step, node int) (by int, ok bool) {
	if t.off || !t.describe(t.renaming.apply(made, starts)) {
		return 0, false
	}
	at := t.store.newest(t.set)
	for range candidates {
		if at == nowhere {
			break
		}
		r := t.store.record(at)
		if body := r.body(); slices.Equal(body[:len(t.set)], t.set) && t.coveredBy(body[len(t.set):]) {
			return r.node(), true
		}
		at = r.older()
	}
	if t.meetsDues {
		t.store.add(t.set, t.times, step, node)
	}
	return 0, false
}

// Forget discards what was remembered at the given step or later, and leaves the
// table exactly as it was before.
func (t *Table) Forget(step int) { t.store.truncate(step, len(t.set)) }
