// Package lesson is the card with which a lesson opens: its story and its question,
// under the picture of its data.
package lesson

import (
	"cmp"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type opener struct {
	ui.Base
	skipNext bool
}

// New returns the component that shows the card of each puzzle with a question. It
// passes over the first puzzle unless atFirst is set.
func New(h ui.Host, atFirst bool) ui.Component { return &opener{ui.Base{Host: h}, !atFirst} }

func (o *opener) Actions() []ui.Action {
	p := o.Snapshot().Puzzle
	return ui.Group("Teach", ui.Bind("", "the lesson's story and question", o.show).If(p != nil && p.Question != ""))
}

func (o *opener) Update(msg tea.Msg) {
	opened, ok := msg.(ui.Opened)
	if !ok || opened.Again {
		return
	}
	if sc := o.Snapshot(); !o.skipNext && sc.Number == 0 && sc.Puzzle.Question != "" {
		o.show()
	}
	o.skipNext = false
}

func (o *opener) show() {
	p := o.Snapshot().Puzzle
	c := &card{begin: ui.Key("right space enter esc", "begin", o.Pop)}
	c.Page = ui.Page{
		Base: o.Base, Title: cmp.Or(p.Title, p.Name), Keys: []ui.Action{c.begin},
		Text: canvas.Line{canvas.Plain.Of(p.About + "\n"), canvas.Accent.Bold().Of("Watch for this: "), canvas.Accent.Of(p.Question)},
	}
	o.Push(c)
}

type card struct {
	ui.Page
	begin ui.Action
}

// Typed gets out of the way of any other key, which then does what it always does.
func (c *card) Typed(k tea.KeyMsg) bool {
	if !key.Matches(k, c.begin.Binding) && k.Type != tea.KeyUp && k.Type != tea.KeyDown {
		c.Pop()
	}
	return false
}
