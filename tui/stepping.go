package tui

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// moved forgets what belonged to the last place in view.
func (m *model) moved() {
	m.question, m.verdict = nil, false
	m.chart.choose(-1)
}

// look is [model.do] for a work that moves the view. A run goes on meanwhile.
func (m *model) look(w work, then ...func()) {
	m.player = nil
	m.moved()
	m.do(w, then...)
}

// lookAt is [model.look] for what cannot fail.
func (m *model) lookAt(f func(*session.Session), then ...func()) {
	m.look(func(_ context.Context, s *session.Session) error { f(s); return nil }, then...)
}

// step is [model.look] for a work that may move the search. It pauses a run.
func (m *model) step(w work, then ...func()) {
	m.halt()
	m.look(w, then...)
}

func (m *model) forward(grain session.Grain) {
	m.step(func(ctx context.Context, s *session.Session) error { return s.Forward(ctx, grain) })
}

func (m *model) backward(grain session.Grain) {
	m.step(func(ctx context.Context, s *session.Session) error { return s.Backward(ctx, grain) })
}

func (m *model) backtrack() {
	m.step(func(ctx context.Context, s *session.Session) error { return s.Backtrack(ctx) })
}

func (m *model) rewindHere() {
	if m.scene.Live {
		m.say("Select an earlier node or step first: T then takes the search back there.")
		return
	}
	m.step(func(ctx context.Context, s *session.Session) error { return s.RewindHere(ctx) },
		func() { m.say(fmt.Sprintf("The search is back at step %s.", panes.Grouped(m.scene.Stats.Steps))) })
}

func (m *model) restart() {
	m.step(func(ctx context.Context, s *session.Session) error {
		s.ShowStep(0)
		s.UnfoldAll()
		return s.RewindHere(ctx)
	}, func() { m.ran = meter{} })
}

func nameOf(target session.Target) string {
	switch {
	case target.DeadEnd:
		return "dead end"
	case target.Rule == engine.P1:
		return "solution"
	default:
		return target.Rule.String() + " step"
	}
}

// next goes to the next step of a kind: among those taken, or else by running.
func (m *model) next(target session.Target) {
	found := false
	m.step(func(ctx context.Context, s *session.Session) (err error) {
		if s.Cursor().Open {
			err = s.Resume(ctx)
			found = err == nil && target.Matches(new(s.Solver.Last()))
			return err
		}
		found, err = s.Jump(ctx, target, 1)
		return err
	}, func() {
		switch {
		case found:
		case m.scene.Done:
			m.say(fmt.Sprintf("There is no later %s: the search is finished.", nameOf(target)))
		default:
			m.startRun(&run{goal: session.Goal{Until: target.Matches}, seeking: nameOf(target)})
		}
	})
}

// previous looks back at the last step of a kind. The search stays where it is.
func (m *model) previous(target session.Target) {
	m.step(func(ctx context.Context, s *session.Session) error {
		found, err := s.Jump(ctx, target, -1)
		if err == nil && !found {
			return session.Refusal(fmt.Sprintf("There is no earlier %s.", nameOf(target)))
		}
		return err
	})
}

// jumpAgain goes to another firing of the rule last jumped to, or else of the
// step's own.
func (m *model) jumpAgain(direction int) {
	if m.rule == 0 {
		m.rule = m.scene.Step.Rule
	}
	switch target := (session.Target{Rule: m.rule}); {
	case m.rule == 0:
		m.openJump()
	case direction > 0:
		m.next(target)
	default:
		m.previous(target)
	}
}
