package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// receive puts a message's keys in line. Bubble Tea joins the runes that it reads
// at once, so those of a held key are taken apart here.
func (m *model) receive(k tea.KeyMsg) {
	if k.Type != tea.KeyRunes || k.Paste {
		m.backlog = append(m.backlog, k)
		return
	}
	for _, r := range k.Runes {
		m.backlog = append(m.backlog, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
}

// nextInput handles one message of the backlog, if one need not wait.
func (m *model) nextInput() bool {
	i := 0
	if m.busy() {
		i = slices.IndexFunc(m.backlog, m.urgent)
	}
	if i < 0 || i >= len(m.backlog) {
		return false
	}
	msg := m.backlog[i]
	if i == 0 {
		m.backlog = m.backlog[1:]
	} else {
		m.backlog = slices.Delete(m.backlog, i, i+1)
	}
	m.notice = canvas.Span{}
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.press(msg)
	case tea.MouseMsg:
		m.point(msg)
	}
	return true
}

// urgent reports whether a message may overtake a job.
func (m *model) urgent(msg tea.Msg) bool {
	k, ok := msg.(tea.KeyMsg)
	switch {
	case !ok:
		return false
	case k.Type == tea.KeyCtrlC:
		return true
	case !m.slow():
		return false
	case m.top() != nil:
		return true
	}
	name := k.String()
	return name == "esc" || name == "q" || name == "?" || name == "r" && m.run != nil || name == "p" && m.player != nil
}

func (m *model) press(k tea.KeyMsg) {
	top := m.top()
	if k.Type == tea.KeyCtrlC {
		m.quit()
		return
	}
	if t, ok := top.(typist); ok && t.typed(m, k) || k.Paste {
		return
	}
	for _, a := range m.available() {
		if key.Matches(k, a.Binding) {
			a.run(m)
			return
		}
	}
}

// available returns the actions that a key can reach now, in order of precedence.
func (m *model) available() []action {
	quit := bind("q", "q", "quit", (*model).quit)
	switch top := m.top(); {
	case top != nil && m.scene == nil && len(m.screens) == 1:
		return append(top.actions(), quit)
	case top != nil:
		return append(top.actions(), bind("esc", "esc", "close", (*model).pop), quit.hidden())
	case m.scene == nil:
		return []action{bind("esc", "esc", "stop here", (*model).abort), quit}
	default:
		return m.actions
	}
}
