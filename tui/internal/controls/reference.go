package controls

import (
	"context"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// referenceSlice is how long the second search goes on between two reports.
const referenceSlice = 500 * time.Millisecond

// A reference is a second search of the puzzle, with fast on. It runs beside a slow
// run, so that the user gets the optimum while the paper's tree goes on growing.
type reference struct {
	task   ui.Task
	solver *solver.Solver // the task's while that is busy
	over   bool
}

func (c *Runner) advanceReference() {
	sc, r := c.Snapshot(), &c.reference
	if sc.Enumerates || sc.Settings.Fast || r.task.Busy() || r.over {
		return
	}
	s := r.solver
	r.task.Start(c, func(ctx context.Context) func() {
		// Stopping between steps loses no work, however long one takes.
		end := time.Now().Add(referenceSlice)
		stop := func(*engine.Step) bool { return time.Now().After(end) }
		var err error
		if s == nil {
			s, err = solver.Solve(ctx, sc.Puzzle, stop)
		} else {
			err = s.Run(ctx, stop)
		}
		if err != nil {
			return func() { r.over = true }
		}
		return ui.With(c.showReference, s)
	})
}

func (c *Runner) showReference(fast *solver.Solver) {
	c.reference.solver, c.reference.over = fast, fast.Done()
	found := session.Reference{Status: fast.Status()}
	if best, ok := fast.Best(); ok {
		found.Best = &best
	}
	ui.Do(c, ui.Change(func(s *session.Session) {
		if s.Solver.Puzzle == fast.Puzzle { // another may be about to open
			s.Reference = &found
		}
	}))
	if c.run != nil {
		c.advanceReference()
	}
}
