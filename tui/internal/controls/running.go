package controls

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

const (
	// sliceTime is how long a run searches between two frames.
	sliceTime = 100 * time.Millisecond
	// longRun is when a run gets a faster search beside it.
	longRun = time.Second
)

// A Runner lets the search go on by itself, as a chain of short jobs.
type Runner struct {
	ui.Base
	run       *run // nil unless one is under way
	reference reference
}

type run struct {
	ui.Run
	goal  session.Goal
	shown bool // it has outlasted its first slice
}

type (
	sliceDone struct {
		run     *run
		outcome session.Outcome
		took    time.Duration
		nodes   int
		err     error
	}
	runIsLong struct{ run *run }
)

// NewRunner returns the component.
func NewRunner(h ui.Host) *Runner { return &Runner{Base: ui.Base{Host: h}} }

// Actions returns the keys that start and pause a run.
func (c *Runner) Actions() []ui.Action {
	sc, running := c.Snapshot(), c.run != nil
	toggle := ui.Bind("r", "run to the end, or pause", c.toggle).Interrupting(running)
	fast := ui.Bind("!", "run from the start with fast on", c.runFast)
	if proved := provedOutside(sc); proved != nil {
		fast = ui.Bind("!", "see the proof: let the tree prove what a side search has", ui.With(c.seeProof, proved)).Hint(ui.Urgent, "see the proof")
	}
	return ui.Group("Run",
		toggle.HintIf(!sc.Done, ui.Everyday, "run").HintIf(running, ui.Urgent, "pause"),
		ui.Bind("esc", "pause the run", c.toggle).If(running),
		ui.Bind("R", "run the selected subtree", c.runSubtree).HintIf(sc.Node.Open, ui.Contextual, "run subtree"),
		fast,
	)
}

// Report shows a run that has lasted long enough to be seen.
func (c *Runner) Report(status *ui.Status) {
	if c.run != nil && (c.run.shown || status.Slow) {
		status.Run = new(c.run.Run)
		status.Badge(canvas.Accent, "running")
		if c.Snapshot().Full {
			status.Remarks = append(status.Remarks, canvas.Line{canvas.Muted.Of("The tree is full: from here on, a finished subtree is kept as its totals only.")})
		}
	}
}

// Update takes a run from slice to slice.
func (c *Runner) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.StartRun:
		c.start(msg)
	case ui.Pause:
		c.run = nil
	case ui.Opened:
		c.reference.task.Stop()
		c.reference = reference{}
	case sliceDone:
		c.goOn(msg)
	case proofWanted:
		c.startProof(msg)
	case proofIsLong:
		c.giveUpProof(msg)
	case runIsLong:
		if msg.run == c.run {
			c.advanceReference()
		}
	}
}

func (c *Runner) toggle() {
	switch r := c.run; {
	case r != nil:
		c.Send(ui.Pause{})
		keys := "r goes on."
		if provedOutside(c.Snapshot()) != nil { // the remark hides the footer
			keys = "r goes on; ! shows the proof."
		}
		c.Say(fmt.Sprintf("Paused after %s, at %s nodes a second. %s", words.Elapsed(r.Elapsed), words.Grouped(r.Rate()), keys))
	case c.Snapshot().Done:
		ui.Conclude(c)
	default:
		c.start(ui.StartRun{})
	}
}

// runFast runs from the start with what `pbsviz solve` adds to the paper.
func (c *Runner) runFast() {
	switch sc := c.Snapshot(); {
	case sc.Enumerates:
		c.Say("fast speeds up the search for an optimum, and this one lists all solutions.")
	case sc.Settings.Fast:
		c.Say("fast is on already. r runs, and s turns it off.")
	default:
		settings := sc.Settings
		settings.Fast = true
		ui.Restart(c, settings, ui.StartRun{})
	}
}

func (c *Runner) runSubtree() {
	if c.Snapshot().Node.Closed {
		c.Say("Nothing is left to search below this node. Select an open or unfinished one.")
		return
	}
	ui.Step(c, func(_ context.Context, s *session.Session) (tea.Msg, error) {
		return ui.StartRun{Goal: session.Goal{Subtree: s.Solver.Tree().Path(s.Cursor().ID)}}, nil
	})
}

func (c *Runner) start(want ui.StartRun) {
	ui.Step(c, ui.Change((*session.Session).GoLive))
	c.run = &run{Run: ui.Run{Seeking: want.Seeking}, goal: want.Goal}
	c.Send(c.slice(c.run))
	c.Send(ui.After{Delay: longRun, Msg: runIsLong{c.run}})
}

// slice returns the job that takes a run a frame further. Input waits for the first,
// in which most runs end.
func (c *Runner) slice(r *run) session.Job {
	yield, limit := new(atomic.Bool), c.Snapshot().Settings.TimeLimit
	left := limit - r.Elapsed
	return session.Job{Yield: yield, Unattended: r.shown, Work: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		defer time.AfterFunc(sliceTime, func() { yield.Store(true) }).Stop()
		if limit > 0 {
			var stop context.CancelFunc
			ctx, stop = context.WithTimeout(ctx, left)
			defer stop()
		}
		began, before := time.Now(), s.Solver.Stats().Nodes
		outcome, err := s.Advance(ctx, r.goal, yield)
		if outcome.Reached || outcome.Breakpoint != "" {
			s.GoLive()
		}
		return sliceDone{r, outcome, time.Since(began), s.Solver.Stats().Nodes - before, err}, nil
	}}
}

func (c *Runner) goOn(slice sliceDone) {
	r := slice.run
	r.Elapsed += slice.took
	r.Nodes += slice.nodes
	goesOn := slice.err == nil && !slice.outcome.Over()
	if goesOn && r == c.run {
		r.shown = true
		c.Send(c.slice(r))
		return
	}
	if r == c.run {
		c.run = nil
	}
	switch {
	case goesOn, errors.Is(slice.err, context.Canceled), slice.outcome.Reached:
	case errors.Is(slice.err, context.DeadlineExceeded):
		c.Say(fmt.Sprintf("The time limit of %s has struck. r goes on.", c.Snapshot().Settings.TimeLimit))
	case slice.err != nil:
		c.Send(ui.Failure{Err: slice.err})
	case slice.outcome.Breakpoint != "":
		c.Say(fmt.Sprintf("Breakpoint on %s. r goes on; B lists the breakpoints.", slice.outcome.Breakpoint))
	case r.Seeking != "":
		c.Say(fmt.Sprintf("There is no further %s: the search is finished.", r.Seeking))
		ui.Conclude(c)
	case c.Snapshot().Done:
		ui.Conclude(c)
	default:
		c.Say(fmt.Sprintf("The subtree is finished, after %s.", words.Count(r.Nodes, "more node")))
	}
}
