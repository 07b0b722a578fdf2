// Package byhand gives any puzzle as the paper sees it: single decisions, the
// order ≺, and a consistency test for any set of them. The search never spells a
// schedule out, since that is slow, but a class that reasons by hand does.
package byhand

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Theory is Γ and ≺.
type Theory interface {
	// Better reports whether a ≺ b.
	Better(a, b engine.Decision) bool
	// Consistent reports whether Γ allows the decisions together.
	Consistent([]engine.Decision) bool
	// Members lists the decisions within some spans. A span without an end stops
	// where no preferred schedule reaches, and at more than [Many].
	Members(...engine.Span) []engine.Decision
}

// Ranges is what a theory must add if the search keeps its decisions as ranges
// without an end.
type Ranges interface {
	// Pool returns U − succ(y), without alpha and without what A excludes at a glance.
	Pool(at engine.State, alpha engine.Decision, y []engine.Decision) []engine.Span
	// Excludable returns a finite part of U that tells whether P8 or P11 applies.
	Excludable(at engine.State, queries []engine.Decision) []engine.Span
	// Ready reports whether some decisions hold all that d must come after.
	Ready(d engine.Decision, made []engine.Decision) bool
	// Guessed reports whether, since the last call, a consistency test has given up
	// and answered true.
	Guessed() bool
}

// Many is more decisions than anyone handles by hand.
const Many = 1000

// A Problem is (Γ, decisions, ≺). It shares nothing with any search, and is not
// safe for concurrent use.
type Problem struct {
	Theory
	Ranges Ranges // nil unless the theory is one
	// Decisions lists all decisions, or if there are more than [Many], some.
	Decisions []engine.Decision

	space solver.Space
}

// New spells a puzzle out. The theory stands in for a space that is none.
func New(p *puzzles.Puzzle, theory Theory) (*Problem, error) {
	space, err := solver.NewSpace(p, puzzles.Settings{})
	if err != nil {
		return nil, err
	}
	if own, ok := space.(Theory); ok {
		theory = own
	}
	ranges, _ := theory.(Ranges)
	return &Problem{theory, ranges, theory.Members(space.State().U...), space}, nil
}

// Name names a decision.
func (p *Problem) Name(d engine.Decision) string { return p.space.Name(d.Span()) }

// Names names some decisions.
func (p *Problem) Names(decisions []engine.Decision) []string { return lists.Map(decisions, p.Name) }

// Set writes some decisions as a set.
func (p *Problem) Set(decisions []engine.Decision) string {
	return "{" + strings.Join(p.Names(decisions), ", ") + "}"
}

// Conflict returns a minimal part of a set that is inconsistent with some given decisions,
// as the whole set must be. It favours the first members.
func (p *Problem) Conflict(set []engine.Decision, given ...engine.Decision) []engine.Decision {
	return engine.MinimalSubset(set, func(part []engine.Decision) bool { return !p.Consistent(slices.Concat(part, given)) })
}
