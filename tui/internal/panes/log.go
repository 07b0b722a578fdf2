package panes

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A Log is the pane with the steps that led to the one in view, a row each.
type Log struct{ ui.Base }

// NewLog returns the pane.
func NewLog(h ui.Host) *Log { return &Log{ui.Base{Host: h}} }

// Wish fills the rows that no other pane wants.
func (l *Log) Wish(int) ui.Wish { return ui.Wish{Width: 66, Least: 4, Need: 4, Most: ui.Whole}.Boxed() }

func (l *Log) entries() []session.Entry {
	all := l.Snapshot().Log
	return all[max(0, len(all)-l.Inside().H):]
}

// Point shows the step of a row.
func (l *Log) Point(at tea.MouseMsg) {
	if entries, y := l.entries(), at.Y-1; ui.Clicked(at) && y >= 0 && y < len(entries) {
		ui.Look(l, ui.Change(func(s *session.Session) { s.ShowStep(entries[y].Number) }))
	}
}

// View lists the last steps.
func (l *Log) View() string {
	t, sc := l.Theme(), l.Snapshot()
	digits := len(fmt.Sprint(sc.Number))
	var lines []canvas.Line
	for _, e := range l.entries() {
		rule := e.Rule.String()
		line := canvas.Line{
			canvas.Muted.Of(fmt.Sprintf("%*d ", digits, e.Number)), rules.Style(e.Rule, e.Effect).Of(t.Pad(rule, max(len(rule)+1, 6))),
		}
		style := canvas.Plain
		if e.Number == sc.Step.Number {
			style = canvas.Title
		}
		lines = append(lines, append(line, style.Of(l.brief(e, ui.TextWidth(l.W)-t.LineWidth(line...)))))
	}
	return ui.TextBox(t, l.Room, "Last steps", lines)
}

func (l *Log) brief(e session.Entry, width int) string {
	sc, verb := l.Snapshot(), words.Headline(e.Rule, e.Effect)
	if (e.Effect == engine.Solve || e.Effect == engine.Propose) && sc.Optimizes() {
		return verb + " ◆" + sc.Value(e.Value)
	}
	if e.Spans == 0 || e.Effect == engine.Fail {
		return verb
	}
	var more string
	if e.Spans > 1 {
		more = fmt.Sprintf(" +%d", e.Spans-1)
	}
	return verb + " " + treeview.FitName(l.Theme(), sc.Name(e.First), width-len(verb)-1-len(more)) + more
}
