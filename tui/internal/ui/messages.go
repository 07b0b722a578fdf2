package ui

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// Messages that the host acts on.
type (
	// A Notice is a remark, shown until the next key.
	Notice string
	// A Failure shows an error: a [session.Refusal] as a remark, and any other on a page.
	Failure struct{ Err error }
	// After sends a message later.
	After struct {
		Delay time.Duration
		Msg   tea.Msg
	}
	// Background work runs beside the search, and its message is sent when it ends.
	// Work with an answer is a [Task].
	Background func(context.Context) tea.Msg
	// A Command goes to Bubble Tea.
	Command tea.Cmd
	// Focus gives a pane the keys for moving, or with nil none.
	Focus struct{ Pane Pane }
	// Maximize gives a pane the whole frame, or with nil takes it back.
	Maximize struct{ Pane Pane }
	// Aside calls up one of the panes that are shown on request, or with nil puts it away.
	Aside struct{ Pane Pane }
	// Abort gives up the job under way, and all that waits for it.
	Abort struct{}
	// Quit ends the program without a question.
	Quit struct{}
)

// Open asks for a new search. If it cannot be started, the old one stays.
type Open struct {
	Puzzle   *puzzles.Puzzle
	Settings puzzles.Settings
	Keep     int // nodes to store, if not [session.Keep]
	// First, if not nil, is done in the new session before it is shown.
	First session.Work
	// Then, and the message of First, are sent after [Opened], even if First has failed.
	Then tea.Msg
	// Again says that it is the same puzzle, perhaps edited, so the screens stay open
	// and the panes keep their looks.
	Again bool
	// Undoable keeps the old search as the spare of the [session.Worker].
	Undoable bool
}

// Restart searches the open puzzle from the start under some settings, in a way that
// can be undone. Bookmarks and breakpoints stay.
func Restart(h Host, settings puzzles.Settings, then tea.Msg) {
	old := h.Snapshot()
	h.Send(Open{Puzzle: old.Puzzle, Settings: settings, Again: true, Undoable: true, Then: then, First: Change(func(s *session.Session) {
		s.Breakpoints, s.Bookmarks = old.Breakpoints, slices.Clone(old.Bookmarks)
	})})
}

// Messages between components.
type (
	// Opened follows a successful [Open].
	Opened struct{ Again, Undoable bool }
	// SnapshotChanged says that the host has a new snapshot.
	SnapshotChanged struct{}
	// Moving says that the user is about to look at another place.
	Moving struct{}
	// Covered says that a screen has opened.
	Covered struct{}
	// Pause stops a run, and playing.
	Pause struct{}
	// StartRun runs the search towards a goal. Seeking names it, unless it is the end.
	StartRun struct {
		Goal    session.Goal
		Seeking string
	}
	// Load opens a puzzle, or else the file or built-in puzzle of a name.
	Load struct {
		Puzzle *puzzles.Puzzle
		Name   string
	}
	// ShowHelp lists all keys of the explorer.
	ShowHelp struct{}
	// ShowCard opens the card of a rule.
	ShowCard struct{ Rule engine.Rule }
	// Revise makes an edited copy the puzzle. Then is sent once that is open.
	Revise struct {
		Puzzle *puzzles.Puzzle
		Then   tea.Msg
	}
	// Revised says what an edit, or undoing one, has done to the result.
	Revised struct {
		Before, After *puzzles.Puzzle
		Comparison
	}
	// ShowWhatIf opens the screen of assumptions.
	ShowWhatIf struct{}
	// A DocumentCommand asks for something to be done with the puzzle's file.
	DocumentCommand uint8
	// Leave sends Then, once the user has agreed to lose any unsaved edits. Verb says
	// what it does, as in "quit without saving".
	Leave struct {
		Verb string
		Then tea.Msg
	}
)

// A Comparison says how the results of two puzzles differ.
type Comparison struct {
	Change string // in a few words
	Title  string // of the picture
	// Picture, if not nil, draws the two under their headings, in rows of exactly a width.
	Picture func(t *canvas.Theme, width int, headings [2]string) string
	Remedy  *Remedy // or nil
}

// A Remedy is a puzzle on offer in place of one that has no solution.
type Remedy struct {
	Name   string
	Puzzle *puzzles.Puzzle
}

// ComparisonTime is how long an edit waits to learn a result.
const ComparisonTime = 400 * time.Millisecond

// The commands on the puzzle's file.
const (
	Undo DocumentCommand = iota
	Redo
	Save
	EditText
)
