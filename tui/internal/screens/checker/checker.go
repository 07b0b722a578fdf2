// Package checker is the explorer's part in debugging a counterargument checker: the
// pane with its calls, audit mode, and restarting a checker program.
package checker

import (
	"context"
	"errors"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type debugger struct {
	ui.Base
	pane     *calls
	shown    bool // the pane is called up
	auditing bool
	// unfinished is the way back that a failed replay did not complete. It is kept so
	// that a typo in the program does not cost the user their place.
	unfinished *replayed
}

type (
	// trailFound carries the way to the present place, to be repeated in a new search.
	trailFound struct {
		trail session.Trail
		done  ui.Notice
	}
	replayed struct {
		trailFound
		steps int // that the replay took
		err   error
	}
)

// New returns the component. In audit mode it starts with the calls on screen.
func New(h ui.Host, auditing bool) ui.Component {
	return &debugger{Base: ui.Base{Host: h}, pane: &calls{ui.Base{Host: h}}, auditing: auditing}
}

func (d *debugger) hasProgram() bool {
	_, ok := d.Scene().Settings.Program()
	return ok
}

func (d *debugger) Actions() []ui.Action {
	audit := "audit"
	if d.auditing {
		audit = "audit off"
	}
	return ui.Group("Checker",
		ui.Bind("C", "show the checker's calls", d.showCalls).HintIf(d.shown, ui.Contextual, "in full"),
		ui.Bind("A", "audit mode: stop at a wrong answer", d.toggleAudit).HintIf(d.shown, ui.Contextual, audit),
		ui.Bind("X", "restart the checker program", d.restart).HintIf(d.shown && d.hasProgram(), ui.Contextual, "restart checker"),
	)
}

func (d *debugger) Remedies() []ui.Action {
	return []ui.Action{ui.Key("X", "restart the program", ui.Closing(d, d.restart)).If(d.hasProgram())}
}

func (d *debugger) Request(r *session.Request) { r.Audit, r.Review = d.auditing, d.shown }

func (d *debugger) Report(status *ui.Status) {
	switch sc := d.Scene(); {
	case !d.auditing:
	case sc.Pruned > 0:
		status.Badge(canvas.Failure, "audit: unsound")
	case sc.Undecided > 0:
		status.Badge(canvas.Query, fmt.Sprintf("audit: %s undecided", words.Short(sc.Undecided)))
	default:
		status.Badge(canvas.Bound, "audit")
	}
}

func (d *debugger) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Aside:
		d.shown = msg.Pane == ui.Pane(d.pane)
	case ui.Opened:
		d.unfinished = nil
		if d.auditing && !msg.Again {
			d.Send(ui.Aside{Pane: d.pane})
		}
	case trailFound:
		d.replay(msg)
	case replayed:
		if msg.err == nil {
			d.Send(msg.done)
		} else if !errors.Is(msg.err, session.ErrAstray) {
			d.unfinished = &msg
		}
	}
}

func (d *debugger) showCalls() {
	sc := d.Scene()
	if !d.shown || sc.Review == nil {
		d.Send(ui.Aside{Pane: d.pane})
		d.recordCalls()
		return
	}
	d.Send(ui.Pause{})
	d.Push(&ui.Page{Base: d.Base, Title: "Checker calls at step " + words.Grouped(sc.Step.Number), Content: func(width int) string {
		lines := allCalls(d.Theme(), width, sc, sc.Review)
		return d.Theme().Block(width, len(lines), lines...)
	}})
}

func (d *debugger) toggleAudit() {
	d.auditing = !d.auditing
	if !d.auditing {
		d.Say("Audit mode is off.")
		return
	}
	d.Send(ui.Aside{Pane: d.pane})
	d.recordCalls()
	d.Say("Audit mode: from here, r and p stop where the exact checker disagrees.")
}

// recordCalls repeats the exploration with the calls recorded, unless they are.
func (d *debugger) recordCalls() {
	if !d.Scene().RecordsCalls {
		d.startAnew("")
	}
}

func (d *debugger) restart() {
	if !d.hasProgram() {
		d.Say("There is no checker program to restart: --checker 'exec:COMMAND' names one.")
		return
	}
	d.startAnew("Restarted, and replayed to the same place.")
}

// startAnew repeats the exploration in a new search, and says done if it gets to the same place.
func (d *debugger) startAnew(done ui.Notice) {
	unfinished := d.unfinished
	ui.Step(d, func(_ context.Context, s *session.Session) (tea.Msg, error) {
		if unfinished != nil && unfinished.steps == s.Solver.Stats().Steps {
			return trailFound{unfinished.trail, done}, nil
		}
		return trailFound{s.Trail(), done}, nil
	})
}

func (d *debugger) replay(way trailFound) {
	old := d.Scene()
	d.Send(ui.Open{Puzzle: old.Puzzle, Settings: old.Settings, Again: true, First: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		s.Breakpoints = old.Breakpoints
		err := s.Follow(ctx, way.trail)
		// A step that the old program forced may now be a choice. Its calls show why.
		if err == nil && !way.trail.Finished && s.Live() && !s.Solver.Done() && s.Here().Steps < way.trail.Search.Steps {
			err = s.Forward(ctx, session.OneRule)
		}
		return replayed{way, s.Solver.Stats().Steps, err}, err
	}})
}
