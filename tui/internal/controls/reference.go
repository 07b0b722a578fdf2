package controls

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// referenceSlice is how long the second search goes on between two reports.
const referenceSlice = 500 * time.Millisecond

// A reference is a second search of the puzzle, with fast on. It runs beside a slow
// run, so that the user gets the optimum while the paper's tree goes on growing.
type reference struct {
	busy, over bool
	solver     *solver.Solver // the background task's while busy
}

type referenceDone struct {
	reference *reference
	found     session.Reference
	over      bool
}

func (c *Runner) advanceReference() {
	sc := c.Snapshot()
	if sc.Enumerates || sc.Settings.Fast {
		return
	}
	if c.reference == nil {
		c.reference = &reference{}
	}
	r := c.reference
	if r.busy || r.over {
		return
	}
	r.busy = true
	c.Send(ui.Background(func(ctx context.Context) tea.Msg { return r.search(ctx, sc.Puzzle) }))
}

func (r *reference) search(ctx context.Context, p *puzzles.Puzzle) referenceDone {
	if r.solver == nil {
		s, err := solver.New(p, puzzles.Settings{Fast: true}, engine.Options{})
		if err != nil {
			return referenceDone{reference: r, over: true}
		}
		r.solver = s
	}
	// Stopping between steps loses no work, however long one takes.
	end := time.Now().Add(referenceSlice)
	err := r.solver.Run(ctx, func(*engine.Step) bool { return time.Now().After(end) })
	done := referenceDone{r, session.Reference{Status: r.solver.Status()}, err != nil || r.solver.Done()}
	if best, ok := r.solver.Best(); ok {
		done.found.Best = &best
	}
	return done
}

func (c *Runner) showReference(done referenceDone) {
	if done.reference != c.reference {
		return
	}
	c.reference.busy, c.reference.over = false, done.over
	puzzle := c.Snapshot().Puzzle
	ui.Do(c, ui.Change(func(s *session.Session) {
		if s.Solver.Puzzle == puzzle { // another may be about to open
			s.Reference = &done.found
		}
	}))
	if c.run != nil {
		c.advanceReference()
	}
}
