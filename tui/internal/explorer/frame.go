package explorer

import (
	"slices"

	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/screens/help"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Below this size there is only a note.
const minWidth, minHeight = 36, 10

// leastUnder is the fewest rows that are worth showing above a tall screen.
const leastUnder = 5

// A frame is where everything is.
type frame struct {
	rows   [][]placed // from the top, and each from the left
	footer help.Footer
	// notice takes the footer's place.
	notice []canvas.Line
	stale  bool // input has been handled since
}

// A placed pane has its area in the frame. Without a pane, the area is blank.
type placed struct {
	pane ui.Pane
	area canvas.Rect
}

func (m *Model) tooSmall() bool { return m.width < minWidth || m.height < minHeight }

// arrange asks the components for their status, and gives each pane on screen its room.
func (m *Model) arrange() {
	m.status = ui.Status{Slow: m.worker.Slow()}
	for _, c := range m.everyone() {
		if reporter, ok := c.(ui.Reporter); ok {
			reporter.Report(&m.status)
		}
	}
	if m.stalled() && m.status.Run == nil {
		m.status.Badge(canvas.Changed, "working…")
	}
	width, height := max(m.width, minWidth), max(m.height, minHeight)
	f := frame{notice: ui.Wrap(m.theme, width, canvas.Line{canvas.Changed.Of(m.notice)})}
	f.notice = f.notice[:min(len(f.notice), height/3)]
	f.rows = m.stack(width, height-max(len(f.notice), 1))
	y := 0
	for _, row := range f.rows {
		for i := range row {
			row[i].area.Y = y
			if p := row[i]; p.pane != nil {
				p.pane.Place(ui.Room{W: p.area.W, H: p.area.H, Focused: p.pane == m.top() || m.top() == nil && p.pane == m.layout.focus})
			}
		}
		y += row[0].area.H
	}
	f.footer = help.NewFooter(m.theme, width, m.actions())
	m.frame = f
}

// stack puts the screen on top at the foot of what it covers: the last screen that
// takes the whole frame, or else the explorer.
func (m *Model) stack(width, height int) [][]placed {
	whole := func(pane ui.Pane, rows int) [][]placed {
		if rows == 0 {
			return nil
		}
		return [][]placed{{{pane, canvas.Rect{W: width, H: rows}}}}
	}
	var foot [][]placed
	if top := m.top(); top != nil {
		rows := min(top.Wish(width).Need, height)
		if height-rows < leastUnder && rows > height/2 {
			rows = height
		}
		foot, height = whole(top, rows), height-rows
		for _, under := range slices.Backward(m.screens[:len(m.screens)-1]) {
			if under.Wish(width).Need >= ui.Whole {
				return append(whole(under, height), foot...)
			}
		}
	}
	if !m.hasPuzzle() || height == 0 {
		return append(whole(nil, height), foot...)
	}
	return append(m.layout.arrange(width, height, m.top() != nil), foot...)
}

// View joins the views of the panes.
func (m *Model) View() string {
	t := m.theme
	switch {
	case m.tooSmall():
		return t.Block(m.width, m.height, t.Wrap(m.width, canvas.Plain.Of("The window is too small. 80×24 shows everything; q quits."))...)
	case !m.hasPuzzle() && m.top() == nil:
		return ui.Stack(t.Block(m.width, m.height-1, canvas.Line{canvas.Muted.Of(" Opening…")}), m.frame.footer.View())
	}
	var rows []string
	for _, row := range m.frame.rows {
		views := make([]string, len(row))
		for i, p := range row {
			if p.pane == nil {
				views[i] = t.Block(p.area.W, p.area.H)
			} else {
				views[i] = p.pane.View()
			}
		}
		rows = append(rows, lipgloss.JoinHorizontal(lipgloss.Top, views...))
	}
	if len(m.frame.notice) > 0 {
		return ui.Stack(append(rows, t.Block(m.width, len(m.frame.notice), m.frame.notice...))...)
	}
	return ui.Stack(append(rows, m.frame.footer.View())...)
}
