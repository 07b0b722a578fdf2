package tui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/logicview"
)

// A chartView is how the Gantt chart or the logic view is looked at.
type chartView struct {
	gantt       gantt.View
	ganttLayout gantt.Layout // as last drawn
	logic       logicview.View
	logicLayout logicview.Layout
	best        bool // the best schedule instead of the state
}

// choose selects an activity, or a decision of a logic puzzle, or with -1 nothing.
// The chart then scrolls to it, or else to what the step changed.
func (v *chartView) choose(i int) { v.gantt, v.logic = v.gantt.Select(i), v.logic.Select(i) }

// chartHeight returns the rows that the chart would like in a body of some height.
func (m *model) chartHeight(body int) int {
	if m.scene == nil {
		return 0
	}
	p := m.scene.Puzzle.Schedule
	if p == nil {
		return max(len(m.scene.Puzzle.Logic.Decisions)+6, body/3)
	}
	groups := len(p.Resources)
	if m.chart.gantt.ByJob {
		groups = len(p.Jobs)
	}
	rows := 2*groups + 3 + min(groups, 3)
	if len(p.Jobs) == 0 {
		rows += len(p.Activities)
	}
	if body < 20 {
		rows = min(rows, max(2*groups+1, 7))
	}
	return rows
}

func (m *model) drawChart(c canvas.Canvas) {
	sc := m.scene
	if sc.gantt == nil {
		m.chart.logicLayout = sc.logic.Draw(c.Box("Preferences", m.focus == chartPane), m.chart.logic)
		m.chart.logic = m.chart.logicLayout.View
		return
	}
	title := "Schedule"
	switch {
	case sc.ofBest && sc.Done:
		title = fmt.Sprint("Best schedule, makespan ", sc.Best.Value)
	case sc.ofBest:
		title = fmt.Sprint("Best schedule so far, makespan ", sc.Best.Value)
	}
	if m.chart.gantt.ByJob {
		title += ", by job"
	}
	m.chart.ganttLayout = sc.gantt.Draw(c.Box(title, m.focus == chartPane), m.chart.gantt)
	m.chart.gantt = m.chart.ganttLayout.View
}

// redrawChart brings the chart's layout up to date: several keys may come between
// two frames. It reports whether the chart is on screen.
func (m *model) redrawChart() bool {
	area := m.layout().panes[chartPane]
	if area.W > 0 {
		m.drawChart(m.theme.New(m.width, m.height).In(area))
	}
	return area.W > 0
}

// onGantt reports whether the keys of the Gantt chart have one to act on.
func (m *model) onGantt() bool {
	if m.scene.gantt == nil {
		m.say("That key is for the Gantt chart of a schedule.")
		return false
	}
	return m.redrawChart()
}

func (m *model) zoom(by int) {
	if m.onGantt() {
		m.chart.gantt = m.chart.ganttLayout.Zoomed(by)
	}
}

func (m *model) pan(by int) {
	if !m.onGantt() {
		return
	}
	if m.chart.gantt = m.chart.ganttLayout.Panned(by); m.chart.gantt.Zoom == 0 {
		m.say("The whole chart is in view. + zooms in.")
	}
}

func (m *model) toggleByJob() {
	if m.onGantt() {
		m.chart.gantt.ByJob, m.chart.gantt.Scroll = !m.chart.gantt.ByJob, 0
	}
}

func (m *model) toggleBest() {
	switch {
	case !m.onGantt():
	case m.scene.Best == nil:
		m.say("There is no schedule yet. n finds the first.")
	default:
		m.chart.best = !m.chart.best
	}
}

func (m *model) moveAlong(by int) {
	if m.focus != chartPane {
		m.setFocus(chartPane)
	}
	m.moveInChart(by, 0)
}

func (m *model) moveInChart(dx, dy int) {
	if m.scene.logic != nil && m.redrawChart() {
		m.chart.logic = m.chart.logicLayout.Moved(dx, dy)
		m.askAboutChart()
		return
	}
	for range max(1, dy, -dy) {
		if !m.redrawChart() {
			return
		}
		m.chart.gantt = m.chart.ganttLayout.Moved(dx, max(-1, min(dy, 1)))
	}
	m.askAboutChart()
}

func (m *model) askAboutChart() {
	if a := m.chart.gantt.Selected(); a >= 0 && m.scene.gantt != nil {
		m.ask(aboutActivity(a))
	}
	if d := m.chart.logic.Selected(); d >= 0 && m.scene.logic != nil {
		m.ask(aboutDecision(engine.Decision{Family: engine.Family(d)}))
	}
}

func (m *model) pointAtChart(at tea.MouseMsg) {
	m.redrawChart()
	switch l := m.chart.ganttLayout; {
	case at.Button == tea.MouseButtonLeft:
		m.setFocus(chartPane)
		if m.scene.logic != nil {
			if d, ok := m.chart.logicLayout.At(at.X, at.Y); ok {
				m.chart.choose(d)
			}
		} else if hit, ok := l.At(at.X, at.Y); ok {
			m.chart.choose(hit.Activity)
		}
		m.askAboutChart()
	case m.scene.logic != nil:
		m.chart.logic = m.chart.logicLayout.Scrolled(wheel(at))
	case at.Button == tea.MouseButtonWheelLeft:
		m.chart.gantt = l.Panned(-1)
	case at.Button == tea.MouseButtonWheelRight:
		m.chart.gantt = l.Panned(1)
	case at.Ctrl:
		m.chart.gantt = l.Zoomed(-wheel(at))
	case at.Shift:
		m.chart.gantt = l.Panned(wheel(at))
	default:
		m.chart.gantt = l.Scrolled(wheel(at))
	}
}
