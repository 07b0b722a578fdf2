package tui

import (
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

// A pane is a box of the explorer's screen.
type pane int

const (
	noPane pane = iota
	treePane
	chartPane
	madePane
	queriesPane
	unexploredPane
	overviewPane
	algorithmPane
	cardPane
	logPane
	plotPane
	callsPane
	paneCount
)

func (p pane) isSet() bool { return madePane <= p && p <= unexploredPane }

// Below the standard size one pane shows at a time, and below the least a note.
const (
	minWidth, minHeight           = 36, 10
	standardWidth, standardHeight = 80, 24
	headerRows                    = 2
	leastBody                     = 11 // rows in which tree, chart and Q are still of use
)

// A layout places the parts of the screen. A pane that is not shown has no width.
type layout struct {
	panes            [paneCount]canvas.Rect
	strip, narration canvas.Rect
}

// narrationRows returns the rows that most explanations fit in. The panes give way
// to a longer one.
func narrationRows(width int) int {
	if width >= 130 {
		return 3
	}
	return 4
}

// Each of these cuts a part off a region and returns it.

func cutLeft(r *canvas.Rect, w int) canvas.Rect {
	part := canvas.Rect{X: r.X, Y: r.Y, W: w, H: r.H}
	r.X, r.W = r.X+w, r.W-w
	return part
}

func cutRight(r *canvas.Rect, w int) canvas.Rect {
	r.W -= w
	return canvas.Rect{X: r.X + r.W, Y: r.Y, W: w, H: r.H}
}

func cutTop(r *canvas.Rect, h int) canvas.Rect {
	part := canvas.Rect{X: r.X, Y: r.Y, W: r.W, H: h}
	r.Y, r.H = r.Y+h, r.H-h
	return part
}

func cutBottom(r *canvas.Rect, h int) canvas.Rect {
	r.H -= h
	return canvas.Rect{X: r.X, Y: r.Y + r.H, W: r.W, H: h}
}

func (m *model) small() bool { return m.width < standardWidth || m.height < standardHeight }

func (m *model) layout() layout {
	var l layout
	body := canvas.Rect{Y: headerRows, W: m.width, H: m.height - headerRows - 1}
	small := m.small()
	rows := min(narrationRows(m.width), body.H/3)
	if m.scene != nil && !m.showsRun() {
		most := body.H - 1 - leastBody
		if small {
			most = body.H / 2
		}
		rows = max(rows, min(len(m.narration(m.width-2)), most))
	}
	l.narration = cutBottom(&body, rows)
	l.strip = cutBottom(&body, 1)
	switch {
	case m.aside != noPane && (small || m.aside == overviewPane && m.width < 120):
		l.panes[m.aside] = body
	case small || m.maximized:
		l.panes[m.focus] = body
	default:
		m.arrange(&l, body)
	}
	return l
}

// arrange fills the body with as many panes as it has room for.
func (m *model) arrange(l *layout, body canvas.Rect) {
	const algorithmWidth = panes.AlgorithmWidth + 2
	treeWidth := min(max(30, body.W/3), 52)
	if m.aside == algorithmPane {
		treeWidth = min(treeWidth, body.W-algorithmWidth)
	}
	left := cutLeft(&body, treeWidth)
	if left.H >= 26 && m.aside != overviewPane {
		l.panes[overviewPane] = cutBottom(&left, left.H/4+1)
	}
	l.panes[treePane] = left

	switch {
	case m.aside == overviewPane:
		l.panes[overviewPane] = body
	case m.aside == callsPane:
		m.arrangeCalls(l, body)
	case m.aside == algorithmPane && (body.H < 28 || body.W < 2*algorithmWidth-26):
		m.arrangeTheory(l, body)
	case body.W >= 80+algorithmWidth && body.H >= 36:
		theory := cutRight(&body, algorithmWidth+2)
		m.arrangeTheory(l, theory)
		m.arrangeState(l, &body, 12)
		m.arrangeHistory(l, body)
	default:
		spare := 0
		if m.aside == algorithmPane {
			spare = min(m.algorithmHeight(), body.H-14)
		} else if body.H >= 28 && (m.showsRun() || m.chartHeight(body.H) <= body.H-13) { // a tall chart comes first
			spare = 9
		}
		m.arrangeState(l, &body, spare)
		if spare == 0 {
			m.widenSets(l)
		}
		switch {
		case body.H == 0:
		case body.W >= algorithmWidth+28 && (m.aside == algorithmPane || !m.hasPlot()):
			l.panes[algorithmPane] = cutLeft(&body, algorithmWidth)
			l.panes[logPane] = body
		default:
			m.arrangeHistory(l, body)
		}
	}
}

func (m *model) algorithmHeight() int {
	if m.scene == nil {
		return 0
	}
	return panes.AlgorithmHeight(m.scene.Snapshot) + 2
}

func (m *model) arrangeTheory(l *layout, area canvas.Rect) {
	if rows := m.algorithmHeight(); area.H >= rows+6 {
		l.panes[cardPane] = cutBottom(&area, area.H-rows)
	}
	l.panes[algorithmPane] = area
}

func (m *model) arrangeHistory(l *layout, area canvas.Rect) {
	if m.hasPlot() {
		l.panes[plotPane] = cutLeft(&area, area.W*11/20)
	}
	l.panes[logPane] = area
}

func (m *model) hasPlot() bool {
	return m.scene != nil && len(m.scene.Bests) > 0 && (m.showsRun() || m.ran.nodes > 100)
}

// arrangeState places the chart above A, Q and U. It leaves at least the spare
// rows of the area, or with 0 none. The chart's height goes by the puzzle and not
// by the state, so that nothing jumps from step to step.
func (m *model) arrangeState(l *layout, area *canvas.Rect, spare int) {
	room := area.H - spare
	sets := min(max(room*2/5, 5), 9)
	if room-sets < m.chartHeight(area.H) {
		sets = min(sets, 7) // a short chart hides more than short lists do
	}
	chart := min(m.chartHeight(area.H)+2, room-sets)
	if sets = room - chart; spare > 0 {
		sets = min(sets, max(10, area.H/4), max(7, m.longestSet()+2))
	}
	l.panes[chartPane] = cutTop(area, chart)
	row := cutTop(area, sets)
	m.arrangeSets(l, row)
}

// longestSet returns how many entries U starts with, at least.
func (m *model) longestSet() int {
	switch {
	case m.scene == nil:
		return 0
	case m.scene.Index == nil:
		return len(m.scene.Puzzle.Logic.Decisions)
	default:
		return len(m.scene.Puzzle.Schedule.Activities)
	}
}

// setWidth returns the width of a pane that holds the puzzle's longest name.
func (m *model) setWidth() int {
	if m.scene == nil {
		return 0
	}
	return m.scene.longestName + 3
}

func (m *model) arrangeSets(l *layout, row canvas.Rect) {
	side := min(max(row.W/4, m.setWidth()+row.W/40), row.W*3/10-1)
	l.panes[madePane], l.panes[unexploredPane] = cutLeft(&row, side), cutRight(&row, max(side, len(" U unexplored ")+2))
	l.panes[queriesPane] = row
}

// widenSets lets A, Q and U take the foot of the tree, if names would be cut short.
func (m *model) widenSets(l *layout) {
	row := l.panes[madePane]
	if row.W < m.setWidth() && l.panes[overviewPane].W == 0 {
		l.panes[treePane].H -= row.H
		row.X, row.W = 0, m.width
		m.arrangeSets(l, row)
	}
}
