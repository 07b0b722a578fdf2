// Package controls has the components that steer the search and have no picture of
// their own: stepping, running, playing, bookmarks, breakpoints and questions.
package controls

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A Stepper moves the search, and the view, by steps and jumps.
type Stepper struct{ ui.Base }

// NewStepper returns the component.
func NewStepper(h ui.Host) *Stepper { return &Stepper{ui.Base{Host: h}} }

// Actions returns the keys that step and jump.
func (c *Stepper) Actions() []ui.Action {
	sc := c.Snapshot()
	solution, deadEnd := session.Target{Leaf: engine.Solve}, session.Target{Leaf: engine.Fail}
	goLive := func() { ui.Look(c, ui.Change((*session.Session).GoLive)) }
	browsing := !sc.Live && !sc.Concluded
	return append(ui.Group("Step",
		ui.Bind("right space", "take a step", ui.With(c.forward, session.OneMove)).HintIf(!sc.ShowsEnd(), ui.Everyday, "step"),
		ui.Bind("left", "take a step back", ui.With(c.backward, session.OneMove)).Hint(ui.Everyday, "back"),
		ui.Bind("l", "apply one rule", ui.With(c.forward, session.OneRule)),
		ui.Bind("h", "take one rule back", ui.With(c.backward, session.OneRule)),
		ui.Bind("] shift+right", "go to the next choice or leaf", ui.With(c.forward, session.OneChoice)),
		ui.Bind("[ shift+left", "go back to the last choice or leaf", ui.With(c.backward, session.OneChoice)),
		ui.Bind("n", "go to the next solution", func() { ui.Next(c, solution) }).HintIf(!sc.ShowsEnd(), ui.Useful, "next solution"),
		ui.Bind("N", "look at the previous solution", func() { ui.Previous(c, solution) }).HintIf(sc.ShowsEnd(), ui.Useful, "previous solution"),
		ui.Bind("f", "go to the next dead end", func() { ui.Next(c, deadEnd) }),
		ui.Bind("F", "look at the previous dead end", func() { ui.Previous(c, deadEnd) }),
		ui.Bind("g home", "look at the start", func() { ui.Look(c, ui.Change(func(s *session.Session) { s.ShowStep(0) })) }),
		ui.Bind("G end", "look at where the search is", goLive),
		ui.Bind("esc", "stop browsing", goLive).If(!sc.Live).HintIf(browsing, ui.Contextual, "to the search"),
	), ui.Group("Steer",
		ui.Bind("b", "backtrack to an open branch", c.backtrack),
		ui.Bind("T", "rewind the search to the step in view", c.rewind).HintIf(browsing && !sc.Node.Open, ui.Useful, "rewind here"),
	)...)
}

func (c *Stepper) forward(grain session.Grain) {
	ui.Step(c, func(ctx context.Context, s *session.Session) (tea.Msg, error) { return nil, s.Forward(ctx, grain) })
}

func (c *Stepper) backward(grain session.Grain) {
	ui.Step(c, func(ctx context.Context, s *session.Session) (tea.Msg, error) { return nil, s.Backward(ctx, grain) })
}

func (c *Stepper) backtrack() {
	ui.Step(c, func(ctx context.Context, s *session.Session) (tea.Msg, error) { return nil, s.Backtrack(ctx) })
}

func (c *Stepper) rewind() {
	if c.Snapshot().Live {
		c.Say("Select an earlier node or step first: T then takes the search back there.")
		return
	}
	ui.Step(c, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		err := s.RewindHere(ctx)
		return ui.Notice("The search is back at step " + words.Grouped(s.Solver.Stats().Steps) + "."), err
	})
}
