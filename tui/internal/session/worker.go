package session

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// slowAfter is when a job counts as slow.
	slowAfter = 250 * time.Millisecond
	// pauseGrace is how long an interruption waits for the step under way.
	pauseGrace = 20 * time.Millisecond
)

// A Work is done on the session, off the goroutine that draws, so it must touch no
// component. It answers with a message, which may be nil. Before the first puzzle is
// open, the session is nil.
type Work func(context.Context, *Session) (tea.Msg, error)

// A Job is a work with the way to do it. The zero job only makes a new snapshot.
type Job struct {
	Work Work
	// Create, if not nil, makes a session to take the place of the present one. With
	// Keep, that one becomes the spare.
	Create func(context.Context) (*Session, error)
	Keep   bool
	// Swap exchanges the session and the spare.
	Swap bool
	// Yield is set for a slice of a run. It becomes true when another job waits.
	Yield *atomic.Bool
	// Unattended says that input need not wait for the job.
	Unattended bool
}

// A Result is what a job has left.
type Result struct {
	Snapshot *Snapshot // nil if there is no session
	Msg      tea.Msg
	Err      error
	Crash    error // a panic
}

// Progress is the message that a job has ended, or has been slow for a while.
type Progress struct{}

// A Worker owns a session and does jobs on it, in order and one at a time. Its own
// methods belong to the goroutine that draws.
type Worker struct {
	ctx      context.Context
	sessions sessions
	queue    []Job
	task     *task
	watched  bool // a command is waiting for the task
}

// sessions are the one in use, and the one that starting again has replaced.
type sessions struct{ present, spare *Session }

// A task is a job under way. Its results may be read once done is closed.
type task struct {
	Job
	stopWork, stopAll context.CancelFunc
	done              chan struct{}
	began             time.Time

	sessions
	result Result
}

// NewWorker returns a worker without a session. Its jobs end when ctx does.
func NewWorker(ctx context.Context) *Worker { return &Worker{ctx: ctx} }

// Queue adds a job. It goes before any slice of a run.
func (w *Worker) Queue(j Job) {
	at := slices.IndexFunc(w.queue, func(j Job) bool { return j.Unattended })
	if at < 0 {
		at = len(w.queue)
	}
	w.queue = slices.Insert(w.queue, at, j)
	if w.task != nil && w.task.Yield != nil {
		w.task.Yield.Store(true)
	}
}

// Idle reports whether there is nothing to do.
func (w *Worker) Idle() bool { return w.task == nil && len(w.queue) == 0 }

// Busy reports whether input has to wait.
func (w *Worker) Busy() bool {
	return w.task != nil && !w.task.Unattended || slices.ContainsFunc(w.queue, func(j Job) bool { return !j.Unattended })
}

// Slow reports whether the job under way has taken noticeably long.
func (w *Worker) Slow() bool { return w.task != nil && time.Since(w.task.began) >= slowAfter }

// Start starts the next job, if there is one and none is under way.
func (w *Worker) Start(want Request) bool {
	if w.task != nil || len(w.queue) == 0 {
		return false
	}
	all, stopAll := context.WithCancel(w.ctx)
	ctx, stopWork := context.WithCancel(all)
	w.task = &task{Job: w.queue[0], stopWork: stopWork, stopAll: stopAll, done: make(chan struct{}), began: time.Now(), sessions: w.sessions}
	w.queue = w.queue[1:]
	go w.task.run(ctx, all, want)
	return true
}

// run does the work until ctx ends, and makes the snapshot until all does.
func (t *task) run(ctx, all context.Context, want Request) {
	defer close(t.done)
	defer func() {
		// A panic here would end the process with the terminal still raw.
		if cause := recover(); cause != nil {
			t.result.Crash = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	t.result.Err = t.replaceSession(ctx)
	if t.result.Err != nil {
		return
	}
	if t.Work != nil {
		t.result.Msg, t.result.Err = t.Work(ctx, t.present)
	}
	if t.present != nil {
		snapshot, err := t.present.Snapshot(all, want)
		t.result.Snapshot = snapshot
		t.result.Err = cmp.Or(t.result.Err, err)
	}
}

func (t *task) replaceSession(ctx context.Context) error {
	if t.Swap && t.spare != nil {
		t.sessions = sessions{t.spare, t.present}
	}
	if t.Create == nil {
		return nil
	}
	next, err := t.Create(ctx)
	if err != nil {
		return err
	}
	old := t.sessions
	t.sessions = sessions{present: next}
	// A search that has not begun is not worth the spare's place.
	switch {
	case t.Keep && old.present.Solver.Stats().Steps > 0:
		t.spare, old.present = old.present, nil
	case t.Keep:
		t.spare, old.spare = old.spare, nil
	}
	old.close()
	return nil
}

func (s sessions) close() {
	for _, session := range []*Session{s.present, s.spare} {
		if session != nil {
			_ = session.Close() // what its checker did was shown as it happened
		}
	}
}

// Collect returns the result of the job under way, if that ends within a time.
func (w *Worker) Collect(limit time.Duration) (Result, bool) {
	t := w.task
	if t == nil || !t.endsWithin(limit) {
		return Result{}, false
	}
	t.stopAll()
	w.sessions = t.sessions
	w.task = nil
	w.watched = false
	return t.result, true
}

func (t *task) endsWithin(limit time.Duration) bool {
	if limit > 0 {
		select {
		case <-t.done:
		case <-time.After(limit):
		}
	}
	select {
	case <-t.done:
		return true
	default:
		return false
	}
}

// Watch returns the command that waits for the job under way and reports [Progress],
// or nil if none is needed. Call [Worker.Watched] when that message comes.
func (w *Worker) Watch() tea.Cmd {
	t := w.task
	if t == nil || w.watched {
		return nil
	}
	w.watched = true
	return func() tea.Msg {
		t.endsWithin(slowAfter)
		return Progress{}
	}
}

// Watched notes that the command of [Worker.Watch] has returned.
func (w *Worker) Watched() { w.watched = false }

// Pause ends the slices of a run.
func (w *Worker) Pause() {
	w.queue = slices.DeleteFunc(w.queue, func(j Job) bool { return j.Yield != nil })
	if t := w.task; t != nil && t.Yield != nil {
		t.Yield.Store(true)
		t.Unattended = false // keys that follow must see where the run has stopped
		time.AfterFunc(pauseGrace, t.stopWork)
	}
}

// Abort gives up the job under way and all that wait.
func (w *Worker) Abort() {
	w.queue = nil
	if w.task != nil {
		w.task.stopAll()
	}
}

// Close ends the worker, and the checker program if there is one.
func (w *Worker) Close() {
	w.Abort()
	w.Collect(time.Second)
	w.sessions.close()
}
