package audit

import (
	"context"
	"errors"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A Fault is a wrong "none", a wrong P8 or P11 move, a needless "possible", or a wrong witness.
type Fault struct {
	// Call is the question and the wrong answer. For P8 and P11 the question is
	// about one of the queries, and there is no answer.
	Call engine.Call
	// Counterargument is a minimal one that was overlooked. For P8 and P11 it does
	// not exclude Spared, which the step moves to Q. Beside a wrong witness it is a right one.
	Counterargument []engine.Decision
	Spared          *engine.Decision

	// Step and Node number the step that followed, and State is the one before it. Both
	// numbers are 0 for a fault on a sampled path.
	Step, Node int
	State      engine.State
	// Fired is false if that step does not rest on the answer: P9 and P10 need a
	// "none" for every member of Y.
	Fired bool

	// Lost are the preferred solutions that the step cuts off. AllLost is false if
	// listing them was given up, so that there may be more.
	Lost    [][]engine.Decision
	AllLost bool

	// Wasted is the number of nodes that a "none" in place of a needless "possible" would
	// have cut off.
	Wasted int
	// Cause and Flaw say why a "possible" is needless, or its witness wrong: in a few words
	// and in a sentence.
	Cause Cause
	Flaw  string
	// Other is a different answer that the checker has given to the same question.
	Other *engine.Answer
}

// Harm ranks faults.
type Harm uint8

// The degrees of harm, from the least.
const (
	NoFault        Harm = iota
	WrongAnswer         // no rule fired on it
	WrongStep           // a rule fired, but no solution is known to be lost
	LosesSolutions      // at least one
)

// Harm says how bad a fault is. It may be nil.
func (f *Fault) Harm() Harm {
	switch {
	case f == nil:
		return NoFault
	case len(f.Lost) > 0:
		return LosesSolutions
	case f.Fired:
		return WrongStep
	default:
		return WrongAnswer
	}
}

// ErrUndecided means that the judge could neither confirm nor fault a step.
var ErrUndecided = errors.New("the exact checker could not decide the step")

// Review holds one step against the judge, and returns nil if it is sound. The
// space must be in the state before the step. Only P6 to P11 can be at fault, and
// not where they lean on the bound, of which the judge knows nothing. The fault has
// neither the checker's own words nor the lost solutions.
func Review(ctx context.Context, judge Judge, space engine.Space, step *engine.Step) (*Fault, error) {
	if !engine.Full.Has(step.Rule) || step.Bounded {
		return nil, nil
	}
	q := engine.Question{Rule: step.Rule, Y: slices.Clone(step.Y), Made: space.State().A, Pool: space.Pool(step.Y, nil)}
	var unsure error
	for _, q.Decision = range step.Y {
		answer, spared, err := findCounterargument(ctx, judge, q, step)
		switch {
		case err != nil:
			return nil, err
		case answer.Undecided:
			unsure = ErrUndecided
		case answer.Possible:
			f := &Fault{Call: engine.Call{Question: q}, Counterargument: answer.Counterargument, Spared: spared}
			f.locate(space, step)
			return f, nil
		}
	}
	return nil, unsure
}

// findCounterargument looks for the counterargument that a step claims not to exist.
func findCounterargument(ctx context.Context, judge Judge, q engine.Question, step *engine.Step) (engine.Answer, *engine.Decision, error) {
	if step.Effect != engine.Postpone {
		answer, err := judge.Check(ctx, q)
		return answer, nil, err
	}
	var result engine.Answer
	for _, beta := range step.Decisions {
		answer, spared, err := judge.Spares(ctx, q, beta)
		if err != nil || answer.Possible && !answer.Undecided {
			return answer, &spared, err
		}
		if answer.Undecided {
			result = answer
		}
	}
	return result, nil, nil
}

// RestsOn reports whether a step needs the answer to a question that was asked for it.
//
// Deprecated: only pbsviz itself needs this.
func RestsOn(step *engine.Step, q engine.Question) bool {
	return step.Rule == q.Rule && slices.Equal(step.Y, q.Y)
}

// locate ties a fault to the step that is about to be taken.
func (f *Fault) locate(space engine.Space, step *engine.Step) {
	f.Step, f.Node = step.Number, step.Node
	f.State = space.State()
	f.Fired = !f.Call.Possible && RestsOn(step, f.Call.Question)
	f.AllLost = !f.Fired
}

// LosesWanted reports whether a short search finds a solution that a step cuts off, and
// that meets Δ and beats the step's bound. That is how a "none" that leans on them is judged.
// The space must be in the state before the step.
func LosesWanted(ctx context.Context, space engine.Space, step *engine.Step) bool {
	a := &auditor{Options: Options{SideConstraints: true}, space: &plainSpace{Space: space}, trustsSpace: true}
	var f Fault
	a.findLost(ctx, &f, step)
	return len(f.Lost) > 0
}

// findLost lists the solutions of the current state that a step cuts off.
func (a *auditor) findLost(ctx context.Context, f *Fault, step *engine.Step) {
	mostLost, mostSteps := 100, 200_000
	switch {
	case a.Probe > 0:
		mostLost, mostSteps = 1, a.Probe
	case a.SideConstraints: // where many a right answer comes here
		mostSteps = 2000
	case a.Answers > 0:
		mostSteps = min(mostSteps, 1000+a.Answers)
	}
	a.space.Push()
	defer a.space.Pop()
	lost := func(engine.Decision) bool { return true }
	switch step.Effect {
	case engine.Make: // what lacks all of Y
		for _, alpha := range step.Y {
			a.space.Postpone(alpha.Span())
		}
	case engine.Postpone: // what has one of the decisions
		lost = func(d engine.Decision) bool {
			return slices.ContainsFunc(step.Decisions, func(s engine.Span) bool { return s.Contains(d) })
		}
	}
	s := plan{space: a.space, Options: engine.Options{Rules: engine.PBS1, All: true}} // which needs no checker
	if a.SideConstraints {
		s.space = a.space.wanting(step.Bound)
		if a.trustsSpace && f.Spared == nil {
			s.Rules = engine.Full // with which the few steps go further
		}
	}
	// The one error here is that of ctx, which also ends the audit.
	_, f.AllLost, _ = a.search(ctx, s, func(_ context.Context, next *engine.Step) (bool, error) {
		if next.Effect == engine.Solve {
			if solution := a.space.State().A; slices.ContainsFunc(solution, lost) {
				f.Lost = append(f.Lost, solution)
			}
		}
		return len(f.Lost) == mostLost || next.Number == mostSteps, nil
	})
}
