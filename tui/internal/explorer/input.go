package explorer

import (
	"slices"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

const (
	// patience is how long Update waits for jobs. Most end at once, and a key then
	// costs one frame instead of two.
	patience = 25 * time.Millisecond
	// behindAfter is when a row of quick jobs, as from a held key, counts as slow.
	behindAfter = 2 * time.Second
)

// pump handles input and starts jobs until it would have to wait.
func (m *Model) pump() {
	deadline := time.Now().Add(patience)
	for !m.ended {
		wait := time.Duration(0)
		if m.worker.Busy() {
			wait = time.Until(deadline)
		}
		if result, ok := m.worker.Collect(wait); ok {
			m.finish(result)
			continue
		}
		want := m.request()
		if m.hasPuzzle() && m.snapshot.Request != want && !m.worker.Busy() {
			m.worker.Queue(session.Job{})
		}
		if i := m.nextInput(); i >= 0 {
			m.handle(i)
			continue
		}
		started := m.worker.Start(want)
		if !started {
			break
		}
	}
	m.arrange()
}

// request asks the components what the next snapshot must hold.
func (m *Model) request() session.Request {
	r := session.Request{Width: m.width, Height: m.height}
	for _, c := range m.everyone() {
		if requester, ok := c.(ui.Requester); ok {
			requester.Request(&r)
		}
	}
	return r
}

// stalled reports whether input has been waiting for long.
func (m *Model) stalled() bool {
	return m.worker.Busy() && (m.worker.Slow() || len(m.backlog) > 0 && time.Since(m.caughtUp) > behindAfter)
}

// nextInput returns the first message of the backlog that need not wait, or -1.
func (m *Model) nextInput() int {
	busy, stalled := m.worker.Busy(), m.stalled()
	return slices.IndexFunc(m.backlog, func(msg tea.Msg) bool {
		k, isKey := msg.(tea.KeyMsg)
		switch {
		case !busy, isKey && k.Type == tea.KeyCtrlC:
			return true
		case !isKey || !stalled:
			return false
		}
		a, ok := m.actionOf(k)
		return ok && a.Interrupts
	})
}

func (m *Model) handle(i int) {
	msg := m.backlog[i]
	m.backlog = slices.Delete(m.backlog, i, i+1)
	if m.frame.stale {
		m.arrange() // a pane answers a key by what it last worked out
	}
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.notice = ""
		m.press(msg)
	case tea.MouseMsg:
		m.point(msg)
	}
	m.frame.stale = true
}

func (m *Model) press(k tea.KeyMsg) {
	if k.Type == tea.KeyCtrlC && m.document.Asking(m.top()) {
		m.end(nil)
		return
	}
	if k.Type == tea.KeyCtrlC {
		quit(m)
		return
	}
	if typist, ok := m.top().(ui.Typist); ok && !m.worker.Busy() && typist.Typed(k) {
		return
	}
	if a, ok := m.actionOf(k); ok {
		a.Run()
	}
}

func (m *Model) actionOf(k tea.KeyMsg) (ui.Action, bool) {
	for _, a := range m.actions() {
		if a.Run != nil && !k.Paste && key.Matches(k, a.Binding) {
			return a, true
		}
	}
	return ui.Action{}, false
}

// actions returns what a key can reach now, in order of precedence.
func (m *Model) actions() []ui.Action {
	top := m.top()
	// A page can be read and closed while a job goes on, since it starts none.
	_, isPage := top.(*ui.Page)
	stop := ui.Bind("esc", "stop", m.abort).Hint(ui.Urgent, "stop").Interrupting(true).If(m.stalled() && !isPage)
	leave := ui.Key("q", "", func() { quit(m) }).Interrupting(isPage || top == nil)
	switch {
	case top == nil && m.hasPuzzle():
		return append([]ui.Action{stop}, m.mainActions()...)
	case top == nil:
		return []ui.Action{stop, leave.Hint(ui.Contextual, "quit")}
	case !m.hasPuzzle() && len(m.screens) == 1:
		return slices.Concat([]ui.Action{stop}, top.Actions(), []ui.Action{leave.Hint(ui.Pinned, "quit")})
	}
	all := slices.Concat([]ui.Action{stop}, top.Actions(), []ui.Action{ui.Key("esc", "close", m.Pop).Hint(ui.Pinned, "close"), leave})
	for i := range all {
		all[i].Interrupts = all[i].Interrupts || isPage
	}
	return all
}

// mainActions returns the actions of all components, with those of the focused pane first.
func (m *Model) mainActions() []ui.Action {
	all := lists.Map(m.components, ui.Component.Actions)
	return slices.Concat(slices.Insert(all, 0, m.layout.focusedActions())...)
}

func (m *Model) point(at tea.MouseMsg) {
	if at.Action != tea.MouseActionPress {
		if dragger, ok := m.top().(ui.Dragger); ok {
			dragger.Drag(at)
		}
		return
	}
	m.notice = ""
	if at.Y == m.height-1 {
		if a, ok := m.frame.footer.At(at.X); ok && ui.Clicked(at) && len(m.frame.notice) == 0 {
			a.Run()
		}
		return
	}
	for _, p := range m.frame.panes {
		if p.area.Contains(at.X, at.Y) && (m.top() == nil || p.pane == m.top()) {
			at.X, at.Y = at.X-p.area.X, at.Y-p.area.Y
			p.pane.Point(at)
			return
		}
	}
}
