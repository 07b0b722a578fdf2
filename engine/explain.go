package engine

import "slices"

// explain adds to a step what only a reader needs. The state must be the one
// before the step.
func (l *loop) explain(s *Step) {
	s.Line = l.line(s.Rule)
	if l.narrator != nil {
		s.Witness = l.narrator.Explain(s)
	}
	if s.Why == "" {
		s.Why = s.Rule.Summary()
	}
	if len(l.calls) > 0 && s.Rule != Backtrack {
		made := l.space.State().A
		s.Calls = slices.Clone(l.calls)
		for i := range s.Calls {
			s.Calls[i].Question = l.complete(s.Calls[i].Question, made)
		}
	}
}

// The lines of Figures 1 and 2 on which the rules take effect.
var (
	figure1 = [Backtrack + 1]int{P2: 6, P4: 8, P3: 11, P5: 13, Backtrack: 13, P1: 14}
	figure2 = [Backtrack + 1]int{P2: 6, P4: 8, P3: 11, P6: 14, P7: 17, P5: 19, Backtrack: 19, P1: 20}
)

func (l *loop) line(r Rule) int {
	switch {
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
	if r > Backtrack {
		return ""
	}
	return [...]string{
		P1:        "Q and U are empty, so A is a preferred solution.",
		P2:        "A query is inconsistent with the made decisions: it is refuted and leaves Q.",
		P3:        "A decision is inconsistent with the made decisions: it is dropped from U.",
		P4:        "Every best decision is a query that nothing has refuted: a dead end.",
		P5:        "Either make a best decision, or put it in Q and refute it later.",
		P6:        "A query has no counterargument left: a dead end.",
		P7:        "A best decision has no counterargument, so it is made without a choice.",
		P8:        "Whatever refutes a query also excludes these decisions, so they move to Q.",
		P9:        "None of a set of queries can be the first to be refuted: a dead end.",
		P10:       "None of a set of best decisions can be the first to be refuted, so one of them is made.",
		P11:       "Whatever refutes the first of a set of queries also excludes these decisions, so they move to Q.",
		Bound:     "Only solutions that meet the due dates and beat the best so far are wanted.",
		Dominance: "An exhausted state was at least as good as this one.",
		Backtrack: "The search goes on with an open branch.",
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
