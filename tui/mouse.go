package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// hits is where the last frame drew what can be clicked.
type hits struct {
	members  [paneCount][]int // for each row of A, Q and U
	counters []panes.Counter
	buttons  []button
}

// A button is a hint in the footer.
type button struct {
	area canvas.Rect
	key  string
}

func (m *model) point(at tea.MouseMsg) {
	if at.Button == tea.MouseButtonLeft && m.clickFooter(at) {
		return
	}
	if top := m.top(); top != nil || m.scene == nil {
		if p, ok := top.(pointer); ok {
			p.point(m, at)
		}
		return
	}
	for _, counter := range m.hits.counters {
		if at.Button == tea.MouseButtonLeft && counter.Area.Contains(at.X, at.Y) {
			m.openCard(counter.Rule)
			return
		}
	}
	for p, area := range m.layout().panes {
		switch {
		case !area.Contains(at.X, at.Y):
		case pane(p) == chartPane:
			m.pointAtChart(at)
		case at.Button == tea.MouseButtonLeft:
			m.click(pane(p), at.X-area.X-1, at.Y-area.Y-1)
		case wheel(at) != 0:
			m.scroll(pane(p), wheel(at))
		}
	}
}

func (m *model) clickFooter(at tea.MouseMsg) bool {
	for _, b := range m.hits.buttons {
		if !b.area.Contains(at.X, at.Y) {
			continue
		}
		for _, a := range m.available() {
			if a.Keys()[0] == b.key {
				a.run(m)
				return true
			}
		}
	}
	return false
}

// click handles a click at a cell inside a pane's border.
func (m *model) click(p pane, x, y int) {
	sc := m.scene
	switch {
	case p == treePane:
		m.setFocus(p)
		if y < 0 || y >= len(sc.Window.Rows) {
			return
		}
		if row := sc.Window.Rows[y]; !row.Cursor {
			m.selectNode(row.ID)
		} else if row.End != 0 || row.Open {
			m.enter()
		}
	case p.isSet():
		if m.setFocus(p); y >= 0 && y < len(m.hits.members[p]) {
			m.selectMember(m.hits.members[p][y])
		}
	case p == overviewPane:
		for _, b := range sc.Overview {
			if b.Y == y && b.X <= x && x < b.X+b.Width {
				m.selectNode(b.Node)
			}
		}
	case p == logPane && y >= 0 && y < len(sc.Log):
		m.lookAt(func(s *session.Session) { s.ShowStep(sc.Log[y].Number) })
	}
}

func (m *model) scroll(p pane, rows int) {
	if p == overviewPane {
		p = treePane
	}
	if p == treePane || p.isSet() {
		m.focus = p
		m.move(rows)
	}
}
