package session

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

// A drop is routine if all it says is that an activity starts only once. A person
// counts it as part of the step before it, which here is called its lead.

func (s *Session) routine(dropped []engine.Span, made []engine.Decision) bool {
	variable := s.Terms.Variable
	if variable == nil || len(dropped) == 0 {
		return false
	}
	for _, span := range dropped {
		if !slices.ContainsFunc(made, func(d engine.Decision) bool { return variable(d.Family) == variable(span.Family) }) {
			return false
		}
	}
	return true
}

// routineNext reports whether a routine drop follows the step in view.
func (s *Session) routineNext(ctx context.Context) bool {
	if s.Terms.Variable == nil || s.Cursor().Open {
		return false
	}
	step, space, err := s.Look(ctx)
	if err != nil || step.Effect == engine.Fail || len(space.Refuted(engine.Q, nil)) > 0 {
		return false
	}
	return s.routine(space.Refuted(engine.U, nil), space.State().A)
}

// passRoutine goes on past the routine drops that follow the step in view.
func (s *Session) passRoutine(ctx context.Context) error {
	for first := true; s.routineNext(ctx); first = false {
		if s.Live() {
			s.keepNotes()
		}
		if s.Live() && first {
			s.record.lead = s.Solver.Last()
		}
		if err := s.forward(ctx, OneRule); err != nil {
			return err
		}
	}
	return nil
}

// notes returns what a lesson says at the search's last step.
func (s *Session) notes() []string {
	search := s.Solver
	return search.Puzzle.NotesAt(puzzles.Moment{
		Step: search.Last(), Stats: search.Stats(), Done: search.Done(), Settings: search.Settings, Steered: len(search.Moves()) > 0,
	})
}

func (s *Session) keepNotes() {
	if s.record.notes == nil {
		s.record.notes = map[int][]string{}
	}
	s.record.notes[s.Solver.Stats().Steps] = s.notes()
}

// joinRoutine makes a snapshot that is at a routine drop tell of its lead instead.
func (s *Session) joinRoutine(ctx context.Context, snap *Snapshot) error {
	id, steps := s.place()
	for !s.byRule && snap.Step.Effect == engine.Drop && snap.Step.Rule != engine.P2 && steps > 1 && s.routine(snap.Step.Decisions, snap.State.A) {
		steps--
		lead := s.record.lead
		if lead.Number != snap.Step.Number-1 {
			var err error
			lead, err = s.seek(ctx, id, steps)
			if err != nil {
				return err
			}
		}
		snap.Step = lead
		snap.Notes = slices.Concat(s.record.notes[lead.Number], snap.Notes)
	}
	return nil
}
