// Package session is an exploration without a screen: a search, the place in it
// that the user looks at, and their folds, bookmarks and breakpoints.
//
// The view is either live, at the search's last step, or somewhere else in the
// tree. Other places are recomputed in a second space, so looking around never
// disturbs the search. [Session.Snapshot] copies out all that a frame needs, at a
// cost that depends on the screen and not on the tree.
//
// A session is not safe for concurrent use, so a [Worker] owns it. A snapshot is.
package session

import (
	"cmp"
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// Keep is the number of nodes stored, at 46 bytes each and as much again for the garbage
// collector. Past it, finished subtrees become summaries.
const Keep = 1_200_000

// A Session explores one puzzle under one set of settings.
type Session struct {
	// Solver is there to be asked. Move it through the session's methods only.
	Solver      *solver.Solver
	Breakpoints Breakpoints
	Bookmarks   []Bookmark
	// Auditing makes stepping and running end with [ErrDisagree] at a fault.
	Auditing bool
	// Terms are set once, before the first step.
	Terms Terms
	// Plan goes into the file with the exploration.
	Plan Plan
	Display

	options engine.Options // as given
	name    func(engine.Span) string
	replay  *engine.Replay // made when first needed
	view    *view          // nil while live
	folds   folds
	record  record
	// byRule says that the user came here one rule at a time, so that even a routine
	// drop is explained by itself.
	byRule bool
	chosen []int // the steps that the user chose, also where the search would have done the same

	findings findings
	totals   map[engine.NodeID]engine.Summary // of closed subtrees that were on screen
}

// A Refusal says why an action makes no sense here. It is no fault.
type Refusal string

func (r Refusal) Error() string { return string(r) }

// New starts a session. The options are those of [solver.New], but for Observe, which
// is the session's own. Keep is [Keep] unless it is set.
func New(p *puzzles.Puzzle, settings puzzles.Settings, opts engine.Options) (*Session, error) {
	s := &Session{folds: folds{byHand: map[engine.NodeID]bool{}, failedOver: LargeTree}, totals: map[engine.NodeID]engine.Summary{}}
	opts.Keep = cmp.Or(opts.Keep, Keep)
	s.options = opts
	opts.Observe = s.observe
	var err error
	s.Solver, err = solver.New(p, settings, opts)
	if err != nil {
		return nil, err
	}
	s.name = s.Solver.Name
	return s, nil
}

// Close stops the checker program, if there is one.
func (s *Session) Close() error { return s.Solver.Close() }

func (s *Session) tree() *engine.Tree { return s.Solver.Tree() }

// summary is [engine.Tree.Summary], remembered for the subtrees that frame after
// frame asks about.
func (s *Session) summary(node engine.Node) engine.Summary {
	sum, ok := s.totals[node.ID]
	if ok {
		return sum
	}
	// A full tree reuses handles.
	sum = s.tree().Summary(node.ID)
	if node.Closed && node.Children > 0 && int(node.ID) < s.options.Keep {
		const most = 1 << 14
		if len(s.totals) == most {
			clear(s.totals)
		}
		s.totals[node.ID] = sum
	}
	return sum
}

// Look returns the step in view and a space in the state after it, to be looked
// at but not changed.
func (s *Session) Look(ctx context.Context) (engine.Step, solver.Space, error) {
	id, steps := s.place()
	if s.view == nil {
		return s.Solver.Last(), s.Solver.Space().(solver.Space), nil
	}
	// An open node is shown under the present bound, which a run may have lowered.
	if s.view.step == nil || s.view.step.Number == 0 {
		step, err := s.seek(ctx, id, steps)
		if err != nil {
			return engine.Step{}, nil, err
		}
		s.view.step = &step
	}
	return *s.view.step, s.replay.Space().(solver.Space), nil
}

// seek recomputes a step.
func (s *Session) seek(ctx context.Context, id engine.NodeID, steps int) (engine.Step, error) {
	if s.replay == nil {
		space, err := solver.NewSpace(s.Solver.Puzzle, s.Solver.Settings)
		if err != nil {
			return engine.Step{}, err
		}
		s.replay = s.Solver.Replay(space)
	}
	if s.view != nil {
		s.view.step = nil
	}
	step, err := s.replay.Seek(ctx, id, steps)
	if err == nil && step.Number > 0 {
		s.record.log(&step)
	}
	return step, err
}
