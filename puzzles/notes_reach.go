package puzzles

import (
	"context"
	"slices"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// trialTime is how long reading may try out the search that a puzzle's notes describe.
const trialTime = 200 * time.Millisecond

// An awaitedNote has not appeared yet.
type awaitedNote struct {
	trigger
	when string
	line int
}

// neverReached runs the puzzle's own search, and returns the notes that do not appear.
// It returns none if it cannot tell: the search is long, or has a checker of its own.
func (p *Puzzle) neverReached(ctx context.Context, notes []awaitedNote) []awaitedNote {
	notes = slices.DeleteFunc(notes, func(n awaitedNote) bool { return n.end || n.trigger == trigger{} })
	var s Settings
	if len(notes) == 0 || s.Apply(p.Settings) != nil || s.Resolved(p).Checker != "default" {
		return nil
	}
	spaceOptions, options := s.Options()
	space, err := p.problem().NewSpace(problem.Options{Options: spaceOptions, All: s.All})
	if err != nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, trialTime)
	defer cancel()
	subjects := p.problem().Subjects()
	var search *engine.Search
	options.Observe = func(step *engine.Step) {
		now := &Moment{Step: *step, Stats: search.Stats()}
		notes = slices.DeleteFunc(notes, func(n awaitedNote) bool { return n.fires(subjects, now) })
	}
	search = engine.New(space, options)
	if search.Run(ctx, func(*engine.Step) bool { return len(notes) == 0 }) != nil {
		return nil
	}
	return notes
}
