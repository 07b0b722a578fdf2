package engine

import "context"

// A Replay recomputes the states of a search's tree in a space of its own, so
// that looking around never disturbs the search.
type Replay struct{ w walker }

// Replay returns a replay in the given space: a new one for the same problem and
// settings. The search must keep its tree.
func (s *Search) Replay(space Space) *Replay {
	return &Replay{newWalker(space, s.w.opts, s.w.tree)}
}

// Seek moves to where a node had taken the given number of steps, and returns the
// last of them. The number is clamped to what the node has, so [Infinity] means
// its end. For an open node the result is the step that would enter it, without
// numbers. After an error the state is meaningless until the next Seek.
func (r *Replay) Seek(ctx context.Context, id NodeID, steps int) (Step, error) {
	steps = max(min(steps, r.w.tree.Own(id).Steps), 0)
	if id != Root {
		steps = max(steps, 1)
	}
	if err := r.w.seek(ctx, id, steps); err != nil {
		return Step{}, err
	}
	return r.w.last.clone(), nil
}

// Space returns the replay's space, to be looked at but not changed.
func (r *Replay) Space() Space { return r.w.space }
