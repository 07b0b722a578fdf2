// Package spelled gives any puzzle as the paper sees it: single decisions, the
// order ≺, and a consistency test for any set of them. The search never spells a
// schedule out, since that is slow, but a class that reasons by hand does.
package spelled

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
)

type theory interface {
	// Better reports whether a ≺ b.
	Better(a, b engine.Decision) bool
	// Consistent reports whether Γ allows the decisions together.
	Consistent([]engine.Decision) bool
	// Members lists the decisions within some spans. A span without an end stops
	// where no preferred schedule reaches, and at more than [Many].
	Members(...engine.Span) []engine.Decision
}

// Many is more decisions than anyone handles by hand.
const Many = 1000

// A Problem is (Γ, decisions, ≺). It shares nothing with any search, and is not
// safe for concurrent use.
type Problem struct {
	theory
	// Index is nil for a logic puzzle.
	Index *scheduling.Index

	space solver.Space // in its first state
}

// New spells a puzzle out.
func New(p *puzzles.Puzzle) (*Problem, error) {
	space, err := solver.NewSpace(p, puzzles.Settings{})
	if err != nil {
		return nil, err
	}
	s := &Problem{space: space}
	if schedule, ok := space.(scheduling.Space); ok {
		s.Index = schedule.Index()
	}
	var explicit bool
	if s.theory, explicit = space.(theory); !explicit {
		s.theory = newChronological(s.Index)
	}
	return s, nil
}

// Decisions lists all decisions, or if there are more than [Many], some.
func (p *Problem) Decisions() []engine.Decision { return p.Members(p.space.State().U...) }

// Name names a decision.
func (p *Problem) Name(d engine.Decision) string { return p.space.Name(d.Span()) }

// Ranged reports whether the search keeps the decisions as ranges without an end.
func (p *Problem) Ranged() bool {
	_, ranged := p.theory.(*chronological)
	return ranged
}

// Guessed reports whether, since the last call, a consistency test has given up
// and answered true.
func (p *Problem) Guessed() bool {
	c, ok := p.theory.(*chronological)
	if !ok || !c.guessed {
		return false
	}
	c.guessed = false
	return true
}

// Refuters returns some of the made decisions that suffice to refute d, which all
// of them together must do.
func (p *Problem) Refuters(made []engine.Decision, d engine.Decision) []engine.Decision {
	for i := len(made) - 1; i >= 0; i-- {
		if rest := slices.Concat(made[:i], made[i+1:]); !p.Consistent(append(slices.Clip(rest), d)) {
			made = rest
		}
	}
	return made
}
