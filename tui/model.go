package tui

import (
	"context"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
)

// A model is the explorer's state, apart from the session's.
type model struct {
	ctx     context.Context
	options Options
	theme   *canvas.Theme
	width   int
	height  int
	actions []action
	screens []screen // the last is on top

	worker
	scene *scene // nil until a puzzle is open
	exploration
	edits  edits
	edited func(terminal.Edited) // takes back the text that the editor has

	focus     pane
	maximized bool // the focused pane has the whole screen
	aside     pane // the algorithm or the overview, if it was called up
	speed     int  // an index into speeds
	hits      hits

	notice canvas.Span // shown until the next key
	cmds   []tea.Cmd   // for Update to return
	fatal  error
}

// An exploration is the part of the model that ends with the search.
type exploration struct {
	run      *run
	player   *player
	ran      meter // of the last run
	verdict  bool  // a run has just finished the search
	chart    chartView
	cursors  [paneCount]int // in A, Q and U
	tops     [paneCount]int // their first rows, as last drawn
	question *question
	rule     engine.Rule       // to jump to
	marked   *session.Snapshot // for a difference
	hasCalls bool              // the search records the checker's calls
	savedAs  string
	comeback *comeback
}

// An event is a message that acts on the model. A command's goroutine returns one
// instead of touching the model itself.
type event func()

func newModel(ctx context.Context, options Options, look canvas.Look) *model {
	m := &model{
		ctx: ctx, options: options, theme: canvas.NewTheme(look), width: 80, height: 24,
		actions: mainActions(), worker: worker{patience: patience}, focus: treePane, speed: defaultSpeed,
	}
	if options.Audit {
		m.aside = callsPane
	}
	return m
}

func (m *model) Init() tea.Cmd {
	return func() tea.Msg {
		return event(func() {
			if m.options.Theme == "" {
				m.command(terminal.AskBackground())
			}
		})
	}
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if len(m.backlog) == 0 {
		m.caughtUp = time.Now()
	}
	switch msg := msg.(type) {
	case event:
		msg()
	case tea.WindowSizeMsg:
		if msg.Width > 0 && msg.Height > 0 {
			m.width, m.height = msg.Width, msg.Height
		}
	case terminal.Background:
		m.setLight(msg.Light)
	case terminal.Resumed:
		if msg.NoShell {
			m.say("There is no shell to go back to.")
		}
	case terminal.Edited:
		m.edited(msg)
	case tea.KeyMsg:
		m.receive(msg)
	case tea.MouseMsg:
		if msg.Action == tea.MouseActionPress {
			m.backlog = append(m.backlog, msg)
		}
	}
	m.pump()
	cmds := m.cmds
	m.cmds = nil
	return m, tea.Batch(cmds...)
}

func (m *model) View() string {
	c := m.theme.New(m.width, m.height)
	m.hits = hits{}
	top := m.top()
	switch {
	case m.width < minWidth || m.height < minHeight:
		c.Paragraph(0, canvas.Plain.Of("The window is too small. 80×24 shows everything; q quits."))
		return c.String()
	case m.scene != nil:
		m.drawExplorer(c)
	case top == nil:
		c.Text(1, 0, "Opening…", canvas.Muted)
	}
	if top != nil {
		top.draw(m, c.Sub(0, 0, c.W, c.H-1))
	}
	m.drawFooter(c.Row(c.H - 1))
	return c.String()
}

// command hands a command to Bubble Tea.
func (m *model) command(cmd tea.Cmd) { m.cmds = append(m.cmds, cmd) }

// after calls f later, as an event.
func (m *model) after(d time.Duration, f func()) {
	m.command(tea.Tick(d, func(time.Time) tea.Msg { return event(f) }))
}

// say shows a remark until the next key.
func (m *model) say(text string) { m.notice = canvas.Changed.Of(text) }

// report shows an error: a refusal as a remark, and a fault on a page.
func (m *model) report(err error) {
	refusal, refused := errors.AsType[session.Refusal](err)
	switch {
	case err == nil:
	case refused:
		m.say(string(refusal))
	case errors.Is(err, context.Canceled):
		m.say("Stopped.")
	default:
		if p, ok := m.top().(*page); ok && p.title == faultTitle {
			m.pop()
		}
		m.push(&page{title: faultTitle, keys: m.remedies(), text: []canvas.Span{canvas.Failure.Of(err.Error())}})
	}
}

const faultTitle = "That did not work"

// quit asks first if edits would be lost. Only a second ctrl+c gets here meanwhile.
func (m *model) quit() {
	if _, asked := m.top().(*unsavedQuestion); asked {
		m.exit()
	} else {
		m.leave("quit", m.exit)
	}
}

func (m *model) exit() {
	m.halt()
	m.backlog, m.jobs = nil, nil
	m.command(tea.Quit)
}
