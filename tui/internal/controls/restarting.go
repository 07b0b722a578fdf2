package controls

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Restarter starts the search again, and brings back the one that a new start has replaced.
type Restarter struct {
	ui.Base
	begun            bool // the search on screen had taken a step when it was last seen
	canUndo, canRedo bool
}

// NewRestarter returns the component.
func NewRestarter(h ui.Host) *Restarter { return &Restarter{Base: ui.Base{Host: h}} }

// Actions returns 0, and the keys that undo and redo a new start while there is one.
func (c *Restarter) Actions() []ui.Action {
	sc := c.Snapshot()
	restart := func() { ui.Restart(c, sc.Settings, ui.Notice("Started again. u brings the old search back.")) }
	if sc.Stats.Steps == 0 {
		restart = func() { c.Say("This is the start.") }
	}
	return ui.Group("Steer",
		ui.Bind("0", "start again", restart).HintIf(sc.ShowsEnd(), ui.Contextual, "again"),
		ui.Bind("u", "undo starting again", ui.With(c.swap, "The old search is back. U returns to the new one.")).If(c.canUndo),
		ui.Bind("U", "redo starting again", ui.With(c.swap, "The new search is back.")).If(c.canRedo),
	)
}

// Update notes whether the worker has a spare search.
func (c *Restarter) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Pause: // which comes before any new start
		c.begun = c.Snapshot().Stats.Steps > 0
	case ui.UndoRestart:
		if c.canUndo {
			c.swap("")
		}
	case ui.Opened:
		c.canUndo = msg.Undoable && (c.begun || c.canUndo || c.canRedo)
		c.canRedo = false
	}
}

func (c *Restarter) swap(remark string) {
	c.Send(ui.Pause{})
	c.Send(session.Job{Swap: true})
	c.canUndo, c.canRedo = c.canRedo, c.canUndo
	c.Say(remark)
}
