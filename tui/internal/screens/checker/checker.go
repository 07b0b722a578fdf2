// Package checker is the explorer's part in debugging a counterargument checker: the
// pane with its calls, audit mode, and restarting a checker program.
package checker

import (
	"context"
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
	// unfinished is the way back until a replay has completed it or the user has moved on.
	// It is kept so that a typo in the program does not cost the user their place.
	unfinished *way
}

// New returns the component. In audit mode it starts with the calls on screen.
func New(h ui.Host, auditing bool) ui.Component {
	return &debugger{Base: ui.Base{Host: h}, pane: &calls{ui.Base{Host: h}}, auditing: auditing}
}

func (d *debugger) hasProgram() bool {
	_, ok := d.Snapshot().Settings.Program()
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
		ui.Bind("X", "restart the checker program", d.restart).Interrupting(d.hasProgram()).
			HintIf(d.shown && d.hasProgram(), ui.Contextual, "restart checker").HintIf(d.hangs(), ui.Urgent, "restart checker"),
		ui.Bind("", `go to the checker's next needless "possible"`, d.nextNeedless),
	)
}

func (d *debugger) Remedies() []ui.Action {
	return []ui.Action{ui.Key("X", "restart the program", ui.Closing(d, d.restart)).If(d.hasProgram())}
}

func (d *debugger) Request(r *session.Request) { r.Audit, r.Review = d.auditing, d.shown }

func (d *debugger) Report(status *ui.Status) {
	switch sc := d.Snapshot(); {
	case !d.auditing:
	case sc.Pruned > 0:
		status.Badge(canvas.Failure, "audit: unsound")
	case sc.Undecided > 0:
		status.Badge(canvas.Query, fmt.Sprintf("audit: %s undecided", words.Short(sc.Undecided)))
	case sc.Needless > 0:
		status.Badge(canvas.Bound, fmt.Sprintf("audit: needless in %s (?)", words.Count(sc.Needless, "node")))
	default:
		status.Badge(canvas.Bound, "audit")
	}
}

func (d *debugger) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Aside:
		d.shown = msg.Pane == ui.Pane(d.pane)
	case ui.Moving:
		d.unfinished = nil
	case ui.Opened:
		d.unfinished = nil
		if d.auditing && !msg.Again {
			d.showPane()
		}
	case way:
		d.replay(msg)
	case replayed:
		d.unfinished = msg.unfinished
		d.Send(msg.then)
	case seekNeedless:
		ui.Step(d, func(ctx context.Context, s *session.Session) (tea.Msg, error) { return nil, s.NextNeedless(ctx) })
	}
}

// seekNeedless is the message that the calls are being recorded, so the jump can be made.
type seekNeedless struct{}

func (d *debugger) nextNeedless() {
	d.showPane()
	d.recordCalls(seekNeedless{})
}

func (d *debugger) showPane() { d.Send(ui.Aside{Pane: d.pane}) }

func (d *debugger) showCalls() {
	sc := d.Snapshot()
	if !d.shown || sc.Review == nil {
		d.showPane()
		d.recordCalls(nil)
		return
	}
	d.Send(ui.Pause{})
	// The page takes the pane's place until it is closed.
	d.Send(ui.Aside{})
	back := ui.Closing(d, d.showPane)
	keys := []ui.Action{
		ui.Key("esc enter C", "close", back),
		ui.Key("X", "restart checker", func() {
			back()
			d.restart()
		}).If(d.hasProgram()),
	}
	d.Push(&ui.Page{Base: d.Base, Title: "Checker calls at step " + words.Grouped(sc.Step.Number), Keys: keys, Content: func(width int) string {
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
	d.showPane()
	d.recordCalls(nil)
	d.Say("Audit mode: from here, r and p stop where the exact checker disagrees.")
}

// recordCalls repeats the exploration with the calls recorded, unless they are.
func (d *debugger) recordCalls(then tea.Msg) {
	if d.Snapshot().RecordsCalls {
		d.Send(then)
	} else {
		d.startAnew(way{then: then})
	}
}
