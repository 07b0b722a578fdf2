// Package greedy is the paper's Definition 1, by hand: arrange the decisions in a
// total order that respects ≺, and make each that is consistent with those made
// before it. The result is a preferred solution, and [session.GoToLeaf] finds its leaf.
package greedy

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
)

// MaxDecisions is the length of the longest order. On a schedule each start time
// is a decision.
const MaxDecisions = 400

// An Order is a total order of all decisions that respects ≺.
type Order struct {
	*byhand.Problem
	// Sequence is to be read only.
	Sequence []engine.Decision

	made []bool // of the first decisions, as far as the pass has been worked out
}

// New returns a first order for a puzzle: that of the file, or of time, as far as
// ≺ allows.
func New(problem *byhand.Problem) (*Order, error) {
	o := &Order{Problem: problem, Sequence: slices.Clone(problem.Decisions)}
	if len(o.Sequence) > MaxDecisions {
		return nil, fmt.Errorf("an order by hand takes up to %d decisions, and this puzzle has more (on a schedule, each start time is one)", MaxDecisions)
	}
	slices.SortStableFunc(o.Sequence, func(a, b engine.Decision) int { return a.Value - b.Value })
	o.arrange(func(int) int { return 0 })
	return o, nil
}

// Shuffle makes it a random order.
func (o *Order) Shuffle(r *rand.Rand) { o.arrange(r.IntN) }

// arrange takes, again and again, one of the n best among the decisions left.
func (o *Order) arrange(pick func(n int) int) {
	all := slices.Clone(o.Sequence)
	waits := make([]int, len(all)) // for better ones; -1 once taken
	for i, d := range all {
		for _, other := range all {
			if o.Better(other, d) {
				waits[i]++
			}
		}
	}
	for at := range o.Sequence {
		var best []int
		for i, n := range waits {
			if n == 0 {
				best = append(best, i)
			}
		}
		next := best[pick(len(best))]
		o.Sequence[at], waits[next] = all[next], -1
		for i, d := range all {
			if o.Better(all[next], d) {
				waits[i]--
			}
		}
	}
	o.made = nil
}

// A Preference is Better ≺ Worse.
type Preference struct{ Better, Worse engine.Decision }

// Move moves the decision at a position some places later, or earlier, and returns
// its new position. It stops before it would break a preference, and returns that.
func (o *Order) Move(at, by int) (int, *Preference) {
	for to := min(max(at+by, 0), len(o.Sequence)-1); at != to; {
		next := at + 1
		if to < at {
			next = at - 1
		}
		first := min(at, next)
		a, b := o.Sequence[first], o.Sequence[first+1]
		if o.Better(a, b) {
			return at, &Preference{a, b}
		}
		o.Sequence[first], o.Sequence[first+1] = b, a
		at, o.made = next, o.made[:min(first, len(o.made))]
	}
	return at, nil
}

// Made returns what the greedy pass has made after the first n decisions.
func (o *Order) Made(n int) []engine.Decision {
	var made []engine.Decision
	for i, d := range o.Sequence[:n] {
		if i == len(o.made) {
			o.made = append(o.made, o.Consistent(append(slices.Clip(made), d)))
		}
		if o.made[i] {
			made = append(made, d)
		}
	}
	return made
}

// Solution returns the result of the whole pass.
func (o *Order) Solution() []engine.Decision { return o.Made(len(o.Sequence)) }
