package explicit

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// Explain gives the evidence for a step that is about to change the state.
func (s *Space) Explain(step *engine.Step) engine.Witness {
	moved := s.Members(step.Decisions...)
	switch step.Rule {
	case engine.P1:
		if len(s.made) == 0 {
			return say("Q and U are empty. The facts allow no decision, so the empty set is the preferred solution.")
		}
		return say("Q and U are empty, and all that was left out has been refuted. A preferred solution: %s.", s.and(s.made))
	case engine.P2, engine.P3:
		return s.explainDrop(step, moved)
	case engine.P4:
		return s.explainStuck()
	case engine.P5, engine.P10, engine.Backtrack:
		return s.explainBranch(step, moved)
	case engine.P6, engine.P7, engine.P9:
		return s.explainNone(step)
	case engine.P8, engine.P11:
		return s.explainExclusion(step, moved)
	default:
		return say("No solution below this node is both allowed and good enough.")
	}
}

func say(format string, args ...any) engine.Witness {
	return engine.Witness{Why: fmt.Sprintf(format, args...)}
}

func (s *Space) explainDrop(step *engine.Step, dropped []engine.Decision) engine.Witness {
	var refuters []engine.Decision
	for _, d := range dropped {
		refuted := !s.Consistent(append(slices.Clone(refuters), d))
		if !refuted {
			more, _ := s.Refuters(d)
			refuters = union(refuters, more)
		}
	}
	names, many := s.join(step.Decisions, "and"), len(dropped) > 1
	reason := pick(many, "contradict the facts", "contradicts the facts")
	if len(refuters) > 0 {
		reason = fmt.Sprintf("%s with %s, already made", pick(many, "conflict", "conflicts"), s.and(refuters))
	}
	w := say("%s is next in line but %s. It is dropped.", names, reason)
	if many {
		w = say("%s %s, and are dropped.", names, reason)
	}
	if step.Rule == engine.P2 {
		w = say("%s %s. %s Q.", names, reason, pick(many, "Refuted, they leave", "That is the refutation it was waiting for, so it leaves"))
	}
	w.Refuters = refuters
	return w
}

func union(set, more []engine.Decision) []engine.Decision {
	for _, d := range more {
		if !slices.Contains(set, d) {
			set = append(set, d)
		}
	}
	return set
}

func (s *Space) explainStuck() engine.Witness {
	stuck := slices.DeleteFunc(s.Queries(nil), func(d engine.Decision) bool { return !s.isBest(s.index[d]) })
	many := len(stuck) > 1
	why := "nothing is left in U to do it"
	if !s.Empty(engine.U) {
		why = pick(many, "all that is left in U is worse than one of them", "all that is left in U is worse and must wait")
	}
	return say("%s still %s to be refuted, but %s. A dead end.", s.and(stuck), pick(many, "have", "has"), why)
}

func (s *Space) explainBranch(step *engine.Step, moved []engine.Decision) engine.Witness {
	alpha := moved[0]
	name := s.name(alpha)
	if i := slices.Index(step.Y, alpha); len(step.Y) > 1 && i >= 0 {
		if step.Rule == engine.P10 {
			return s.checked(step.Y, say("Whichever of %s comes first cannot be refuted, so one of them is made. Try %s.",
				s.and(step.Y), name))
		}
		if i == 0 {
			return say("Back to the choice among %s. This branch makes %s.", s.and(step.Y), name)
		}
		return say("Back to the choice among %s. This branch makes %s and puts %s in Q, to be refuted.",
			s.and(step.Y), name, s.and(step.Y[:i]))
	}

	answer := s.Check(alpha, moved)
	var w engine.Witness
	switch back := step.Rule == engine.Backtrack; {
	case step.Effect == engine.Postpone:
		opening := pick(back, "Back to the choice on "+name+". This time it", name+" is a best decision, but this branch leaves it out. It")
		w = say("%s goes to Q and has to be refuted%s.", opening, s.prospect(answer))
	case back:
		w = say("Back to the choice on %s. This time it is made.", name)
	case len(answer.Counterargument) > 0:
		w = say("%s is a best decision, but %s could refute it. A choice: make it now, and try refuting it later.",
			name, s.together(answer.Counterargument))
	case answer.Undecided:
		w = say("%s is a best decision. The search for a counterargument gave up, so one is possible. A choice: make it now, and try refuting it later.", name)
	default:
		w = say("%s is a best decision and consistent with A. A choice: make it now, and try refuting it later.", name)
	}
	w.Rivals = engine.Spans(answer.Counterargument)
	return w
}

// prospect ends a sentence that says a decision has to be refuted.
func (s *Space) prospect(answer engine.Answer) string {
	switch {
	case len(answer.Counterargument) > 0:
		return "; " + s.together(answer.Counterargument) + " could do that"
	case !answer.Possible:
		return " by what is made later"
	}
	return ""
}

// explainNone covers the rules that rest on a checker's "none".
func (s *Space) explainNone(step *engine.Step) engine.Witness {
	if step.Rule == engine.P9 && len(step.Y) == 1 {
		return s.checked(step.Y, say("%s waits in Q, and can be refuted only by what has to wait for it: a dead end.", s.name(step.Y[0])))
	}
	if step.Rule == engine.P9 {
		return s.checked(step.Y, say("%s wait in Q, and each can be refuted only by what has to wait for one of them. %s can go first: a dead end.",
			s.and(step.Y), pick(len(step.Y) == 2, "Neither", "None")))
	}
	alpha := step.Y[0]
	reason := "nothing that can still be made refutes it"
	if worse := s.Check(alpha, nil); len(worse.Counterargument) > 0 {
		late := slices.DeleteFunc(slices.Clone(worse.Counterargument), func(d engine.Decision) bool { return !s.Better(alpha, d) })
		reason = fmt.Sprintf("to refute it would take worse decisions (%s)", s.and(late))
	} else if worse.Possible {
		reason = "nothing that may come before it refutes it"
	}
	if step.Rule == engine.P6 {
		return s.checked(step.Y, say("%s waits in Q, but %s. It will never be refuted: a dead end.", s.name(alpha), reason))
	}
	return s.checked(step.Y, say("%s is a best decision, and %s. It is made without a choice.", s.name(alpha), reason))
}

// checked returns w, unless the step rests on another checker's "none" that is
// wrong. A sentence must not repeat that as a fact.
func (s *Space) checked(y []engine.Decision, w engine.Witness) engine.Witness {
	for _, alpha := range y {
		if c := s.Check(alpha, y).Counterargument; len(c) > 0 {
			w = say("The checker says that nothing can refute %s, and the search believes it. It is wrong: %s could.", s.name(alpha), s.together(c))
			w.Rivals = engine.Spans(c)
			break
		}
	}
	return w
}

func (s *Space) explainExclusion(step *engine.Step, moved []engine.Decision) engine.Witness {
	var rivals []engine.Decision
	example := ""
	for _, alpha := range step.Y {
		c := s.Check(alpha, step.Y).Counterargument
		if rivals = union(rivals, c); example == "" && len(c) > 0 {
			example = ", such as " + s.together(c) + ","
		}
	}
	subject := "Whatever refutes " + s.name(step.Y[0])
	if len(step.Y) > 1 {
		subject = "One of " + s.and(step.Y) + " is refuted first. Whatever does that"
	}
	w := say("%s%s also rules out %s, so %s to Q as well.",
		subject, example, s.join(step.Decisions, "and"), pick(len(moved) > 1, "they go", "it goes"))
	w.Rivals = engine.Spans(rivals)
	return w
}

// Why says why a decision is where it is.
func (s *Space) Why(d engine.Decision) string {
	name := s.name(d)
	if s.Status(d) == Made {
		return name + " is made: when its turn came, it was consistent with all that had been made before."
	}
	refuters, refuted := s.Refuters(d)
	reason := "contradicts the facts"
	if len(refuters) > 0 {
		reason = "conflicts with " + s.and(refuters)
	}
	blocker, blocked := s.Blocker(d)
	switch {
	case s.Status(d) == Dropped:
		return fmt.Sprintf("%s was dropped: it %s.", name, reason)
	case refuted && blocked:
		return fmt.Sprintf("%s %s. It will be dropped once it is best, but %s comes first.", name, reason, s.name(blocker))
	case refuted:
		return fmt.Sprintf("%s is a best decision but %s, so it is about to be dropped.", name, reason)
	case s.Status(d) == Query:
		answer := s.Check(d, []engine.Decision{d})
		if !answer.Possible {
			return name + " waits in Q to be refuted, but nothing can do that any more."
		}
		return fmt.Sprintf("%s waits in Q: this branch leaves it out, so it has to be refuted%s.", name, s.prospect(answer))
	case blocked:
		return fmt.Sprintf("%s is not best yet: %s is better and %s.",
			name, s.name(blocker), pick(s.Status(blocker) == Query, "still waits in Q", "still undecided"))
	}
	return name + " is a best decision: nothing in Q or U is better, and it is consistent with A."
}

// Needs says what would refute d. The rivals are one minimal counterargument.
func (s *Space) Needs(d engine.Decision) (what string, rivals []engine.Span) {
	if refuters, refuted := s.Refuters(d); refuted {
		return "nothing more, since " + pick(len(refuters) > 0, s.and(refuters), "the facts") + " refuted it", nil
	}
	answer := s.Check(d, []engine.Decision{d})
	switch c := answer.Counterargument; {
	case answer.Undecided:
		return "a counterargument (undecided)", s.Pool([]engine.Decision{d}, nil)
	case len(c) > 1:
		return fmt.Sprintf("%d decisions together", len(c)), engine.Spans(c)
	default:
		return "a conflict with A", engine.Spans(c)
	}
}
