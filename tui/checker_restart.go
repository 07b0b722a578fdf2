package tui

import (
	"context"
	"errors"

	"github.com/pbsviz/pbsviz/tui/internal/session"
)

func restartAction() action { return bind("X", "X", "restart the program", (*model).restartChecker) }

// remedies are the keys of a page that reports an error.
func (m *model) remedies() []action {
	if m.scene == nil || !m.scene.hasProgram() {
		return nil
	}
	return []action{restartAction()}
}

// A comeback is the way to where the user was before a restart. It outlives a replay
// that fails, so that a typo in the program does not cost them their place.
type comeback struct {
	trail   session.Trail
	stuckAt int // the steps that the failed replay took
}

// restartChecker starts the program anew, and repeats the exploration with it.
func (m *model) restartChecker() {
	if !m.scene.hasProgram() {
		m.say("There is no checker program to restart: --checker 'exec:COMMAND' names one.")
		return
	}
	m.replayAnew(func() { m.say("Restarted, and replayed to the same place.") })
}

// replayAnew repeats the exploration in a new session, and calls done if it gets to
// the same place.
func (m *model) replayAnew(done func()) {
	old, kept := m.scene, m.exploration
	var trail session.Trail
	var failure error
	remember := func(_ context.Context, s *session.Session) error {
		if c := kept.comeback; c != nil && c.stuckAt == s.Solver.Stats().Steps {
			trail = c.trail
		} else {
			trail = s.Trail()
		}
		return nil
	}
	replay := func(ctx context.Context, s *session.Session) error {
		s.Breakpoints = old.Breakpoints
		failure = replayTo(ctx, s, trail)
		return failure
	}
	m.step(remember, func() {
		m.open(old.Puzzle, old.Settings, replay, func() {
			m.chart.gantt, m.savedAs, m.rule = kept.chart.gantt, kept.savedAs, kept.rule
			if failure == nil {
				done()
			} else if !errors.Is(failure, session.ErrAstray) {
				m.comeback = &comeback{trail, m.scene.Stats.Steps}
			}
		})
	})
}

func replayTo(ctx context.Context, s *session.Session, trail session.Trail) error {
	err := s.Follow(ctx, trail)
	// A step that the old program forced may now be a choice. Its calls show why.
	if err == nil && !trail.Finished && s.Live() && !s.Solver.Done() && s.Here().Steps < trail.Search.Steps {
		err = s.Forward(ctx, session.OneRule)
	}
	return err
}
