// Package explorer puts the explorer together: it hosts the components, keeps the
// stack of screens, and lays out the frame.
//
// The search belongs to a worker, which does jobs on it off the goroutine that draws.
// Each job ends by copying out a snapshot, and a frame shows the last one.
// So a slow step never freezes the screen.
package explorer

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/controls"
	"github.com/pbsviz/pbsviz/tui/internal/document"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/foil"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/screens/checker"
	"github.com/pbsviz/pbsviz/tui/internal/screens/choose"
	"github.com/pbsviz/pbsviz/tui/internal/screens/compare"
	"github.com/pbsviz/pbsviz/tui/internal/screens/definition1"
	"github.com/pbsviz/pbsviz/tui/internal/screens/difference"
	"github.com/pbsviz/pbsviz/tui/internal/screens/export"
	"github.com/pbsviz/pbsviz/tui/internal/screens/help"
	"github.com/pbsviz/pbsviz/tui/internal/screens/lesson"
	"github.com/pbsviz/pbsviz/tui/internal/screens/picker"
	"github.com/pbsviz/pbsviz/tui/internal/screens/quiz"
	"github.com/pbsviz/pbsviz/tui/internal/screens/rulecards"
	"github.com/pbsviz/pbsviz/tui/internal/screens/settings"
	"github.com/pbsviz/pbsviz/tui/internal/screens/whatif"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Options say what the explorer opens and how it looks.
type Options struct {
	// It opens the Puzzle, or else the Source, or else the picker.
	Puzzle   *puzzles.Puzzle
	Checker  engine.Checker // for the Puzzle; nil means that of the settings
	Source   *document.Source
	Load     puzzles.Options
	Settings []puzzles.Setting

	Look          canvas.Look
	AskBackground bool // the terminal says whether it is light
	Step          int
	Plan          string // a file with a plan to open on
	Audit, Quiz   bool
	Card          bool // a lesson that the options name opens with its card
}

func (o Options) opensWithCard() bool {
	fromPicker := o.Puzzle == nil && o.Source == nil
	return (o.Card || fromPicker) && !o.Audit && !o.Quiz && o.Plan == ""
}

// A Model is the explorer as a Bubble Tea program, and the host of its components.
type Model struct {
	ctx           context.Context
	options       Options
	theme         *canvas.Theme
	width, height int

	worker   *session.Worker
	snapshot *session.Snapshot
	kind     kind.View
	status   ui.Status

	document   *document.Document
	components []ui.Component
	layout     *layout
	screens    []ui.Pane // the last is on top
	frame      frame
	notice     string

	// backlog holds input until the jobs before it are done, so that keys typed ahead
	// mean what they would have meant.
	backlog  []tea.Msg
	caughtUp time.Time // when it was last empty
	effects  []tea.Msg // timers, tasks and commands for Bubble Tea
	ended    bool
	fatal    error // that has ended the explorer
	failure  error // the last that was shown on a page
}

// New returns an explorer that is about to open what the options name. Close it when done.
func New(ctx context.Context, options Options) *Model {
	m := &Model{
		ctx: ctx, options: options, theme: canvas.NewTheme(options.Look), width: 80, height: 24,
		worker: session.NewWorker(ctx), snapshot: &session.Snapshot{},
	}
	m.layout = newLayout(m)
	m.document = document.New(m, options.Settings, options.Step)
	// Where two have the same key, as for esc, the earlier one gets it.
	m.components = append(registry.Components(m, options.Plan, options.Load.Encoding),
		&program{ui.Base{Host: m}},
		controls.NewQuestions(m),
		m.layout,
		difference.New(m),
		m.document.WayBack(),
		controls.NewStepper(m),
		controls.NewRunner(m),
		controls.NewPlayer(m),
		choose.New(m),
		controls.NewRestarter(m),
		controls.NewBookmarks(m),
		controls.NewBreakpoints(m),
		settings.New(m),
		rulecards.New(m),
		compare.New(m),
		quiz.New(m, options.Quiz),
		definition1.New(m),
		foil.New(m),
		checker.New(m, options.Audit),
		whatif.New(m),
		m.document,
		export.New(m),
		lesson.New(m, options.opensWithCard()),
		picker.New(m),
		help.New(m, m.mainActions),
	)
	switch {
	case options.Puzzle != nil:
		m.Send(ui.Load{Puzzle: options.Puzzle})
	case options.Source != nil:
		m.document.Load(*options.Source, options.Load)
	default:
		m.Send(picker.Show{})
	}
	m.arrange()
	return m
}

// Close ends the search. It returns remarks, such as where the user's unsaved work is, and
// the error that has ended the explorer, if one has.
func (m *Model) Close() (remarks []string, err error) {
	m.worker.Close()
	for _, c := range m.components {
		if concluder, ok := c.(ui.Concluder); ok {
			remarks = append(remarks, concluder.Conclude()...)
		}
	}
	return append(remarks, m.document.Close(m.ended && m.fatal == nil)...), m.fatal
}

// Init starts the first job.
func (m *Model) Init() tea.Cmd {
	if m.options.AskBackground {
		m.Send(ui.Command(terminal.AskBackground()))
	}
	m.pump()
	return m.commands()
}

// Update handles a message, and then all input and jobs that need not wait.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	m.receive(msg)
	return m, m.commands()
}

func (m *Model) receive(msg tea.Msg) {
	if len(m.backlog) == 0 {
		m.caughtUp = time.Now()
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if msg.Width > 0 && msg.Height > 0 {
			m.width, m.height = msg.Width, msg.Height
		}
	case tea.KeyMsg:
		m.backlog = append(m.backlog, msg)
	case tea.MouseMsg:
		if _, drags := m.top().(ui.Dragger); msg.Action != tea.MouseActionPress && !drags {
			return
		}
		m.backlog = append(m.backlog, msg)
	case session.Progress:
		m.worker.Watched()
	default:
		m.Send(msg)
	}
	m.pump()
}

// commands hands what is to happen later to Bubble Tea.
func (m *Model) commands() tea.Cmd {
	cmds := []tea.Cmd{m.worker.Watch()}
	for _, effect := range m.effects {
		switch effect := effect.(type) {
		case ui.After:
			cmds = append(cmds, tea.Tick(effect.Delay, func(time.Time) tea.Msg { return effect.Msg }))
		case ui.Background:
			cmds = append(cmds, func() tea.Msg { return effect(m.ctx) })
		case ui.Command:
			cmds = append(cmds, tea.Cmd(effect))
		}
	}
	m.effects = nil
	return tea.Batch(cmds...)
}

// everyone returns the components, the panes and the screens.
func (m *Model) everyone() []ui.Component {
	all := slices.Clone(m.components)
	for _, pane := range slices.Concat(m.layout.panes(), m.screens) {
		all = append(all, pane)
	}
	return all
}

func (m *Model) hasPuzzle() bool { return m.snapshot.Puzzle != nil }

func (m *Model) top() ui.Pane {
	if len(m.screens) == 0 {
		return nil
	}
	return m.screens[len(m.screens)-1]
}
