package checker

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A way leads to a place, and is the message that it should be repeated in a new search.
type way struct {
	trail session.Trail
	// These say what was in view there.
	step  int
	state engine.State

	restart bool    // the program is started anew, so it may answer otherwise
	then    tea.Msg // sent on arrival, unless it is a restart
}

// replayed is the message that a replay has ended.
type replayed struct {
	unfinished *way // nil unless it has failed or was stopped
	then       tea.Msg
}

// hangs reports whether the explorer may be waiting for a checker program.
func (d *debugger) hangs() bool { return d.hasProgram() && d.Status().Slow }

func (d *debugger) restart() {
	if !d.hasProgram() {
		d.Say("There is no checker program to restart: --checker 'exec:COMMAND' names one.")
		return
	}
	d.Send(ui.Abort{})
	// Not every wait for an answer ends with its job, so the program is ended as well.
	stop := d.Snapshot().StopChecker
	if d.Status().Slow {
		d.Send(ui.Background(func(context.Context) tea.Msg {
			_ = stop() // it is being replaced
			return nil
		}))
	}
	d.startAnew(way{restart: true})
}

// startAnew finds the way to the present place.
func (d *debugger) startAnew(w way) {
	unfinished, sc := d.unfinished, d.Snapshot()
	ui.Step(d, func(_ context.Context, s *session.Session) (tea.Msg, error) {
		if unfinished != nil {
			return *unfinished, nil
		}
		w.trail = s.Trail()
		w.step, w.state = sc.Number, sc.State
		if s.Live() && s.Solver.Stats().Steps != sc.Number {
			// A job that was given up has taken steps that were never shown.
			w.step, w.state = s.Solver.Stats().Steps, engine.State{}
		}
		s.GoLive() // where a snapshot needs no answer from the old program
		return w, nil
	})
}

func (d *debugger) replay(w way) {
	old := d.Snapshot()
	d.unfinished = &w
	d.Send(ui.Open{Puzzle: old.Puzzle, Settings: old.Settings, Again: true, First: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		s.Breakpoints = old.Breakpoints
		arrival, err := w.follow(ctx, s)
		switch {
		case err == nil:
			return replayed{then: arrival}, nil
		case errors.Is(err, session.ErrAstray):
			return replayed{}, err
		case errors.Is(err, context.Canceled):
			return replayed{unfinished: &w}, session.Refusal(fmt.Sprintf("Stopped before step %s was reached again. X tries once more.", words.Grouped(w.step)))
		default:
			return replayed{unfinished: &w}, fmt.Errorf("step %s could not be reached again: %w", words.Grouped(w.step), err)
		}
	}})
}

// follow takes the way in a new session, and returns the message for the arrival.
func (w way) follow(ctx context.Context, s *session.Session) (tea.Msg, error) {
	err := s.Follow(ctx, w.trail)
	// A step that the old program forced may now be a choice. Its calls show why.
	if err == nil && !w.trail.Finished && s.Live() && !s.Solver.Done() && s.Here().Steps < w.trail.Search.Steps {
		err = s.Forward(ctx, session.OneRule)
	}
	if err != nil || !w.restart {
		return w.then, err
	}
	step, space, err := s.Look(ctx)
	if err != nil {
		return nil, err
	}
	isUnknown := reflect.DeepEqual(w.state, engine.State{})
	if step.Number == w.step && (isUnknown || fmt.Sprint(space.State()) == fmt.Sprint(w.state)) {
		return ui.Notice("Restarted, and replayed to the same place."), nil
	}
	return ui.Notice(fmt.Sprintf("Restarted. The answers have changed, so step %s is not what it was: this is the nearest.", words.Grouped(w.step))), nil
}
