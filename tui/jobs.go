package tui

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/session"
)

const (
	// patience is how long Update waits for jobs. Most end at once, and a key then
	// costs one frame instead of two.
	patience = 25 * time.Millisecond
	// slowAfter is when a job is shown as under way.
	slowAfter = 250 * time.Millisecond
	// behindAfter is the same for a row of quick jobs, as from a held key.
	behindAfter = 2 * time.Second
)

// A work is done on the session, off the goroutine that draws. It must not touch
// the model.
type work func(context.Context, *session.Session) error

// A job is a work together with what follows it.
type job struct {
	// create, if not nil, makes a session to take the place of the present one.
	create func() (*session.Session, error)
	work   work
	// then gets the job's error once the new scene is in place. Nil reports it.
	then func(error)
	// yield is set for a slice of a run, and asks it to end after the present step.
	yield *atomic.Bool
}

// A task is a job under way. Its results may be read once done is closed.
type task struct {
	job
	stopWork, stopAll context.CancelFunc
	done              chan struct{}
	began             time.Time
	slow              bool

	session *session.Session
	scene   *scene
	err     error
	crash   error
}

// A worker runs jobs in order. While one runs, the session is its alone.
type worker struct {
	session  *session.Session
	jobs     []job
	task     *task
	patience time.Duration
	// backlog holds input until the jobs before it are done, so that keys typed
	// ahead mean what they would have meant.
	backlog  []tea.Msg
	caughtUp time.Time // when the backlog was last empty
}

// do queues a work. If it succeeds, then is called with the new scene in place.
func (m *model) do(w work, then ...func()) {
	m.queue(job{work: w, then: func(err error) {
		if m.report(err); err == nil {
			for _, f := range then {
				f()
			}
		}
	}})
}

// change is [model.do] for what cannot fail.
func (m *model) change(f func(*session.Session), then ...func()) {
	m.do(func(_ context.Context, s *session.Session) error { f(s); return nil }, then...)
}

func (m *model) queue(j job) {
	m.jobs = append(m.jobs, j)
	if m.task != nil && m.task.yield != nil {
		m.task.yield.Store(true)
	}
}

// busy reports whether input has to wait. A run holds it up for its first slice,
// in which most runs end.
func (m *model) busy() bool {
	return len(m.jobs) > 0 || m.task != nil && m.task.yield == nil || m.run != nil && !m.showsRun()
}

// slow reports whether input has been waiting for long.
func (m *model) slow() bool {
	return m.task != nil && m.busy() && (m.task.slow || len(m.backlog) > 0 && time.Since(m.caughtUp) > behindAfter)
}

// pump handles input and starts jobs until it would have to wait.
func (m *model) pump() {
	deadline := time.Now().Add(m.patience)
	for m.fatal == nil {
		switch {
		case m.nextInput():
		case m.task != nil:
			return
		case len(m.jobs) > 0:
			m.start(m.jobs[0])
			m.jobs = m.jobs[1:]
			m.await(time.Until(deadline))
		case m.run != nil:
			if m.start(m.slice()); m.run.shown {
				deadline = time.Now()
			}
			m.await(time.Until(deadline))
		case m.scene != nil && m.scene.request != m.request():
			m.queue(job{})
		default:
			return
		}
	}
}

func (m *model) start(j job) {
	all, stopAll := context.WithCancel(m.ctx)
	ctx, stopWork := context.WithCancel(all)
	t := &task{job: j, stopWork: stopWork, stopAll: stopAll, done: make(chan struct{}), began: time.Now(), session: m.session}
	m.task = t
	want := m.request()
	go func() {
		defer close(t.done)
		defer func() {
			// A panic here would end the process with the terminal still raw.
			if cause := recover(); cause != nil {
				t.crash = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
			}
		}()
		if t.create != nil {
			next, err := t.create()
			if t.err = err; err != nil {
				return
			}
			if t.session != nil {
				_ = t.session.Close() // what its checker did no longer matters
			}
			t.session, want.question = next, nil
		}
		if t.session == nil {
			return
		}
		if t.work != nil {
			t.err = t.work(ctx, t.session)
		}
		var err error
		t.scene, err = newScene(all, t.session, want)
		t.err = cmp.Or(t.err, err)
	}()
}

// await finishes the task if it ends in time, and otherwise when it does.
func (m *model) await(limit time.Duration) {
	t := m.task
	if limit > 0 {
		select {
		case <-t.done:
			m.finish(t)
			return
		case <-time.After(limit):
		}
	}
	m.command(func() tea.Msg {
		select {
		case <-t.done:
			return event(func() { m.finish(t) })
		case <-time.After(slowAfter):
			return event(func() {
				if t.slow = true; m.task == t {
					m.await(0)
				}
			})
		}
	})
}

func (m *model) finish(t *task) {
	if m.task != t {
		return
	}
	t.stopAll()
	if t.session != m.session {
		m.session, m.exploration = t.session, exploration{}
	}
	if m.task = nil; t.crash != nil {
		m.fatal = t.crash
		m.command(tea.Quit)
		return
	}
	if t.scene != nil {
		m.scene = t.scene
	}
	if t.then != nil {
		t.then(t.err)
	} else {
		m.report(t.err)
	}
}

// abort gives up the job under way and all that waits for it.
func (m *model) abort() {
	m.halt()
	m.jobs, m.backlog = nil, nil
	if m.task != nil {
		m.task.stopAll()
	}
}

// close ends the worker and the checker program, if there is one.
func (m *model) close() {
	if t := m.task; t != nil {
		t.stopAll()
		select {
		case <-t.done:
			m.session = t.session
		case <-time.After(time.Second):
		}
	}
	if m.session != nil {
		_ = m.session.Close() // its faults were shown as they happened
	}
}
