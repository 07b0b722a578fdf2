package ui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// Next goes to the next step of a kind: among those taken, or else by running.
func Next(h Host, target session.Target) {
	Step(h, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		found, err := reachNext(ctx, s, target)
		switch {
		case found || err != nil:
			return nil, err
		case s.Solver.Done():
			return nil, session.Refusal(fmt.Sprintf("There is no later %s: the search is finished.", nameOf(target)))
		default:
			return StartRun{Goal: session.Goal{Until: target.Matches}, Seeking: nameOf(target)}, nil
		}
	})
}

func reachNext(ctx context.Context, s *session.Session, target session.Target) (found bool, err error) {
	if !s.Cursor().Open {
		return s.Jump(ctx, target, 1)
	}
	err = s.Resume(ctx)
	return err == nil && target.Matches(new(s.Solver.Last())), err
}

// Previous looks back at the last step of a kind. The search stays where it is.
func Previous(h Host, target session.Target) {
	Step(h, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		found, err := s.Jump(ctx, target, -1)
		if err == nil && !found {
			err = session.Refusal(fmt.Sprintf("There is no earlier %s.", nameOf(target)))
		}
		return nil, err
	})
}

func nameOf(target session.Target) string {
	switch target.Leaf {
	case engine.Fail:
		return "dead end"
	case engine.Solve:
		return "solution"
	default:
		return target.Rule.String() + " step"
	}
}
