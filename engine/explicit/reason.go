package explicit

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A reason is why a step holds, as data that a test can check. Its sentence, in
// sentence.go, is written from that data alone.
type reason interface {
	write(*writer)
}

// An argument is a minimal live counterargument.
type argument struct {
	against engine.Decision
	rivals  []engine.Decision // from U; empty if none was found
	made    []engine.Decision // the members of A that the conflict needs as well
	facts   []string
}

// A lateArgument cannot come first, because one of its rivals has to wait.
type lateArgument struct {
	argument
	wait
}

// A wait is a decision of Q ∪ U, and a better one.
type wait struct{ waiter, better engine.Decision }

// solved is P1.
type solved struct{ made []engine.Decision }

// conflicting is P2 and P3: each decision conflicts with the refuters together.
type conflicting struct {
	decisions []engine.Span
	queries   bool
	refuters  []engine.Decision // empty if Γ alone does it
	facts     []string
}

// stuck is P4: these queries are all the best decisions.
type stuck struct {
	queries []engine.Decision
	waits   []wait // one for each decision in U
}

// choice is a branch of P5.
type choice struct {
	argument
	effect    engine.Effect
	backtrack bool
	undecided bool // the search for an argument gave up
}

// unrefutable is P6, P7, P9 and the first branch of P10: no member of y has a
// counterargument in the pool of y.
type unrefutable struct {
	rule engine.Rule
	y    []engine.Decision
	late []lateArgument    // for each member that has one outside the pool
	safe []engine.Decision // the members against which all of U holds none
}

// nextOfY is a later branch of P10, which makes y[index] and puts off those before it.
type nextOfY struct {
	y     []engine.Decision
	index int
}

// hearsay is a step that rests on another checker's "none", which the space's own
// does not confirm. If there are rivals, that answer was wrong.
type hearsay struct{ argument }

// excluded is P8 and P11: every counterargument to a member of y, in the pool of y,
// conflicts with each decision that moves.
type excluded struct {
	y        []engine.Decision
	moved    []engine.Span
	examples []argument
	givenA   bool // A is not empty, and may be part of those conflicts
}

// Explain gives the evidence for a step that is about to change the state.
func (s *Space) Explain(step *engine.Step) engine.Witness {
	w := writer{name: s.Name}
	if r := s.reason(step); r != nil {
		r.write(&w)
	}
	return w.Witness
}

func (s *Space) reason(step *engine.Step) reason {
	switch step.Rule {
	case engine.P1:
		return solved{s.Made()}
	case engine.P2, engine.P3, engine.Conflict:
		dropped := s.Members(step.Decisions...)
		refuters := s.refutersOfAll(dropped)
		return conflicting{step.Decisions, step.Rule == engine.P2, refuters, s.factsBehind(refuters, dropped)}
	case engine.P4:
		return s.stuck()
	case engine.P6, engine.P7, engine.P9:
		return s.unrefutable(step)
	case engine.P8, engine.P11:
		return s.excluded(step)
	case engine.Consistent, engine.Maximal, engine.GPreferred, engine.Preferred:
		return s.judge()
	case engine.P5, engine.P10, engine.Choice, engine.Backtrack:
		return s.branch(step)
	default:
		return nil
	}
}

func (s *Space) branch(step *engine.Step) reason {
	alpha := step.Decisions[0].First()
	index := slices.Index(step.Y, alpha)
	switch {
	case step.Rule == engine.Choice || step.Effect == engine.LeaveOut:
		return plainChoice{alpha, step.Effect, step.Rule == engine.Backtrack}
	case step.Rule == engine.P10 && index == 0:
		return s.unrefutable(step)
	case len(step.Y) > 1:
		return nextOfY{slices.Clone(step.Y), index}
	}
	answer := s.Check(alpha, []engine.Decision{alpha})
	return choice{s.argument(alpha, answer), step.Effect, step.Rule == engine.Backtrack, answer.Undecided}
}

// argument completes a checker's answer with the made decisions that it relies on.
func (s *Space) argument(alpha engine.Decision, answer engine.Answer) argument {
	a := argument{against: alpha, rivals: answer.Counterargument}
	if len(a.rivals) > 0 {
		a.made = s.shrink(append([]engine.Decision{alpha}, a.rivals...), s.Made())
		a.facts = s.factsBehind(a.made, a.rivals, []engine.Decision{alpha})
	}
	return a
}

func (s *Space) refutersOfAll(decisions []engine.Decision) (refuters []engine.Decision) {
	for _, d := range decisions {
		if s.Consistent(append(slices.Clone(refuters), d)) {
			more, _ := s.Refuters(d)
			refuters = union(refuters, more)
		}
	}
	return refuters
}

func union[T comparable](set, more []T) []T {
	for _, member := range more {
		if !slices.Contains(set, member) {
			set = append(set, member)
		}
	}
	return set
}

func (s *Space) stuck() reason {
	var r stuck
	for i, d := range s.problem.Decisions {
		if s.status[i] == Query && s.isBest(i) {
			r.queries = append(r.queries, d)
		}
	}
	for _, span := range s.State().U {
		better, _ := s.Blocker(span.First())
		r.waits = append(r.waits, wait{span.First(), better})
	}
	return r
}

func (s *Space) unrefutable(step *engine.Step) reason {
	r := unrefutable{rule: step.Rule, y: slices.Clone(step.Y)}
	for _, alpha := range r.y {
		if answer := s.Check(alpha, r.y); answer.Possible {
			if step.Bounded || step.Bound < engine.Infinity {
				answer = engine.Answer{} // its rivals may all miss the bound
			}
			return hearsay{s.argument(alpha, answer)}
		}
	}
	for _, alpha := range r.y {
		anywhere := s.Check(alpha, nil)
		if !anywhere.Possible {
			r.safe = append(r.safe, alpha)
		}
		if waiting, ok := s.firstWait(anywhere.Counterargument, r.y); ok {
			r.late = append(r.late, lateArgument{s.argument(alpha, anywhere), waiting})
		}
	}
	return r
}

// firstWait finds a rival that is worse than a member of y.
func (s *Space) firstWait(rivals, y []engine.Decision) (wait, bool) {
	for _, rival := range rivals {
		for _, better := range y {
			if s.Better(better, rival) {
				return wait{rival, better}, true
			}
		}
	}
	return wait{}, false
}

func (s *Space) excluded(step *engine.Step) reason {
	r := excluded{y: slices.Clone(step.Y), moved: step.Decisions, givenA: len(s.made) > 0}
	for _, alpha := range r.y {
		if a := s.argument(alpha, s.Check(alpha, r.y)); len(a.rivals) > 0 {
			r.examples = append(r.examples, a)
		}
	}
	return r
}
