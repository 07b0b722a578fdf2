package tui

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

func (m *model) drawExplorer(c canvas.Canvas) {
	l := m.layout()
	m.drawHeader(c.Sub(1, 0, c.W-2, headerRows))
	for p, area := range l.panes {
		if area.W > 0 && area.H > 0 {
			m.drawPane(c.In(area), pane(p), &l)
		}
	}
	m.hits.counters = panes.Strip(c.Sub(1, l.strip.Y, c.W-2, 1), m.scene.Snapshot)
	m.drawNarration(c.Sub(1, l.narration.Y, c.W-2, l.narration.H), l.panes[plotPane].W == 0)
}

func (m *model) drawPane(c canvas.Canvas, p pane, l *layout) {
	s := m.scene.Snapshot
	switch p {
	case treePane:
		inside := c.Box("Tree", m.focus == p)
		panes.Tree(inside, s, m.nodeRemark)
		if l.panes[logPane].W == 0 {
			drawStepsBelow(inside, s)
		}
		if depth := len(s.Path) - 1; depth > 0 && c.W < 42 {
			caption(c, canvas.Muted.Of(fmt.Sprintf("depth %d", depth)))
		} else {
			caption(c, panes.TreeLegend()...)
		}
	case chartPane:
		m.drawChart(c)
	case overviewPane:
		panes.Overview(c.Box("Overview", false), s)
		caption(c, panes.OverviewLegend(c.Theme)...)
	case algorithmPane:
		panes.Algorithm(c.Box("Algorithm, with the lines of "+panes.Figure(s), false), s)
		if s.Index != nil || s.Settings.Rules()&^engine.PBS2 != 0 {
			caption(c, canvas.Muted.Of("+ not in the figure"))
		}
	case callsPane:
		m.drawCalls(c)
	case cardPane:
		m.drawCard(c)
	case logPane:
		panes.Log(c.Box("Steps", false), s)
	case plotPane:
		inside := c.Box("Makespan", false)
		panes.Plot(inside.Sub(1, 0, inside.W-1, inside.H), s)
		caption(c, panes.PlotLegend()...)
	default:
		m.drawSet(c, p)
	}
}

// drawStepsBelow lists the last steps in the rows that a young tree leaves empty.
// Most of them happen within a node, where the tree does not show them.
func drawStepsBelow(c canvas.Canvas, s *session.Snapshot) {
	rows := min(c.H-len(s.Window.Rows)-2, c.H/2)
	if rows < 2 || len(s.Log) == 0 {
		return
	}
	top := c.H - rows - 1
	c.Fill(0, top, c.W, 1, '╌', canvas.Border)
	c.Text(0, top, " Steps ", canvas.Muted)
	panes.Log(c.Sub(0, top+1, c.W, rows), s)
}

func (m *model) drawSet(c canvas.Canvas, p pane) {
	sc := m.scene
	set := panes.Set{Members: sc.sets[p], Follow: panes.Changed(sc.sets[p]), Explain: p == queriesPane}
	var letter string
	var names []string // the longest first
	var style canvas.Style
	switch p {
	case madePane:
		letter, names, style, set.Empty = "A", []string{fmt.Sprint("made ", len(sc.State.A)), "made"}, canvas.Made, "nothing made yet"
		if sc.Step.Effect != engine.Drop || set.Follow < 0 {
			set.Follow = len(set.Members) - 1
		}
	case queriesPane:
		letter, names, style, set.Empty = "Q", []string{"put off, to be refuted", "to be refuted", "queries"}, canvas.Query, "nothing waits to be refuted"
	default:
		letter, names, style, set.Empty = "U", []string{"unexplored"}, canvas.Best, "nothing left"
	}
	if m.focus == p {
		set.Follow, set.First, set.Cursor = m.cursors[p], m.tops[p], true
	}
	title := letter
	for _, name := range slices.Backward(names) {
		if text := letter + " " + name; c.Width(text) <= c.W-4 {
			title = text
		}
	}
	rows := set.Draw(c.Box(title, m.focus == p), sc.Snapshot)
	c.Text(2, 0, letter, style.Bold())
	m.hits.members[p] = rows
	shown := 0
	if len(rows) > 0 {
		m.tops[p] = rows[0]
		shown = rows[min(len(rows), c.H-2)-1] - rows[0] + 1
	}
	if hidden := len(set.Members) - shown; hidden > 0 {
		caption(c, canvas.Muted.Of(fmt.Sprintf("%d more", hidden)))
	} else if p == unexploredPane && len(sc.Choices) > 0 {
		caption(c, canvas.Best.Of("★"), canvas.Muted.Of(" best"))
	}
}
