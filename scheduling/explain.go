package scheduling

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
)

func (s *ranges) Name(span engine.Span) string { return s.index.Name(span) }

func (s *ranges) Explain(step *engine.Step) engine.Witness {
	switch {
	case step.Effect == engine.Propose || step.Rule == engine.Dominance:
		return engine.Witness{Why: s.explainAid(step)}
	case step.Rule == engine.Bound:
		return engine.Witness{Why: s.explainBound(step)}
	case step.Effect == engine.Solve:
		return engine.Witness{Why: s.explainSolution(step)}
	case step.Effect == engine.Drop:
		return s.explainDrop(step)
	case step.Rule == engine.P4:
		return engine.Witness{Why: s.explainStuck()}
	}
	y := step.Y
	if len(y) == 0 {
		y = []engine.Decision{step.Decisions[0].First()}
	}
	p := s.poolOf(y, step.Bounded)
	var w engine.Witness
	for _, alpha := range y {
		for _, rival := range p.rivals(alpha) {
			if !slices.Contains(w.Rivals, rival) {
				w.Rivals = append(w.Rivals, rival)
			}
		}
	}
	switch {
	case step.Effect == engine.Postpone && !step.Enters():
		w.Why = p.explainExclusion(step)
	case len(step.Y) == 0:
		w.Why = p.explainBranch(step, w.Rivals)
	default:
		w.Why = p.explainUnrefutable(step)
	}
	if step.Bounded && step.Rule != engine.Backtrack {
		w.Why += fmt.Sprintf(" This holds for schedules that %s.", s.goal(step.Bound))
	}
	return w
}

func (s *ranges) explainSolution(step *engine.Step) string {
	why := fmt.Sprintf("Every activity is placed and no query is left: a preferred schedule of makespan %d.", step.Value)
	if step.Bound < never {
		why += fmt.Sprintf(" It beats %d.", step.Bound)
	}
	return why
}

// explainDrop explains P2 and P3. Both follow the decision made last.
func (s *ranges) explainDrop(step *engine.Step) engine.Witness {
	last := s.made[s.nMade-1]
	w := engine.Witness{Refuters: []engine.Decision{last}}
	var own, crowded, pushed []engine.Span
	var cause string
	for _, span := range step.Decisions {
		if s.families[span.Family].activity == s.families[last.Family].activity {
			own = append(own, span)
			continue
		}
		// Naming the holders of a few is enough, and a large shop drops thousands.
		if len(crowded) > listed {
			pushed = append(pushed, span)
			continue
		}
		r, holders := s.crowding(engine.Decision{Family: span.Family, Value: span.To})
		if holders == nil {
			pushed = append(pushed, span)
		} else if held := s.holding(r, holders); cause == "" || cause == held {
			crowded, cause = append(crowded, span), held
		} else {
			pushed = append(pushed, span)
		}
		for _, h := range holders {
			if !slices.Contains(w.Refuters, h.Decision) {
				w.Refuters = append(w.Refuters, h.Decision)
			}
		}
	}
	verb := "rules out"
	if step.Rule == engine.P2 {
		verb = "refutes"
	}
	var why []string
	if len(crowded) > 0 {
		why = append(why, fmt.Sprintf("%s, which %s %s.", cause, verb, s.list(crowded, "and")))
	}
	switch {
	case len(own) > 0 && len(crowded) > 0 && step.Rule == engine.P3:
		why = append(why, fmt.Sprintf("The other starts of %s go too.", s.activityName(last.Family)))
	case len(own) > 0:
		why = append(why, fmt.Sprintf("%s is made, which %s %s: an activity starts only once.", s.Name(last.Span()), verb, s.list(own, "and")))
	}
	switch {
	case len(pushed) > 0 && len(why) == 0:
		why = append(why, fmt.Sprintf("With %s made, %s cannot start so early.", s.Name(last.Span()), s.list(pushed, "and")))
	case len(pushed) > 0:
		why = append(why, fmt.Sprintf("%s %s now too early as well.", s.list(pushed, "and"), plural(len(pushed), "is", "are")))
	}
	if step.Rule == engine.P2 {
		why = append(why, fmt.Sprintf("Putting %s off is now justified.", plural(len(step.Decisions), "it", "them")))
	}
	w.Why = strings.Join(why, " ")
	return w
}

// explainStuck explains P4.
func (s *ranges) explainStuck() string {
	_, end := s.firstToEnd()
	var best []engine.Span
	for o := range s.postponed.all() {
		if head := s.head(o); head.Value < end {
			best = append(best, head.Span())
		}
	}
	n := len(best)
	rest := "All of U is worse than " + plural(n, "it", "one of them") + " and has to wait"
	if s.Empty(engine.U) {
		rest = "U is empty"
	}
	return fmt.Sprintf("%s %s. %s, so nothing can refute %s: a dead end.",
		s.list(best, "and"), plural(n, "was put off and still fits", "were put off and still fit"), rest, plural(n, "it", "them"))
}

// explainBranch explains either branch of P5.
func (p *pool) explainBranch(step *engine.Step, rivals []engine.Span) string {
	alpha := p.y[0]
	name := p.Name(alpha.Span())
	switch {
	case step.Rule == engine.Backtrack && step.Effect == engine.Make:
		return fmt.Sprintf("Back at the choice on %s. This time it is made.", name)
	case step.Rule == engine.Backtrack:
		return fmt.Sprintf("Back at the choice on %s. This time it is put off into Q, so %s.", name, p.must(alpha))
	case step.Effect == engine.Postpone:
		return fmt.Sprintf("%s is a best decision. It is put off into Q, so %s. Making it stays open.", name, p.must(alpha))
	case len(rivals) == 0:
		return fmt.Sprintf("%s is a best decision. Make it now; the other branch will put it off into Q.", name)
	default:
		return fmt.Sprintf("%s is a best decision, but %s could get in its way. Make it now; the other branch will put it off into Q.",
			name, p.listFamilies(rivals))
	}
}

// explainUnrefutable explains P6, P7, P9 and P10, which rest on the checker.
func (p *pool) explainUnrefutable(step *engine.Step) string {
	y, alpha := p.list(engine.Spans(p.y), "and"), p.y[0]
	// A sharper checker, or a wrong one, may say "none" where we see a rival.
	ours := !slices.ContainsFunc(p.y, p.refutes)
	switch {
	case step.Rule == engine.P6 && ours:
		return fmt.Sprintf("%s was put off, so %s. %s It can never be refuted: a dead end.", y, p.must(alpha), p.nobody(alpha))
	case step.Rule == engine.P6:
		return fmt.Sprintf("%s was put off, so %s. The checker says that nothing can: a dead end.", y, p.must(alpha))
	case step.Rule == engine.P7 && ours:
		return fmt.Sprintf("%s is best and nothing can refute it, so it is made without a choice. %s", y, p.nobody(alpha))
	case step.Rule == engine.P7:
		return fmt.Sprintf("%s is best, and the checker says that nothing can refute it, so it is made without a choice.", y)
	case step.Rule == engine.Backtrack:
		return fmt.Sprintf("Back at the choice among %s. %s", y, p.branchOf(step))
	}
	reason := fmt.Sprintf("nothing that can start before %d gets in the way of any", p.limit)
	if !ours {
		reason = "the checker says that none can be refuted first"
	}
	if step.Rule == engine.P9 {
		return fmt.Sprintf("%s were put off. One must be refuted first, without help from the others, but %s: a dead end.", y, reason)
	}
	return fmt.Sprintf("%s are best, and %s, so one of them must be made. %s", y, reason, p.branchOf(step))
}

// branchOf says what a branch of P10 does.
func (p *pool) branchOf(step *engine.Step) string {
	made := step.Decisions[0]
	if before := step.Postponed(); len(before) > 0 {
		return fmt.Sprintf("This branch makes %s and puts %s in Q.", p.Name(made), p.list(before, "and"))
	}
	return fmt.Sprintf("This branch makes %s.", p.Name(made))
}

// explainExclusion explains P8 and P11.
func (p *pool) explainExclusion(step *engine.Step) string {
	y := engine.Spans(p.y)
	moved, until := p.list(step.Decisions, "and"), p.after(step.Decisions[0])
	switch {
	case until >= never:
		return fmt.Sprintf("Only running %s on another machine can refute %s. That also excludes %s, so those starts join Q.",
			p.activityName(y[0].Family), p.list(y, "and"), moved)
	case step.Rule == engine.P11:
		return fmt.Sprintf("%s were put off. One is refuted first, and whatever does that is in the way until %d at least. That also excludes %s, so those starts join Q.",
			p.list(y, "and"), until, moved)
	default:
		return fmt.Sprintf("Whatever refutes %s is in its way until %d at least. That also excludes %s, which joins Q.",
			p.list(y, "and"), until, moved)
	}
}
