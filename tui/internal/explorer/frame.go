package explorer

import (
	"slices"
	"strings"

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
	panes  []placed // from the left
	footer help.Footer
	// notice takes the footer's place, and covers what is above it.
	notice []canvas.Line
	stale  bool // input has been handled since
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
	f.panes = m.stack(ui.Room{W: width, H: height}, len(f.notice))
	slices.SortStableFunc(f.panes, func(a, b placed) int { return a.area.X - b.area.X })
	for _, p := range f.panes {
		p.pane.Place(ui.Room{W: p.area.W, H: p.area.H, Focused: p.pane == m.top() || m.top() == nil && p.pane == m.layout.focus})
	}
	f.footer = help.NewFooter(m.theme, width, m.actions())
	m.frame = f
}

// stack puts the screen on top at the foot of what it covers: the last screen that
// takes the whole frame, or else the explorer.
func (m *Model) stack(frame ui.Room, noticeRows int) []placed {
	top := m.top()
	switch {
	case top == nil && m.hasPuzzle():
		return m.layout.arrange(frame, frame.H-1, false)
	case top == nil:
		return nil
	}
	height := frame.H - max(noticeRows, 1)
	rows := min(top.Wish(frame.W).Need, height)
	if height-rows < leastUnder && rows > height/2 {
		rows = height
	}
	height -= rows
	foot := placed{top, canvas.Rect{Y: height, W: frame.W, H: rows}}
	if height == 0 {
		return []placed{foot}
	}
	for _, under := range slices.Backward(m.screens[:len(m.screens)-1]) {
		if under.Wish(frame.W).Need >= ui.Whole {
			return []placed{{under, canvas.Rect{W: frame.W, H: height}}, foot}
		}
	}
	if !m.hasPuzzle() {
		return []placed{foot}
	}
	return append(m.layout.arrange(frame, height, true), foot)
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
	foot := m.frame.footer.View()
	if len(m.frame.notice) > 0 {
		foot = t.Block(m.width, len(m.frame.notice), m.frame.notice...)
	}
	return ui.Stack(append(m.frame.rows(m.width, m.height)[:m.height-max(len(m.frame.notice), 1)], foot)...)
}

// rows sets the views of the panes side by side. Each has its exact size, so nothing is measured.
func (f frame) rows(width, height int) []string {
	rows, used := make([]string, height), make([]int, height)
	for _, p := range f.panes {
		for i, line := range strings.Split(p.pane.View(), "\n")[:p.area.H] {
			y := p.area.Y + i
			rows[y] += canvas.Spaces(p.area.X-used[y]).Text + line
			used[y] = p.area.X + p.area.W
		}
	}
	for y := range rows {
		rows[y] += canvas.Spaces(width - used[y]).Text
	}
	return rows
}
