// Package document looks after the puzzle as a file: opening it, its edits and their
// undoing, the user's own editor, and saving. It sees to it that no work is lost.
package document

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Document is the open puzzle with its history.
type Document struct {
	ui.Base
	flags     []puzzles.Setting // override the settings of every puzzle
	firstStep int               // at which the first puzzle opens

	history
	loan     *loan   // the text that the user's editor has, or nil
	question ui.Pane // about unsaved edits, as last asked
}

// New returns the component.
func New(h ui.Host, flags []puzzles.Setting, firstStep int) *Document {
	return &Document{Base: ui.Base{Host: h}, flags: flags, firstStep: firstStep}
}

// Actions returns the keys that edit and save.
func (d *Document) Actions() []ui.Action {
	return append(ui.Group("Change the puzzle",
		ui.Bind("E", "edit as text, in $EDITOR", d.editText).HintIf(d.loan != nil, ui.Contextual, "read the editor's text"),
		ui.Bind("u", "undo an edit", ui.With(d.undo, 1)),
		ui.Bind("U", "redo an edit", ui.With(d.undo, -1)),
		ui.Bind("W", "save as a puzzle file", func() { d.savePuzzle(nil) }).HintIf(d.unsaved(), ui.Contextual, "save"),
	), ui.Group("Program", ui.Bind("S ctrl+s", "save the exploration", func() { d.saveExploration(nil) }))...)
}

// Update handles what concerns the puzzle's file.
func (d *Document) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Load:
		d.loadAnother(msg)
	case loaded:
		d.open(msg)
	case unread:
		d.clarify(msg)
	case opened:
		d.history = msg.history
		d.endLoan()
		d.Send(d.plan)
	case ui.Create:
		d.create(msg.Puzzle)
	case ui.Planned:
		d.plan = msg
	case ui.PlanExported:
		d.Send(ui.Planned{Plan: d.plan.Plan})
	case ui.SaveExploration:
		d.saveExploration(nil)
	case ui.Detour:
		d.startDetour(msg)
	case comeBack:
		d.endDetour(nil)
	case ui.Revise:
		d.revise(&version{puzzle: msg.Puzzle}, msg.Then)
	case switched:
		d.arrive(msg)
	case ui.DocumentCommand:
		d.obey(msg)
	case terminal.Edited:
		d.takeBack(msg)
	case reloaded:
		d.adopt(msg)
	case marshalled:
		d.askWhereToSave(msg)
	case ui.Leave:
		d.leave(msg)
	}
}

func (d *Document) obey(command ui.DocumentCommand) {
	switch command {
	case ui.Undo:
		d.undo(1)
	case ui.Redo:
		d.undo(-1)
	case ui.Save:
		d.savePuzzle(nil)
	case ui.EditText:
		d.editText()
	}
}

// Report marks the header while there is something to save.
func (d *Document) Report(status *ui.Status) {
	switch {
	case d.unsaved():
		status.Badge(canvas.Changed, "edited")
	case d.draft != nil:
		status.Badge(canvas.Changed, "draft (E)")
	}
}

// Asking reports whether a screen is the question about unsaved edits.
func (d *Document) Asking(screen ui.Pane) bool { return screen != nil && screen == d.question }

// leave asks first if edits would be lost.
func (d *Document) leave(l ui.Leave) {
	question := "The puzzle has edits that are not saved. Lose them?"
	keep := ui.Key("W w s", "save first", ui.Closing(d, func() { d.savePuzzle(l) }))
	switch {
	case d.plan.Unsaved:
		question = "Your plan is not saved. Lose it?"
		if d.unsaved() {
			question = "Your plan and the puzzle's edits are not saved. Lose them?"
		}
		keep = ui.Key("S s", "save first", ui.Closing(d, func() { d.saveExploration(l) }))
	case d.unsaved():
	case d.draft != nil: // which W does not save
		question = "The text from your editor has a mistake, so it is only a draft. Lose it?"
		keep = ui.Key("E", "mend it", ui.Closing(d, d.editText))
	default:
		d.proceed(l)
		return
	}
	d.Send(ui.Pause{})
	d.Say("") // a remark would hide the question's keys
	heldQ := ui.Key("q", "", func() {})
	d.question = ui.Confirm(d, "Unsaved edits", question, l.Verb+" without saving", ui.With(d.proceed, l), keep, heldQ)
}
