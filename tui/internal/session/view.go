package session

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
)

// A view is a place other than the search's last step. It holds a path, because a
// run past the cap reuses handles.
type view struct {
	path  []int
	steps int          // of the node's own; clamped when used
	step  *engine.Step // set while the replay stands here
}

// place returns the node in view and how many of its steps are taken.
func (s *Session) place() (id engine.NodeID, steps int) {
	tree := s.tree()
	if s.view == nil {
		id = s.Solver.Current()
		return id, tree.Own(id).Steps
	}
	id, ok := tree.Find(s.view.path)
	for !ok {
		s.view = &view{path: s.view.path[:len(s.view.path)-1], steps: engine.Infinity}
		id, ok = tree.Find(s.view.path)
	}
	return id, max(min(s.view.steps, tree.Own(id).Steps), firstStep(id))
}

// firstStep is 0 for the root, which alone has a state before any step.
func firstStep(id engine.NodeID) int {
	if id == engine.Root {
		return 0
	}
	return 1
}

func (s *Session) show(id engine.NodeID, steps int) {
	if id == s.Solver.Current() && steps >= s.tree().Own(id).Steps {
		s.view = nil
	} else {
		s.view = &view{path: s.tree().Path(id), steps: steps}
	}
}

// Cursor returns the node in view.
func (s *Session) Cursor() engine.Node {
	id, _ := s.place()
	return s.tree().Node(id)
}

// Live reports whether the view is at the search's last step.
func (s *Session) Live() bool { return s.view == nil }

// GoLive moves the view to the search's last step.
func (s *Session) GoLive() { s.view = nil }

// Select moves the view to the last step of a node. A stale handle is ignored.
func (s *Session) Select(id engine.NodeID) {
	if id >= 0 && int(id) < s.tree().Len() {
		s.show(id, engine.Infinity)
		s.byRule = false
	}
}

// ShowStep moves the view to the step of a number, or to the start for 0.
func (s *Session) ShowStep(number int) {
	s.show(s.tree().Locate(number))
	s.byRule = true
}

// ShowBest moves the view to the step that found the best solution, or without an
// objective the last. It reports whether there is one.
func (s *Session) ShowBest() bool {
	best, found := s.Solver.Incumbents(), s.record.solutions
	switch {
	case len(found) > 0:
		s.ShowStep(found[len(found)-1].Step)
	case len(best) > 0:
		s.ShowStep(best[len(best)-1].Step)
	}
	return len(best)+len(found) > 0
}

// A Target is a kind of step to jump to: a firing of a rule, or any solution, or any dead end.
type Target struct {
	Rule engine.Rule
	Leaf engine.Effect // Solve or Fail
}

// Matches reports whether a step is of the kind.
func (t Target) Matches(step *engine.Step) bool {
	return step.Rule == t.Rule || t.Leaf != 0 && step.Effect == t.Leaf
}

func (t Target) within(stats engine.Stats) bool {
	switch t.Leaf {
	case engine.Solve:
		return stats.Solutions > 0
	case engine.Fail:
		return stats.Backtracks > 0
	default:
		return stats.Fired(t.Rule) > 0
	}
}

// Jump moves the view to the nearest step of a kind among those already taken:
// a later one for direction 1, an earlier one for -1. It passes over summaries.
func (s *Session) Jump(ctx context.Context, target Target, direction int) (found bool, err error) {
	tree := s.tree()
	start, from := s.place()
	if tree.Node(start).Open {
		// An open node lies ahead of all that has happened.
		start = s.Solver.Current()
		from = tree.Own(start).Steps + 1
	}
	for id := start; id != engine.NoNode; id = s.neighbour(id, direction) {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		own := tree.Own(id)
		if !target.within(own) {
			continue
		}
		first := 1
		if target.Leaf != 0 {
			first = own.Steps
		}
		at := first
		switch {
		case id == start:
			at = from + direction
			if direction > 0 {
				at = max(at, first)
			}
		case direction < 0:
			at = own.Steps
		}
		for ; first <= at && at <= own.Steps; at += direction {
			step, err := s.seek(ctx, id, at)
			if err != nil {
				return false, err
			}
			if target.Matches(&step) {
				s.show(id, at)
				s.byRule = true
				return true, nil
			}
		}
	}
	return false, nil
}

// neighbour returns the node entered after, or before, the given one.
func (s *Session) neighbour(id engine.NodeID, direction int) engine.NodeID {
	if direction > 0 {
		return s.tree().Next(id)
	}
	return s.tree().Previous(id)
}
