package tui

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

const (
	// sliceTime is how long a run searches between two frames.
	sliceTime = 100 * time.Millisecond
	// pauseGrace is how long a pause waits for the step under way before it cuts it short.
	pauseGrace = 20 * time.Millisecond
	// longRun is when a run starts to suggest faster settings.
	longRun = time.Second
)

// A run is the search going on by itself.
type run struct {
	goal    session.Goal
	seeking string // what goal.Until looks for
	shown   bool   // it has lasted long enough to be seen
	meter
}

// A meter measures a run.
type meter struct {
	elapsed time.Duration
	nodes   int
}

func (r meter) rate() int { return int(float64(r.nodes) / max(r.elapsed.Seconds(), 1e-6)) }

func (m *model) toggleRun() {
	switch {
	case m.run != nil:
		m.halt()
	case m.scene.Done:
		m.conclude()
	default:
		m.startRun(&run{})
	}
}

// canGoFast reports whether the setting fast is off and would help.
func (sc *scene) canGoFast() bool { return !sc.Enumerates && !sc.Settings.Fast }

// suggestsFast reports whether a run has been long enough to point to [model.runFast].
func (m *model) suggestsFast(r meter) bool { return r.elapsed > longRun && m.scene.canGoFast() }

// runFast runs from the start with what `pbsviz solve` adds to the paper.
func (m *model) runFast() {
	switch sc := m.scene; {
	case sc.Enumerates:
		m.say("fast speeds up the search for an optimum, and this one lists all solutions.")
	case !sc.canGoFast():
		m.say("fast is on already. r runs, and s turns it off.")
	default:
		settings := sc.Settings
		settings.Fast = true
		m.reopen(settings, func() {
			m.say("") // of the run that gave way
			m.startRun(&run{})
		})
	}
}

func (m *model) runSubtree() {
	if m.scene.Node.Closed {
		m.say("Nothing is left to search below this node. Select an open or unfinished one.")
		return
	}
	r := &run{}
	m.step(func(_ context.Context, s *session.Session) error {
		r.goal.Subtree = s.Solver.Tree().Path(s.Cursor().ID)
		return nil
	}, func() { m.startRun(r) })
}

func (m *model) startRun(r *run) {
	m.halt()
	m.lookAt(func(s *session.Session) {
		if s.GoLive(); r.goal.Until == nil {
			s.FoldFailed(true)
		}
	})
	m.run = r
}

// halt pauses a run, and playing.
func (m *model) halt() {
	m.run, m.player = nil, nil
	if t := m.task; t != nil && t.yield != nil {
		t.yield.Store(true)
		time.AfterFunc(pauseGrace, t.stopWork)
		// Keys that follow must see where the run has stopped.
		m.queue(job{})
	}
}

// slice returns the job that takes the run a frame further.
func (m *model) slice() job {
	r, yield, limit := m.run, new(atomic.Bool), m.scene.Settings.TimeLimit
	left := limit - r.elapsed
	var outcome session.Outcome
	var took meter
	return job{
		yield: yield,
		work: func(ctx context.Context, s *session.Session) (err error) {
			defer time.AfterFunc(sliceTime, func() { yield.Store(true) }).Stop()
			if limit > 0 {
				var stop context.CancelFunc
				ctx, stop = context.WithTimeout(ctx, left)
				defer stop()
			}
			began, before := time.Now(), s.Solver.Stats().Nodes
			outcome, err = s.Advance(ctx, r.goal, yield)
			took = meter{time.Since(began), s.Solver.Stats().Nodes - before}
			return err
		},
		then: func(err error) {
			r.elapsed, r.nodes = r.elapsed+took.elapsed, r.nodes+took.nodes
			if m.ran = r.meter; err == nil && !outcome.Over() && m.run == r {
				r.shown = true
				return
			}
			if m.run == r {
				m.run = nil
			}
			m.endRun(r, outcome, err)
		},
	}
}

// endRun says why a run has ended.
func (m *model) endRun(r *run, outcome session.Outcome, err error) {
	paused := err == nil && !outcome.Over() || errors.Is(err, context.Canceled)
	switch {
	case paused && m.run != nil: // for the sake of another
	case paused && m.suggestsFast(r.meter):
		m.say(fmt.Sprintf("Paused after %s. r goes on; ! starts again with fast on.", seconds(r.elapsed)))
	case paused:
		m.say(fmt.Sprintf("Paused after %s, at %s nodes a second. r goes on.", seconds(r.elapsed), panes.Grouped(r.rate())))
	case errors.Is(err, context.DeadlineExceeded):
		m.say(fmt.Sprintf("The time limit of %s has struck. r goes on.", m.scene.Settings.TimeLimit))
	case err != nil:
		m.report(err)
	case outcome.Breakpoint != "":
		m.change((*session.Session).GoLive)
		m.say(fmt.Sprintf("Breakpoint on %s. r goes on; B lists the breakpoints.", outcome.Breakpoint))
	case outcome.Reached:
		m.change((*session.Session).GoLive)
	case r.seeking != "":
		m.say(fmt.Sprintf("There is no further %s: the search is finished.", r.seeking))
		m.conclude()
	case m.scene.Done:
		m.conclude()
	default:
		m.say(fmt.Sprintf("The subtree is finished, after %s.", panes.Count(r.nodes, "more node")))
	}
}

// conclude shows the result of a finished search, at its best solution.
func (m *model) conclude() {
	m.lookAt(func(s *session.Session) {
		if s.Solver.Enumerates() || !s.ShowBest() {
			s.GoLive()
		}
	}, func() { m.verdict = true })
}

func seconds(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%d ms", max(d.Milliseconds(), 1))
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}
