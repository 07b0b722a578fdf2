package logic

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A picker is what both pictures do: it knows where each decision stands, and lets the user select one.
type picker struct {
	ui.Base
	view *view

	standings []standing
	selected  int  // a row, or -1
	pinned    bool // the user has scrolled
	drawing   string
}

func (p *picker) Update(msg tea.Msg) {
	if _, ok := msg.(ui.SnapshotChanged); !ok {
		return
	}
	sc := p.Snapshot()
	p.standings = p.view.standings(sc)
	p.pinned = false
	p.selected = -1
	if sc.Asked != nil {
		p.selected = p.view.row[sc.Asked.Spans[0].First()]
	}
}

// mark puts the cursor, or the sign of the step, before a decision.
func (p *picker) mark(c canvas.Canvas, row int) {
	switch {
	case row == p.selected:
		c.Line(0, 0, canvas.Accent.Of(ui.Cursor))
		c.Tint(canvas.Selected)
	case p.standings[row].concerned:
		c.Set(0, 0, '✱', canvas.Changed)
	}
}

// actions are those of a picture. With nothing selected, they begin at the first row.
func (p *picker) actions(picture ui.Pane, first int) []ui.Action {
	move := func(by int) {
		p.Send(ui.Focus{Pane: picture})
		if p.selected < 0 {
			p.choose(first)
		} else {
			p.choose(min(max(p.selected+by, 0), len(p.standings)-1))
		}
	}
	return append(ui.Moves("the decisions", move), ui.Group("Look around",
		ui.Bind("}", "select the next decision", ui.With(move, 1)),
		ui.Bind("{", "select the previous decision", ui.With(move, -1)),
	)...)
}

func (p *picker) choose(row int) {
	if row >= 0 && row < len(p.standings) {
		ui.Ask(p, new(p.view.subject(row)))
	}
}

func (s standing) nameStyle() canvas.Style {
	style := looks[s.status].style
	if s.status <= dropped {
		style = style.Strike()
	}
	switch {
	case s.overlooked:
		return canvas.Failure.Badge()
	case s.concerned || s.named:
		return style.Bold().On(canvas.Surface)
	}
	return style
}
