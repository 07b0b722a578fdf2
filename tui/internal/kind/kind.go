// Package kind is what the explorer, the commands and the exports ask of a kind of
// puzzle. Each kind answers in a package of its own, and package registry finds it.
package kind

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Kind shows the puzzles of one kind.
type Kind interface {
	Reporter
	Exporter
	Answerer
	// Large reports whether a puzzle is too large for what a class or a debugger does
	// at every step: judging it by the paper, and recording the checker's calls.
	Large(*puzzles.Puzzle) bool
	// NewView prepares a puzzle for the explorer, given a search of it that has not begun.
	NewView(context.Context, *solver.Solver) View
}

// A View is all that the explorer shows or says differently for one puzzle. It does
// not change, so any goroutine may use it.
type View interface {
	Terms() session.Terms
	// Panes returns the picture of a state, and the puzzle's data to go under it. The
	// picture takes over the looks of an old one, which may be nil.
	Panes(h ui.Host, old ui.Pane) (picture, data ui.Pane)
	// Answer returns the pane of what a finished search has found. It asks for rows only
	// while the view is at the end, and then takes the place of the data and the sets.
	Answer(ui.Host) ui.Pane
	// Subjects lists what the user can ask about. A filter may name one more exactly.
	Subjects(filter string) []session.Subject
	// Constraints says what Γ is, and Order what ≺ is, where the picture does not.
	Constraints() string
	Order() string

	// Spell gives the puzzle as single decisions, for reasoning by hand.
	Spell() (*byhand.Problem, error)
	// Describe says in a few words what a decision stands for, if its name does not.
	Describe(engine.Decision) string
	// Sketch draws some made decisions, and returns the rows that this needs, or 0.
	Sketch(c canvas.Canvas, made []engine.Decision, complete bool) (rows int)
	// Judge returns the value of a solution, and says if it breaks a side constraint.
	Judge(solution []engine.Decision) (value int, breach string)
}

// A Host is the explorer as a component sees it that must ask the puzzle's kind.
type Host interface {
	ui.Host
	// Kind returns the view of the open puzzle.
	Kind() View
}
