package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// Messages about the user's own shop and plan.
type (
	// Planned says what the plan is now. Unsaved says that it holds work which no file has.
	Planned struct {
		Plan    session.Plan
		Unsaved bool
	}
	// ExportPlan offers the files of a schedule that is no result of the search.
	ExportPlan struct {
		Decisions []engine.Decision
		Caption   string
	}
	// PlanExported says that the plan is in a file from which it can be read back.
	PlanExported struct{}
	// SaveExploration asks where to save the exploration, with the plan.
	SaveExploration struct{}
	// Create is [Load] for a puzzle that no file has yet.
	Create struct{ Puzzle *puzzles.Puzzle }
	// UndoRestart brings back the search that the last undoable [Open] has replaced.
	UndoRestart struct{}
	// Detour opens another puzzle and runs its search, with a way back to the present one.
	Detour struct {
		Puzzle   *puzzles.Puzzle
		Settings puzzles.Settings
	}
)

// A Dragger is a screen on the whole frame that also sees the mouse move with a button down,
// and the button go up.
type Dragger interface {
	Drag(tea.MouseMsg)
}
