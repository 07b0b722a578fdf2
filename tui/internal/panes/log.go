package panes

import (
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// Log lists the steps that led to the one in view, a row each.
func Log(c canvas.Canvas, s *session.Snapshot) {
	entries := s.Log[max(0, len(s.Log)-c.H):]
	if len(entries) == 0 {
		c.Text(1, 0, "none yet", canvas.Muted)
		return
	}
	digits := len(fmt.Sprint(s.Step.Number))
	for y, e := range entries {
		rule := e.Rule.String()
		if len(rule) > len("bound") {
			rule = rule[:4]
		}
		style := canvas.Plain
		if y == len(entries)-1 {
			style = canvas.Title
		}
		x := c.Line(1, y, canvas.Muted.Of(fmt.Sprintf("%*d ", digits, e.Number)), EffectStyle(e.Rule, e.Effect).Bold().Of(fmt.Sprintf("%-6s", rule)))
		c.Fit(x, y, brief(c.Theme, s, e, c.W-x), style)
	}
}

func brief(theme *canvas.Theme, s *session.Snapshot, e session.Entry, width int) string {
	verb := Headline(e.Rule, e.Effect)
	switch {
	case e.Effect == engine.Make:
		verb = "make"
	case e.Effect == engine.Postpone:
		verb = "put off"
	case e.Rule == engine.P3:
		verb = "drop"
	case (e.Effect == engine.Solve || e.Effect == engine.Propose) && s.Index != nil:
		return fmt.Sprintf("%s ◆%d", verb, e.Value)
	}
	if e.Spans == 0 {
		return verb
	}
	var more string
	if e.Spans > 1 {
		more = fmt.Sprintf(" +%d", e.Spans-1)
	}
	return verb + " " + fitName(theme, s.Name(e.First), width-len(verb)-1-len(more)) + more
}
