package scheduling

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/bound"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain/derive"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// boundReason covers the steps that are about the objective, which are the same under
// either order. It is nil for the others.
func (s *chronological) boundReason(step *engine.Step, space engine.Space) explain.Reason {
	goal := explain.Goal{Bound: step.Bound}
	switch {
	case step.Effect == engine.Solve:
		return explain.Solution{Goal: goal, Value: step.Value}
	case step.Effect == engine.Propose:
		return explain.Proposal{Value: step.Value}
	case step.Rule != engine.Bound:
		return nil
	case step.By != 0:
		return explain.Proved{Goal: goal, By: explain.ProverName(step.By)}
	}
	state := space.State()
	if step.Effect == engine.Fail {
		return explain.Pruned{Goal: goal, Proof: s.prove(state, step.Bound, nil)}
	}
	r := explain.Unwanted{Goal: goal, Starts: s.index.ranges(step.Decisions)}
	for _, starts := range r.Starts[:min(len(r.Starts), mostProofs)] {
		proof := s.prove(state, step.Bound, &starts)
		r.Proofs = append(r.Proofs, proof)
		if proof.Conflict == nil {
			break // it has used up the step's time
		}
	}
	return r
}

// prove says why the bound test has ruled out a state, or else some starts in it.
func (s *chronological) prove(state engine.State, beat int, starts *model.Range) explain.Proof {
	x := s.index
	given := derive.State{Made: x.placements(state.A), Queries: x.ranges(state.Q), Unexplored: x.ranges(state.U), Bound: beat}
	if c := derive.Refute(x.problem, given, starts); c != nil {
		return explain.Proof{Conflict: c}
	}
	level := bound.Path
	for level < s.level && !s.rulesOut(level, state, beat, starts) {
		level++
	}
	if level == bound.EdgeFinding && bound.PricesApply(s.inGrains) {
		return explain.Proof{Test: explain.Prices}
	}
	tests := [...]explain.Test{bound.Path: explain.Path, bound.Resource: explain.Resource, bound.EdgeFinding: explain.EdgeFinding, bound.Shaving: explain.Shaving}
	return explain.Proof{Test: tests[level]}
}

// rulesOut repeats the bound test at another level.
func (s *chronological) rulesOut(level bound.Level, state engine.State, beat int, starts *model.Range) bool {
	windows := bound.New(s.inGrains, level)
	s.narrowTo(windows, state)
	ok, _ := windows.Propagate(context.Background(), s.limit(beat), true) // the context has no end
	return !ok || starts != nil && windows.Earliest(starts.Activity, starts.Mode) > min(s.toGrains(starts.To), never-1)
}
