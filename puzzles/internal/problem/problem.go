// Package problem is what the packages under puzzles ask of a kind of puzzle. Each kind
// answers in a package of its own, and package registry finds it.
package problem

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling"
)

// A Problem is the problem of a puzzle. All methods but Kind and Validate need a valid one.
type Problem interface {
	// Kind is the name of the kind, as in a puzzle file.
	Kind() string
	Size() string
	Validate() error
	// Write adds the problem to a puzzle file.
	Write(root *yamljson.Out) error
	// Subjects maps each name that a note may use to the decisions that it stands for.
	Subjects() map[string][]engine.Span

	// Resolve spells out the defaults of the options, and clears those without effect.
	Resolve(Options) Options
	NewSpace(Options) (Space, error)

	// Exact returns the checker named exact.
	Exact() (engine.Checker, error)
	// Wrong returns a checker that makes a mistake.
	Wrong(Mistake) (engine.Checker, error)
	// Protocol says how to talk to a checker program.
	Protocol() (execchecker.Protocol, error)
	// NewJudge returns what an audit holds checkers against. A budget of 0 is its default.
	NewJudge(budget int) (audit.Judge, error)

	// Relax removes, in place, all that prunes without refuting: the side constraints Δ.
	// It reports whether there were any.
	Relax() bool
	// Remove takes some of the protocol's extensions out, in place.
	Remove(extensions []string)
	// Features lists the same names for all problems of the kind.
	Features() []Feature
	// Edits lists the ways to simplify the problem, the boldest first. None brings in a
	// feature that the problem lacks, for which a checker may never have been meant.
	Edits() []Edit
}

// Options are the settings that not every kind has a use for.
type Options struct {
	scheduling.Options
	All bool
}

// A Space can put its states into words.
type Space interface {
	engine.Space
	engine.Narrator
}
