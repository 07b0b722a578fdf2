package explicit

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/words"
)

// A factFinder is a theory that consists of facts which can be named.
type factFinder interface {
	// Facts returns a minimal set of facts with which some decisions are a conflict.
	Facts(conflict []engine.Decision) []string
}

// factsBehind returns the facts that a conflict needs, as far as the theory names any.
func (s *Space) factsBehind(conflict ...[]engine.Decision) []string {
	if theory, ok := s.problem.Theory.(factFinder); ok {
		return theory.Facts(slices.Concat(conflict...))
	}
	return nil
}

// The room for facts, in characters. A step's sentence must fit a small screen.
const (
	roomInStep   = 100
	roomInAnswer = 4000
)

// cite names facts: all of them, or as many as there is room for.
func cite(facts []string, room int) (text string, whole bool) {
	var quoted []string
	for _, fact := range facts {
		room -= utf8.RuneCountInString(fact) + len(`"", `)
		if room < 0 {
			break
		}
		quoted = append(quoted, "“"+fact+"”")
	}
	switch rest := len(facts) - len(quoted); {
	case rest == 0:
		return pick(len(facts) > 1, "the facts ", "the fact ") + words.And(quoted), true
	case len(quoted) == 0:
		return pick(rest > 1, fmt.Sprint(rest, " facts"), "one fact"), false
	default:
		return "the facts " + words.And(append(quoted, fmt.Sprint(rest, " more"))), false
	}
}

// given completes what a sentence says of a conflict.
func given(facts []string, room int) string {
	if len(facts) == 0 {
		return ""
	}
	text, _ := cite(facts, room)
	return ", given " + text
}

// conflictBy is [writer.conflict] with the facts behind it. A remark may follow the refuters.
func (w *writer) conflictBy(many bool, refuters []engine.Decision, remark string, facts []string, room int) string {
	if len(refuters) > 0 {
		return w.conflict(many, refuters) + remark + given(facts, room)
	}
	if len(facts) == 0 {
		return w.conflict(many, nil)
	}
	text, _ := cite(facts, room)
	return pick(many, "conflict", "conflicts") + " with " + text
}

// restOn gives the facts behind a step, and lists them if its sentence has no room for all.
func (w *writer) restOn(facts []string) {
	w.Facts = facts
	if _, whole := cite(facts, roomInStep); whole {
		return
	}
	for _, fact := range facts {
		w.because("It takes the fact “%s”.", fact)
	}
}
