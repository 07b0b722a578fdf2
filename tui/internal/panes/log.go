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
		c.Line(1, y,
			canvas.Muted.Of(fmt.Sprintf("%*d ", digits, e.Number)),
			EffectStyle(e.Rule, e.Effect).Bold().Of(fmt.Sprintf("%-6s", rule)),
			canvas.Plain.Of(brief(s, e)))
	}
	c.Set(0, len(entries)-1, Cursor, canvas.Accent)
	c.Row(len(entries) - 1).Tint(canvas.Selected)
}

func brief(s *session.Snapshot, e session.Entry) string {
	var names string
	if e.Spans > 0 {
		names = s.Name(e.First)
	}
	if e.Spans > 1 {
		names += fmt.Sprintf(" +%d", e.Spans-1)
	}
	switch {
	case e.Effect == engine.Make:
		return "make " + names
	case e.Effect == engine.Postpone:
		return "put off " + names
	case e.Effect == engine.Drop && e.Rule == engine.P3:
		return "drop " + names
	case (e.Effect == engine.Solve || e.Effect == engine.Propose) && s.Index != nil:
		return fmt.Sprintf("%s, makespan %d", Headline(e.Rule, e.Effect), e.Value)
	default:
		return Headline(e.Rule, e.Effect) + " " + names
	}
}
