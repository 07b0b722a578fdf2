package kind

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

// An Exporter is the part of a kind that the exports use.
type Exporter interface {
	// NewFigures returns the figures of a valid puzzle. They may also be [Charts].
	NewFigures(*puzzles.Puzzle) Figures
}

// Figures draw one puzzle for slides and paper.
type Figures interface {
	// Statement draws all that a student needs to search the puzzle by hand. The
	// space is in its first state.
	Statement(space solver.Space, width float64) *drawing.Drawing
	// State draws the current state of a space. The result may be empty.
	State(solver.Space) *drawing.Drawing
	// Routine reports whether a rule follows every decision, so that a tree need
	// not mention it.
	Routine(engine.Rule) bool
	// Value says what a value of the objective is: "weighted tardiness 7".
	Value(int) string
}

// Charts are the figures of a puzzle whose decisions lie on a time axis.
type Charts interface {
	// Gantt draws some made decisions, as a rule a solution.
	Gantt(made []engine.Decision) *drawing.Drawing
	// Table lists them for a spreadsheet, under a row of headings.
	Table(made []engine.Decision) [][]string
	// Sheet lists a solution in the same way, machine by machine. The machine is the first column.
	Sheet(solution []engine.Decision) [][]string
}
