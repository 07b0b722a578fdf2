package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A Task is slow work that a component has under way beside the screen. The work returns
// a function that takes its answer in. That runs on the screen's goroutine, and never for
// a stale answer: one whose task was stopped or started again, or whose owner is gone.
// The zero value is ready to use.
type Task struct{ cancel context.CancelFunc }

// An Owner is a component together with its host.
type Owner interface {
	Host
	Component
}

// Finished is the message that a task has its answer.
type Finished struct {
	Owner  Component
	Finish func()
}

// Start runs work in the background, in place of what the task was doing.
func (t *Task) Start(owner Owner, work func(context.Context) (finish func())) {
	wanted := t.renew()
	owner.Send(Background(func(ctx context.Context) tea.Msg {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		context.AfterFunc(wanted, cancel)
		return t.finished(wanted, owner, work(ctx))
	}))
}

// Do is [Task.Start] for work that needs the session, and so is a job of the worker.
func (t *Task) Do(owner Owner, work func(context.Context, *session.Session) (finish func(), err error)) {
	wanted := t.renew()
	Do(owner, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		finish, err := work(ctx, s)
		return t.finished(wanted, owner, finish), err
	})
}

// Busy reports whether an answer is awaited.
func (t *Task) Busy() bool { return t.cancel != nil }

// Stop gives the work up.
func (t *Task) Stop() {
	if t.Busy() {
		t.cancel()
		t.cancel = nil
	}
}

func (t *Task) renew() context.Context {
	t.Stop()
	wanted, cancel := context.WithCancel(context.Background())
	t.cancel = cancel
	return wanted
}

func (t *Task) finished(wanted context.Context, owner Component, finish func()) Finished {
	return Finished{owner, func() {
		if wanted.Err() != nil {
			return
		}
		t.Stop()
		if finish != nil {
			finish()
		}
	}}
}
