package session

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/pbsviz/pbsviz/engine"
)

// Breakpoints say where a run stops by itself.
type Breakpoints struct {
	Rules   []engine.Rule
	NewBest bool // any solution, if there is no objective
	// Subjects stop at every step that moves one of their decisions. One with many
	// passes over P3, which drops some starts of most activities at every node.
	Subjects []Subject
}

// Count returns the number of breakpoints.
func (b Breakpoints) Count() int {
	n := len(b.Rules) + len(b.Subjects)
	if b.NewBest {
		n++
	}
	return n
}

// Break names the breakpoint that a step hits, if it hits one.
func (s *Session) Break(step *engine.Step) string {
	b := &s.Breakpoints
	if slices.Contains(b.Rules, step.Rule) {
		return step.Rule.String()
	}
	if b.NewBest && s.improves(step) {
		return "a new solution"
	}
	for _, subject := range b.Subjects {
		if (step.Effect != engine.Drop || step.Rule == engine.P2 || subject.single()) && slices.ContainsFunc(step.Decisions, subject.Overlaps) {
			return subject.Name
		}
	}
	return ""
}

func (s *Session) improves(step *engine.Step) bool {
	return (step.Effect == engine.Solve || step.Effect == engine.Propose) &&
		!slices.ContainsFunc(s.Solver.Incumbents(), func(in engine.Incumbent) bool {
			return in.Step < step.Number && in.Value <= step.Value
		})
}

// A Goal says how far a run goes. The zero goal is the end of the search.
type Goal struct {
	// Subtree is the path of the node to stay below. Nil is the root.
	Subtree []int
	// Until, if not nil, sees each step before it is taken, and makes it the last.
	Until func(*engine.Step) bool
}

// An Outcome says why [Session.Advance] returned.
type Outcome struct {
	Reached    bool   // Until returned true
	Exhausted  bool   // nothing is left in the subtree
	Breakpoint string // as from [Session.Break]
}

// Over reports whether the run has ended rather than yielded.
func (o Outcome) Over() bool { return o != Outcome{} }

// Advance runs towards a goal. Once yield is set it returns after the step under
// way, and may be called again.
func (s *Session) Advance(ctx context.Context, goal Goal, yield *atomic.Bool) (Outcome, error) {
	if s.Auditing {
		return s.advanceAudited(ctx, goal, yield)
	}
	return s.advance(ctx, goal, yield)
}

func (s *Session) advance(ctx context.Context, goal Goal, yield *atomic.Bool) (Outcome, error) {
	top, ok := s.tree().Find(goal.Subtree)
	if !ok {
		return Outcome{}, fmt.Errorf("run a subtree: %w", engine.ErrNotOpen)
	}
	var out Outcome
	watching := s.Breakpoints.Count() > 0
	stop := func(step *engine.Step) bool {
		out.Reached = goal.Until != nil && goal.Until(step)
		if watching {
			out.Breakpoint = s.Break(step)
		}
		return out.Reached || out.Breakpoint != "" || yield.Load()
	}
	var err error
	if top == engine.Root {
		err = s.Solver.Run(ctx, stop)
	} else {
		err = s.Solver.RunSubtree(ctx, top, stop)
	}
	s.byRule = out.Over()
	out.Exhausted = s.tree().Node(top).Closed
	return out, err
}

// Play takes one move, and names the breakpoint that it hits. With breakpoints set it
// takes one rule, so as to pass none.
func (s *Session) Play(ctx context.Context) (breakpoint string, err error) {
	grain := OneMove
	if s.Breakpoints.Count() > 0 {
		grain = OneRule
	}
	if err := s.Forward(ctx, grain); err != nil {
		return "", err
	}
	step, _, err := s.Look(ctx)
	return s.Break(&step), err
}
