package explorer

import (
	"context"
	"errors"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

const failureTitle = "That did not work"

// Snapshot returns the last snapshot.
func (m *Model) Snapshot() *session.Snapshot { return m.snapshot }

// Status returns what the components reported for the last frame.
func (m *Model) Status() ui.Status { return m.status }

// Theme returns the theme in use.
func (m *Model) Theme() *canvas.Theme { return m.theme }

// Kind returns the view of the open puzzle.
func (m *Model) Kind() kind.View { return m.kind }

// Push shows a screen.
func (m *Model) Push(screen ui.Pane) {
	m.Send(ui.Covered{})
	m.screens = append(m.screens, screen)
}

// Pop closes the screen on top.
func (m *Model) Pop() { m.screens = m.screens[:max(len(m.screens)-1, 0)] }

// Say shows a remark until the next key.
func (m *Model) Say(text string) { m.notice = text }

// Send acts on a message that is for the host, and gives any other to everyone.
func (m *Model) Send(msg tea.Msg) {
	switch msg := msg.(type) {
	case nil:
	case session.Job:
		m.worker.Queue(msg)
	case ui.Notice:
		m.Say(string(msg))
	case ui.Failure:
		m.report(msg.Err)
	case ui.After, ui.Background, ui.Command:
		m.effects = append(m.effects, msg)
	case ui.Finished:
		if slices.Contains(m.everyone(), msg.Owner) {
			msg.Finish()
		}
	case ui.Quit:
		m.end(nil)
	case ui.Abort:
		m.abort()
	case ui.Open:
		m.open(msg)
	case created:
		m.adopt(msg)
	case terminal.Background:
		look := m.theme.Look()
		look.Light = msg.Light
		m.theme = canvas.NewTheme(look)
	case ui.Pause:
		m.worker.Pause()
		m.broadcast(msg)
	case ui.Revised:
		if m.top() == nil {
			m.Say("The puzzle has changed; " + msg.Change + ". u undoes, W saves.")
		}
		m.broadcast(msg)
	default:
		m.broadcast(msg)
	}
}

func (m *Model) broadcast(msg tea.Msg) {
	for _, c := range m.everyone() {
		c.Update(msg)
	}
}

// created is the message that the worker has a new session.
type created struct {
	ui.Open
	view  kind.View
	first tea.Msg
}

func (m *Model) open(o ui.Open) {
	m.Send(ui.Pause{})
	k, want := registry.For(o.Puzzle), m.request()
	options := engine.Options{Keep: o.Keep, Calls: want.Audit || want.Review || !k.Large(o.Puzzle)}
	if own := m.options.Puzzle; own != nil && own.Explicit == o.Puzzle.Explicit {
		options.Checker = m.options.Checker
	}
	create := func(_ context.Context) (*session.Session, error) { return session.New(o.Puzzle, o.Settings, options) }
	m.worker.Queue(session.Job{Create: create, Keep: o.Undoable, Work: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		msg := created{Open: o, view: k.NewView(ctx, s.Solver)}
		s.Terms = msg.view.Terms()
		var err error
		if o.First != nil {
			msg.first, err = o.First(ctx, s)
		}
		return msg, err
	}})
}

func (m *Model) adopt(c created) {
	m.kind = c.view
	if !c.Again {
		m.screens = nil
	}
	m.layout.show(c.view, c.Again)
	m.Send(ui.SnapshotChanged{})
	m.Send(ui.Opened{Again: c.Again, Undoable: c.Undoable})
	m.Send(c.Then)
	m.Send(c.first)
}

// finish takes in the result of a job.
func (m *Model) finish(r session.Result) {
	if r.Crash != nil {
		m.end(r.Crash)
		return
	}
	if r.Snapshot != nil {
		m.snapshot = r.Snapshot
	}
	// The panes of the old puzzle must not see the snapshot of a new one.
	if _, isNew := r.Msg.(created); !isNew && r.Snapshot != nil {
		m.Send(ui.SnapshotChanged{})
	}
	m.Send(r.Msg)
	m.report(r.Err)
}

// report shows an error: a refusal as a remark, and a fault on a page. With nothing
// else to show, it ends the program.
func (m *Model) report(err error) {
	refusal, refused := errors.AsType[session.Refusal](err)
	stopped, empty := errors.Is(err, context.Canceled), !m.hasPuzzle() && m.top() == nil
	switch {
	case err == nil:
	case empty && stopped:
		m.end(nil)
	case empty:
		m.end(err)
	case refused:
		m.Say(string(refusal))
	case stopped:
		m.Say("Stopped.")
	default:
		m.showFailure(err)
	}
}

func (m *Model) showFailure(err error) {
	if page, ok := m.top().(*ui.Page); ok && page.Title == failureTitle {
		m.Pop()
	}
	var remedies []ui.Action
	for _, c := range m.components {
		if r, ok := c.(ui.Remedier); ok {
			remedies = append(remedies, r.Remedies()...)
		}
	}
	m.failure = err
	m.Say("")
	ui.ShowPage(m, failureTitle, canvas.Line{canvas.Failure.Of(err.Error())}, remedies...)
}

func (m *Model) end(err error) {
	m.ended, m.fatal = true, err
	m.abort()
	m.Send(ui.Command(tea.Quit))
}

// abort gives up the job under way and all that waits for it.
func (m *Model) abort() {
	m.Send(ui.Pause{})
	m.worker.Abort()
	m.backlog = nil
}

// program is the component with the keys of the program itself.
type program struct{ ui.Base }

func (p *program) Actions() []ui.Action {
	suspend := func() {
		p.Send(ui.Pause{})
		p.Send(ui.Command(terminal.Suspend()))
	}
	return ui.Group("Program",
		ui.Bind("ctrl+t", "light or dark colours", func() { p.Send(terminal.Background{Light: !p.Theme().Look().Light}) }),
		ui.Bind("ctrl+z", "suspend", suspend),
		ui.Bind("q ctrl+c", "quit", func() { quit(p) }).Interrupting(true).HintIf(p.Snapshot().ShowsEnd(), ui.Useful, "quit"),
	)
}

func (p *program) Update(msg tea.Msg) {
	if resumed, ok := msg.(terminal.Resumed); ok && resumed.NoShell {
		p.Say("There is no shell to suspend to.")
	}
}

func quit(h ui.Host) { h.Send(ui.Leave{Verb: "quit", Then: ui.Quit{}}) }
