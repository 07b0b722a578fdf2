package explicit

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// Why says why a decision is where it is.
func (s *Space) Why(d engine.Decision) string {
	w := writer{name: s.Name}
	name, status := w.one(d), s.Status(d)
	refuters, conflicts := s.Refuters(d)
	var clash string
	if conflicts {
		clash = w.conflictBy(false, refuters, "", s.factsBehind(refuters, []engine.Decision{d}), roomInAnswer)
	}
	outcome := pick(s.wasPutOff(d), "refuted", "dropped")
	blocker, waits := s.Blocker(d)
	switch {
	case status == Made:
		w.say("%s is made: when its turn came, it was consistent with all that had been made before.", name)
	case status == LeftOut:
		w.say("%s was left out with no reason owed. %s.", name, pick(conflicts, "By now it "+clash, "It still fits"))
	case status == Dropped:
		w.say("%s was %s: it %s.", name, outcome, clash)
	case conflicts && waits:
		w.say("%s %s. It will be %s once it is best, but it waits for %s.", name, clash, outcome, w.one(blocker))
	case conflicts:
		w.say("%s is a best decision but %s, so it is about to be %s.", name, clash, outcome)
	case status == Query:
		s.whyQuery(&w, d)
	case waits:
		w.say("%s waits for %s, which is better and %s.",
			name, w.one(blocker), pick(s.Status(blocker) == Query, "still in Q", "still unexplored"))
	default:
		w.say("%s is a best decision: nothing in Q or U is better, and it is consistent with A.", name)
	}
	return w.Why
}

func (s *Space) wasPutOff(d engine.Decision) bool {
	return s.Status(d) == Query || slices.Contains(s.trail, change{s.position(d), Query})
}

func (s *Space) whyQuery(w *writer, d engine.Decision) {
	answer := s.Check(d, []engine.Decision{d})
	w.say("%s was put off, so what is made later must refute it.", w.one(d))
	switch {
	case !answer.Possible:
		w.say("But %s.", s.whyUnrefutable(d))
	case !answer.Undecided:
		a := s.argument(d, answer)
		w.say("%s could do that%s.", w.rivals(a), given(a.facts, roomInAnswer))
	}
}

// whyUnrefutable is for a decision without a counterargument in its pool.
func (s *Space) whyUnrefutable(d engine.Decision) string {
	if s.Check(d, nil).Possible {
		return "to refute it would take a decision that waits for it"
	}
	return "nothing that is left can refute it"
}

// Needs says what would refute d. The rivals are one minimal counterargument, so they
// refute it only together. If there are none, what says why.
func (s *Space) Needs(d engine.Decision) (what string, rivals []engine.Span) {
	w := writer{name: s.Name}
	if refuters, conflicts := s.Refuters(d); conflicts {
		return "it " + w.conflict(false, refuters), nil
	}
	answer := s.Check(d, []engine.Decision{d})
	switch n := len(answer.Counterargument); {
	case answer.Undecided:
		what = "it would take too long to find what can refute it"
	case n == 0:
		what = s.whyUnrefutable(d)
	case n > 1:
		what = fmt.Sprintf("it takes %d together", n)
	}
	return what, engine.Spans(answer.Counterargument)
}
