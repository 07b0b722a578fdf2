package engine

import (
	"context"
	"fmt"
	"slices"
)

// explain adds to a step what only a reader needs. The state must be the one before it.
func (w *walker) explain(ctx context.Context, step *Step) {
	step.Line = w.line(step.Rule)
	// If this is interrupted, the rule's summary stands in for the sentence.
	_ = Within(ctx, w.space, func() {
		if step.Enters() && w.tree.at(w.top().id).is(overruled) {
			// A narrator takes it for granted that a choice is needed.
			step.Witness = w.overruledWitness(step)
			return
		}
		step.Calls = w.completeCalls(step.Rule)
		if w.narrator != nil {
			step.Witness = w.narrator.Explain(step)
		}
	})
	if step.Why == "" {
		step.Why = step.Rule.Summary()
	}
}

func (l *loop) overruledWitness(step *Step) Witness {
	if l.narrator == nil {
		return Witness{}
	}
	name := l.narrator.Name(step.Decisions[0])
	format := "%s is %s by hand, although the rules need no choice here."
	if step.Rule == Backtrack {
		format = "This time %s is %s. The choice was by hand: the rules need none here."
	}
	verb := "made"
	switch step.Effect {
	case Postpone:
		verb = "put off"
	case LeaveOut:
		verb = "left out"
	}
	return Witness{Why: fmt.Sprintf(format, name, verb), Named: []Family{step.Decisions[0].Family}}
}

func (l *loop) completeCalls(rule Rule) []Call {
	if len(l.calls) == 0 || rule == Backtrack {
		return nil
	}
	made := l.space.State().A
	calls := slices.Clone(l.calls)
	for i := range calls {
		calls[i].Question = l.complete(calls[i].Question, made)
	}
	return calls
}

// The lines of Figures 1 and 2 on which the rules take effect.
var (
	figure1 = [numRules]int{P2: 6, P4: 8, P3: 11, P5: 13, Backtrack: 13, P1: 14}
	figure2 = [numRules]int{P2: 6, P4: 8, P3: 11, P6: 14, P7: 17, P5: 19, Backtrack: 19, P1: 20}
)

func (l *loop) line(r Rule) int {
	switch {
	case l.opts.Plain:
		return 0
	case r == P4 && l.space.Empty(U):
		return 7
	case l.opts.Rules == PBS1:
		return figure1[r]
	default:
		return figure2[r]
	}
}

// Summary says in one sentence what the rule does.
func (r Rule) Summary() string {
	if r >= numRules {
		return ""
	}
	return [...]string{
		P1:         "Q and U are empty, so A is a preferred solution.",
		P2:         "A query conflicts with the made decisions, so it is refuted and leaves Q.",
		P3:         "A decision conflicts with the made decisions, so it is dropped from U.",
		P4:         "Every best decision is a query that nothing has refuted: a dead end.",
		P5:         "Either make a best decision, or put it off until later decisions refute it.",
		P6:         "Nothing that may come before a query can refute it: a dead end.",
		P7:         "Nothing that may come before a best decision can refute it, so it is made without a choice.",
		P8:         "Whatever refutes a query also conflicts with these decisions, so they are put off too.",
		P9:         "Of several queries, none can be the first to be refuted: a dead end.",
		P10:        "Of several best decisions, none can be the first to be refuted, so one of them is made.",
		P11:        "Whatever refutes the first of several queries also conflicts with these decisions, so they are put off too.",
		Bound:      "Only solutions that are on time and beat the best so far are wanted.",
		Dominance:  "A state that has been searched in full was at least as good as this one.",
		Backtrack:  "The search goes on with an open branch.",
		Choice:     "Either make a decision, or leave it out with no reason owed.",
		Conflict:   "A decision conflicts with the made decisions, so it is dropped from U.",
		Consistent: "A is consistent, but a decision that was left out would improve it.",
		Maximal:    "Nothing can be added to A, but another consistent set beats it.",
		GPreferred: "No consistent set beats A, but no order that respects the preferences gives it.",
		Preferred:  "Some order that respects the preferences gives A, so it is a preferred solution.",
	}[r]
}

// clone detaches a step from the loop's buffers.
func (s *Step) clone() Step {
	c := *s
	c.Decisions = append([]Span(nil), s.Decisions...)
	c.Y = append([]Decision(nil), s.Y...)
	if c.Why == "" {
		c.Why = c.Rule.Summary()
	}
	return c
}
