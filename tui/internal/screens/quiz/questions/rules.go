package questions

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// holds tests a rule's condition, and says why it is met or not.
func (s *state) holds(rule engine.Rule) (bool, string) {
	if over := len(s.firsts) == 0; over && rule == engine.P1 {
		return true, "Q and U are empty."
	} else if over {
		return false, "Q and U are empty, so there is no decision to work on."
	}
	switch rule {
	case engine.P1:
		return false, fmt.Sprintf("%s is still undecided.", s.Name(s.firsts[0]))
	case engine.P2:
		return s.dropping(s.Q, "Q")
	case engine.P3:
		return s.dropping(s.U, "U")
	case engine.P4:
		return s.stuck()
	case engine.P5, engine.P7, engine.P10:
		return s.making(rule)
	}
	if len(s.Q) == 0 {
		return false, "Q is empty."
	}
	if rule == engine.P6 || rule == engine.P9 {
		return s.unrefutable(s.queries(), rule == engine.P9)
	}
	return s.excluding(rule == engine.P11)
}

// dropping is P2 and P3.
func (s *state) dropping(set []engine.Span, name string) (bool, string) {
	best := s.bestIn(set)
	for _, d := range best {
		if !s.allows(d) {
			return true, fmt.Sprintf("%s is best, in %s, and conflicts with %s.", s.Name(d), name, s.refuters(d))
		}
	}
	if len(best) == 0 {
		return false, s.noneBest(set, name)
	}
	return false, fmt.Sprintf("What is best in %s (%s) is still consistent with Γ ∪ A.", name, s.names(best))
}

// stuck is P4.
func (s *state) stuck() (bool, string) {
	if best := s.bestIn(s.U); len(best) > 0 {
		return false, fmt.Sprintf("%s is best and in U, not in Q.", s.Name(best[0]))
	}
	for _, d := range s.best {
		if !s.allows(d) {
			return false, fmt.Sprintf("The best query %s is refuted by %s.", s.Name(d), s.refuters(d))
		}
	}
	return true, fmt.Sprintf("All that is best (%s) is in Q and not refuted.", s.names(s.best))
}

// making is P5, P7 and P10.
func (s *state) making(rule engine.Rule) (bool, string) {
	best := s.bestIn(s.U)
	fit := lists.Filter(best, func(d engine.Decision) bool { return s.allows(d) })
	switch {
	case len(best) == 0:
		return false, s.noneBest(s.U, "U")
	case len(fit) == 0:
		return false, fmt.Sprintf("What is best in U (%s) is inconsistent with Γ ∪ A, so it cannot be made.", s.names(best))
	case rule == engine.P5:
		return true, fmt.Sprintf("%s is best, in U, and consistent with Γ ∪ A.", s.Name(fit[0]))
	}
	return s.unrefutable(fit, rule == engine.P10)
}

// unrefutable is P6 and P7, or for sets P9 and P10.
func (s *state) unrefutable(among []engine.Decision, sets bool) (bool, string) {
	var threat string
	for _, y := range s.candidates(among, sets) {
		y = s.greatest(y, nil, &threat)
		if len(y) > 0 && sets {
			return true, fmt.Sprintf("No member of Y = {%s} has a counterargument in A ∪ U − succ(Y).", s.names(y))
		} else if len(y) > 0 {
			return true, fmt.Sprintf("%s has no counterargument: nothing that is not worse than it can refute it.", s.names(y))
		}
	}
	switch {
	case len(among) == 1:
		return false, threat + "."
	case sets:
		return false, "Every Y has a member with a counterargument: " + threat + ", for one."
	default:
		return false, "Each has a counterargument: " + threat + ", for one."
	}
}

// excluding is P8, or for sets P11.
func (s *state) excluding(sets bool) (bool, string) {
	if len(s.U) == 0 {
		return false, "U is empty, so nothing can move to Q."
	}
	var threat string
	queries := s.queries()
	for _, beta := range s.excludable(queries) {
		for _, y := range s.candidates(queries, sets) {
			y = s.greatest(y, &beta, &threat)
			if len(y) == 0 {
				continue
			}
			who := s.names(y)
			if sets {
				who = "a member of Y = {" + who + "}"
			}
			claim := fmt.Sprintf("Every counterargument to %s also excludes %s", who, s.Name(beta))
			switch {
			case !s.allows(beta):
				return true, claim + ", which A excludes already."
			case len(s.greatest(y, nil, &threat)) == len(y):
				return true, claim + ", if only because there is none."
			}
			return true, claim + "."
		}
	}
	return false, "For each decision in U, some counterargument leaves it consistent: " + threat + ", for one."
}

// candidates returns where to look for Y: in each decision alone, and then in all.
func (s *state) candidates(among []engine.Decision, sets bool) [][]engine.Decision {
	all := lists.Map(among, func(d engine.Decision) []engine.Decision { return []engine.Decision{d} })
	if sets && len(among) > 1 {
		all = append(all, among)
	}
	return all
}

// greatest removes from y the members with a counterargument, one that spares beta
// if that is given, until none has. A removal only enlarges the pool, so the rest
// contains every other such set. The first counterargument is told in threat.
func (s *state) greatest(y []engine.Decision, beta *engine.Decision, threat *string) []engine.Decision {
	y = slices.Clone(y)
	for i := 0; i < len(y) && s.err == nil; {
		c, found := s.counterargument(y[i], y, beta)
		if !found {
			i++
			continue
		}
		if *threat == "" {
			*threat = fmt.Sprintf("{%s} would refute %s", s.names(c), s.Name(y[i]))
			if len(c) == 0 {
				*threat = fmt.Sprintf("A already refutes %s", s.Name(y[i]))
			}
			if beta != nil {
				*threat += " and spare " + s.Name(*beta)
			}
		}
		y, i = slices.Delete(y, i, i+1), 0
	}
	return y
}

func (s *state) noneBest(set []engine.Span, name string) string {
	if len(set) == 0 {
		return name + " is empty."
	}
	return fmt.Sprintf("Nothing in %s is best. For one, %s.", name, s.notBest(set[0].First()))
}

func (s *state) notBest(d engine.Decision) string {
	blocker := s.best[slices.IndexFunc(s.best, func(b engine.Decision) bool { return s.Better(b, d) })]
	where := "U"
	if contains(s.Q, blocker) {
		where = "Q"
	}
	return fmt.Sprintf("%s is not best: %s ≺ %[1]s, and %[2]s is still in %s", s.Name(d), s.Name(blocker), where)
}

func (s *state) refuters(d engine.Decision) string {
	if made := s.Conflict(s.A, d); len(made) > 0 {
		return s.names(made)
	}
	return "Γ"
}

func (s *state) names(decisions []engine.Decision) string {
	const most = 4
	names := s.Names(decisions[:min(len(decisions), most)])
	if len(decisions) > most {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}
