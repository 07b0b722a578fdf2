package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/words"
)

// CheckWitness returns a fault if an answer names a counterargument that is none, and
// otherwise nil. The fault's call lacks what is no decision, so that all of it has a name.
func CheckWitness(ctx context.Context, judge Judge, call engine.Call, name func(engine.Span) string) (*Fault, error) {
	if !namesWitness(call.Answer) {
		return nil, nil
	}
	w := witness{judge: judge, ctx: ctx, Question: call.Question, name: name}
	for _, d := range call.Counterargument {
		switch analyst, ok := judge.(Analyst); {
		case ok && !analyst.Has(d):
			call.Misnamed = cmp.Or(call.Misnamed, fmt.Sprintf("%+v", d))
		case !slices.Contains(w.members, d):
			w.members = append(w.members, d)
		}
	}
	call.Counterargument = slices.Clone(w.members)
	flaw := call.Misnamed + " is no decision of the problem"
	if call.Misnamed == "" {
		flaw = w.flaw()
	}
	if flaw == "" || w.err != nil {
		return nil, w.err
	}
	return &Fault{Call: call, Cause: WrongWitness, Flaw: flaw}, nil
}

func namesWitness(a engine.Answer) bool {
	return a.Possible && (len(a.Counterargument) > 0 || a.Misnamed != "")
}

// A witness is the counterargument that a checker has named.
type witness struct {
	engine.Question
	members []engine.Decision

	judge Judge
	ctx   context.Context
	name  func(engine.Span) string
	err   error
}

// add asks about a decision with an empty pool. "Possible" then means that A and some
// others refute it, and "undecided" that it lacks a predecessor.
func (w *witness) add(d engine.Decision, others []engine.Decision) engine.Answer {
	answer, err := w.judge.Check(w.ctx, engine.Question{Rule: w.Rule, Decision: d, Y: []engine.Decision{d}, Made: slices.Concat(w.Made, others)})
	w.err = cmp.Or(w.err, err)
	return answer
}

func (w *witness) flaw() string {
	for _, d := range w.members {
		if d == w.Decision || !slices.ContainsFunc(w.Pool, func(s engine.Span) bool { return s.Contains(d) }) {
			return w.name(d.Span()) + " is not in the pool"
		}
	}
	// By value, a start time comes after those of its predecessors.
	slices.SortStableFunc(w.members, func(a, b engine.Decision) int { return cmp.Compare(a.Value, b.Value) })
	for i, d := range w.members {
		switch answer := w.add(d, w.members[:i]); {
		case answer.Undecided:
			return w.name(d.Span()) + " has a predecessor that is neither made nor named with an earlier start"
		case answer.Possible:
			return w.conflict(d, w.members[:i])
		}
	}
	if !w.add(w.Decision, w.members).Possible {
		return fmt.Sprintf("%s can be made together with %s", w.name(w.Decision.Span()), and(w.members, w.name))
	}
	return ""
}

func (w *witness) conflict(d engine.Decision, earlier []engine.Decision) string {
	culprits := engine.MinimalSubset(earlier, func(some []engine.Decision) bool {
		answer := w.add(d, some)
		return answer.Possible && !answer.Undecided
	})
	if len(culprits) == 0 {
		return w.name(d.Span()) + " cannot be made in this state"
	}
	return and(append(culprits, d), w.name) + " cannot be made together"
}

// and writes "a, b and c".
func and(decisions []engine.Decision, name func(engine.Span) string) string {
	names := make([]string, len(decisions))
	for i, d := range decisions {
		names[i] = name(d.Span())
	}
	return words.And(names)
}

// namesOf returns the names that a space or a problem has for its decisions, or else numbers.
func namesOf[T any](problem T) func(engine.Span) string {
	if named, ok := any(problem).(interface{ Name(engine.Span) string }); ok {
		return named.Name
	}
	return func(s engine.Span) string { return fmt.Sprintf("%+v", s.First()) }
}
