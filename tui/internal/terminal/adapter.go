package terminal

import (
	"context"
	"io"
	"os"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"
)

// An adapter stands between Bubble Tea and the model. It cleans up keys, and
// carries out this package's commands.
type adapter struct {
	model    tea.Model
	program  *tea.Program
	keyboard *os.File
	ctx      context.Context
	stop     context.CancelCauseFunc
	editing  atomic.Bool

	asking   context.Context // ends when the terminal has answered; nil until it is asked
	answered context.CancelFunc
	quitting bool
}

// returned says that the terminal is ours again, and carries the model's message.
type returned struct{ msg tea.Msg }

func (a *adapter) Init() tea.Cmd { return a.model.Init() }

func (a *adapter) View() string { return a.model.View() }

func (a *adapter) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		return a, a.press(msg)
	case backgroundRequest:
		a.askBackground()
		return a, nil
	case editRequest:
		return a, a.edit(msg.path)
	case suspendRequest:
		return a, a.suspend()
	case returned:
		a.editing.Store(false)
		// Bubble Tea does not turn the mouse on again.
		return a, tea.Batch(tea.EnableMouseCellMotion, a.forward(msg.msg))
	default:
		return a, a.forward(msg)
	}
}

func (a *adapter) forward(msg tea.Msg) tea.Cmd {
	model, cmd := a.model.Update(msg)
	a.model = model
	return cmd
}

// press passes on each character by itself and without Alt: many keyboards need
// Alt or AltGr for brackets.
func (a *adapter) press(key tea.KeyMsg) tea.Cmd {
	if key.Type == tea.KeySpace {
		key.Alt = false
	}
	if key.Type != tea.KeyRunes || key.Paste {
		return a.forward(key)
	}
	var cmds []tea.Cmd
	for _, r := range key.Runes {
		if r != 0 { // Windows reports a modifier key alone so
			cmds = append(cmds, a.forward(character(r)))
		}
	}
	return tea.Batch(cmds...)
}

func character(r rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}} }

// release gives the terminal back to the user while run runs. Then the model gets
// the message that done makes of its result.
func release(run func() error, done func(error) tea.Msg) tea.Cmd {
	return tea.Exec(execFunc(run), func(err error) tea.Msg { return returned{done(err)} })
}

// An execFunc is a function as a [tea.ExecCommand].
type execFunc func() error

func (f execFunc) Run() error        { return f() }
func (execFunc) SetStdin(io.Reader)  {}
func (execFunc) SetStdout(io.Writer) {}
func (execFunc) SetStderr(io.Writer) {}
