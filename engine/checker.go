package engine

import (
	"context"
	"slices"
)

// A Checker is a counterargument checker as in Definition 2. It decides P6, P7,
// P9 and P10. A wrong "none" loses solutions; a needless "possible" only costs
// nodes. It must give the same answer whenever it is asked the same question.
type Checker interface {
	Check(context.Context, Question) (Answer, error)
}

// CheckerFunc makes a function a [Checker].
type CheckerFunc func(context.Context, Question) (Answer, error)

// Check calls f.
func (f CheckerFunc) Check(ctx context.Context, q Question) (Answer, error) { return f(ctx, q) }

// A Question asks whether Pool may hold a live counterargument to Decision: a
// set C, perhaps empty, such that Γ ∪ Made ∪ C is consistent and adding Decision
// makes it inconsistent. The checker may keep the slices but not change them.
type Question struct {
	Rule     Rule // the rule that "none" would support
	Decision Decision
	Y        []Decision // holds Decision; alone for P6 and P7
	Made     []Decision
	Pool     []Span // U − succ(Y)
	// Bound is the value that a solution must beat, or nil. A checker may lean on it, and
	// say "none" if no solution that beats it can have a counterargument.
	Bound *int
}

// Others returns the pool without the decision itself, which is no part of a counterargument.
func (q Question) Others() []Span {
	return slices.DeleteFunc(slices.Clone(q.Pool), func(s Span) bool { return s == q.Decision.Span() })
}

// An Answer is a checker's reply. Only Possible is required.
type Answer struct {
	Possible        bool       // false means "none"
	Why             string     // shown to the user
	Counterargument []Decision // one that was found; an audit checks it
	Undecided       bool       // an exact checker gave up and says "possible"
	Bounded         bool       // "none" holds only for solutions that meet Δ and the bound
	Log             string     // what the checker printed for its author, such as a program's standard error
	Misnamed        string     // what a program put in its counterargument that is no decision
}

// A Call is one question and its answer.
type Call struct {
	Question
	Answer
}
