package tui

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

var focusOrder = []pane{treePane, chartPane, madePane, queriesPane, unexploredPane}

func (m *model) cycleFocus(by int) {
	i := slices.Index(focusOrder, m.focus) + by + len(focusOrder)
	m.setFocus(focusOrder[i%len(focusOrder)])
	if m.focus.isSet() {
		m.selectMember(max(0, panes.Changed(m.scene.sets[m.focus])))
	}
}

func (m *model) setFocus(p pane) {
	if m.focus, m.question = p, nil; m.layout().panes[p].W == 0 {
		m.aside = noPane
	}
	m.chart.choose(-1)
}

// move moves the cursor of the focused pane.
func (m *model) move(rows int) {
	switch {
	case m.focus == chartPane:
		m.moveInChart(0, rows)
	case m.focus.isSet():
		m.selectMember(min(m.cursors[m.focus], len(m.scene.sets[m.focus])-1) + rows)
	default:
		m.lookAt(func(s *session.Session) { s.MoveCursor(rows) })
	}
}

// selectMember selects an entry of the focused set, and asks why it is there.
func (m *model) selectMember(i int) {
	members := m.scene.sets[m.focus]
	i = max(0, min(i, len(members)-1))
	if m.cursors[m.focus] = i; i < len(members) {
		m.ask(aboutDecision(members[i].Span.First()))
	}
}

func (m *model) selectNode(id engine.NodeID) { m.lookAt(func(s *session.Session) { s.Select(id) }) }

func (m *model) toParent() { m.lookAt(func(s *session.Session) { s.Select(s.Cursor().Parent) }) }

func (m *model) toSibling() { m.lookAt((*session.Session).NextSibling) }

func (m *model) toStart() { m.lookAt(func(s *session.Session) { s.ShowStep(0) }) }

func (m *model) toLive() { m.lookAt((*session.Session).GoLive) }

// escape undoes the nearest thing that stands between the user and the search.
func (m *model) escape() {
	switch {
	case m.slow():
		m.abort()
	case m.question != nil:
		m.question = nil
		m.chart.choose(-1)
	case m.maximized:
		m.maximized = false
	case m.aside != noPane:
		m.aside = noPane
	case m.marked != nil:
		m.marked = nil
		m.say("The mark is cleared.")
	case !m.scene.Live:
		m.toLive()
	default:
		m.chart.best = false
		m.halt()
	}
}

func (m *model) enter() {
	switch {
	case m.focus != treePane:
		m.why()
	case m.scene.Node.Open:
		m.forward(session.OneRule)
	case m.scene.Node.Children > 0 || m.scene.Node.Summarized:
		m.fold()
	case m.scene.Node.End == 0:
		m.forward(session.OneRule)
	}
}

func (m *model) fold() {
	m.look(func(_ context.Context, s *session.Session) error { return s.ToggleFold() })
}

func (m *model) foldFailed() {
	if m.scene.FoldsFailed {
		m.change((*session.Session).UnfoldAll, func() { m.say("Nothing is folded.") })
	} else {
		m.change(func(s *session.Session) { s.FoldFailed(true) }, func() { m.say("Subtrees without a solution are folded.") })
	}
}

func (m *model) toggleAside(p pane) {
	if m.maximized = false; m.aside == p {
		p = noPane
	}
	if m.aside = p; m.layout().panes[m.focus].W == 0 {
		m.focus = treePane
	}
}
