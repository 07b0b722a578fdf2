// Package explicit turns a finite list of decisions into an [engine.Space]. It is
// the shortest way to run preference-based search on a problem of your own: give
// [New] the decisions, the preferences and a consistency test.
//
// The space follows the paper's figures to the letter: P2 and P3 drop only
// ≺-best decisions. From the consistency test alone it derives an exact
// counterargument checker, the applications of P8 and P11, and a sentence for
// every step.
//
// Finding a counterargument is hard in general, so each check has a budget of
// consistency tests. Past it the answer is "possible", marked as undecided, which
// costs nodes but never a solution. A [Narrower] makes the budget go further.
//
// A space is not safe for concurrent use.
package explicit

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/lookup"
)

// A Problem is the paper's (Γ, decisions, ≺).
type Problem struct {
	// Decisions are listed in the order in which best ones are selected. Give each
	// a family of its own, unless they differ only in a number: within a family the
	// smaller value is always preferred.
	Decisions []engine.Decision
	// Better states that a ≺ b. The order is its transitive closure. It may be nil.
	Better func(a, b engine.Decision) bool
	// Theory is Γ.
	Theory Theory
	// Objective may be nil. To minimize it in a search of your own, wrap the space in [Bounded].
	Objective *Objective

	// Name names a decision, or a run of them, in sentences. It is optional.
	Name func(engine.Span) string
	// Budget is the number of consistency tests a check may take; 0 means 10,000.
	Budget int
	// Runs makes one step of all that P2, or P3, would drop one after another.
	Runs bool
}

// A Theory is the constraints Γ. It may also be a [Narrower], a [Meter], or, if one
// test can take long, an [engine.Interruptible].
type Theory interface {
	// Consistent reports whether Γ allows all these decisions together. It must
	// not depend on their order, and must allow every subset of what it allows. It
	// must not keep or change the slice. Successive calls tend to share a prefix.
	Consistent(made []engine.Decision) bool
}

// TheoryFunc makes a function a [Theory].
type TheoryFunc func(made []engine.Decision) bool

// Consistent calls f.
func (f TheoryFunc) Consistent(made []engine.Decision) bool { return f(made) }

// A Narrower is a [Theory] that can tell what has no bearing on a decision. It
// spares the checker the conflicts among unrelated decisions.
type Narrower interface {
	// Relevant returns, in a new slice and the likeliest first, the members of pool
	// that may be part of a minimal live counterargument to alpha. Γ allows made
	// together with alpha. The result must depend on the arguments alone.
	Relevant(made []engine.Decision, alpha engine.Decision, pool []engine.Decision) []engine.Decision
}

// A Meter is a [Theory] whose tests differ much in cost.
type Meter interface {
	// Cost returns how much of the budget the last test used; 1 is a plain test.
	// It must depend on the decisions tested alone, never on earlier tests.
	Cost() int
}

// New returns a space in the state (∅, ∅, all decisions). It is an error if a
// decision is listed twice, the preferences form a cycle, or Γ is inconsistent.
func New(p Problem) (*Space, error) {
	if p.Theory == nil || !p.Theory.Consistent(nil) {
		return nil, errors.New("the problem needs a consistent theory")
	}
	if p.Objective != nil && p.Objective.Cost == nil {
		return nil, errors.New("the objective needs a function Cost")
	}
	p.Decisions = slices.Clone(p.Decisions)
	if p.Budget <= 0 {
		p.Budget = 10_000
	}
	if p.Name == nil {
		p.Name = func(s engine.Span) string {
			if s.From == s.To {
				return fmt.Sprintf("d%d=%d", s.Family, s.From)
			}
			return fmt.Sprintf("d%d=%d…%d", s.Family, s.From, s.To)
		}
	}
	n := len(p.Decisions)
	s := &Space{
		problem: p, index: make(map[engine.Decision]int, n), families: map[engine.Family][]int{},
		status: make([]Status, n), fits: make([]consistency, n), answers: map[string]engine.Answer{},
		open: bitset.New(uint(n)).SetAll(),
	}
	for status := range s.in {
		s.in[status] = bitset.New(uint(n))
	}
	s.in[Unexplored].SetAll()
	if theory, ok := p.Theory.(lookup.Provider); ok {
		s.table = theory.Table()
	}
	if theory, ok := p.Theory.(shortcutter); ok && s.table == nil {
		s.shortcut = theory.Shortcut()
	}
	if s.table != nil || s.shortcut != nil {
		s.lookups = &lookups{worded: map[lookup.Set]engine.Answer{}}
	}
	for i, d := range p.Decisions {
		if _, twice := s.index[d]; twice {
			return nil, fmt.Errorf("decision %s is listed twice", p.Name(d.Span()))
		}
		s.index[d] = i
		s.families[d.Family] = append(s.families[d.Family], i)
	}
	for _, f := range slices.Sorted(maps.Keys(s.families)) {
		slices.SortFunc(s.families[f], func(i, k int) int { return cmp.Compare(p.Decisions[i].Value, p.Decisions[k].Value) })
		s.byFamily = append(s.byFamily, s.families[f]...)
	}
	s.findParts()
	if err := s.closeOrder(); err != nil {
		return nil, err
	}
	return s, nil
}
