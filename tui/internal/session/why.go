package session

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// answer says why a subject stands where it does in a state. It may move the replay.
func (s *Session) answer(ctx context.Context, subject Subject, space solver.Space, state engine.State) (string, error) {
	decisions := telling(subject, state)
	answers := make([]string, len(decisions))
	err := engine.Within(ctx, space, func() {
		for i, d := range decisions {
			answers[i] = strings.TrimSpace(space.Why(d))
		}
	})
	if err != nil {
		return "", err
	}
	for i, d := range decisions {
		if !slices.Contains(state.A, d) && !holds(state.Q, d) {
			continue
		}
		step, err := s.origin(ctx, d)
		if err != nil {
			return "", err
		}
		answers[i] += " " + describeOrigin(step, slices.Contains(state.A, d))
	}
	return strings.Join(answers, " "), nil
}

// telling returns the decisions of a subject that tell where it stands.
func telling(subject Subject, state engine.State) []engine.Decision {
	if i := slices.IndexFunc(state.A, subject.Contains); i >= 0 {
		return state.A[i : i+1]
	}
	// An activity has a span in Q and one in U for each machine. The first few tell.
	const most = 3
	var firsts []engine.Decision
	for _, span := range slices.Concat(state.Q, state.U) {
		if subject.Contains(span.First()) && len(firsts) < most {
			firsts = append(firsts, span.First())
		}
	}
	if len(firsts) == 0 {
		return []engine.Decision{subject.Spans[0].First()}
	}
	return firsts
}

func holds(set []engine.Span, d engine.Decision) bool {
	return slices.ContainsFunc(set, func(span engine.Span) bool { return span.Contains(d) })
}

// A stepAddress is a step, counted within its node.
type stepAddress struct {
	node  engine.NodeID
	steps int
}

// stepsHere lists the steps from the start to the place in view.
func (s *Session) stepsHere() []stepAddress {
	var all []stepAddress
	here, taken := s.place()
	for _, id := range s.outliner().path {
		last := s.tree().Own(id).Steps
		if id == here {
			last = taken
		}
		for steps := 1; steps <= last; steps++ {
			all = append(all, stepAddress{id, steps})
		}
	}
	return all
}

// origin finds the step that took a decision out of U. A space knows only its state.
func (s *Session) origin(ctx context.Context, d engine.Decision) (step engine.Step, err error) {
	way := s.stepsHere()
	sort.Search(len(way), func(i int) bool {
		at, failure := s.seek(ctx, way[i].node, way[i].steps)
		if failure != nil {
			err = failure
			return true
		}
		if holds(s.replay.Space().State().U, d) {
			return false
		}
		step = at
		return true
	})
	return step, err
}

// describeOrigin quotes a step that had no choice, so as to keep any caveat of its.
func describeOrigin(step engine.Step, made bool) string {
	did := "put it off"
	if made {
		did = "made it"
	}
	switch {
	case step.Number == 0:
		return "This branch would " + strings.Replace(did, "made", "make", 1) + "."
	case step.Enters():
		return fmt.Sprintf("The branch taken at step %d %s.", step.Number, did)
	default:
		return fmt.Sprintf("Step %d (%s) %s without a choice, and said: “%s”", step.Number, step.Rule, did, step.Why)
	}
}
