package words

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Namer names some decisions.
type Namer = func(engine.Span) string

// Names lists the first few of some decisions, and counts the rest.
func Names(spans []engine.Span, name Namer, most int) string {
	names := lists.Map(spans[:min(len(spans), most)], name)
	if len(spans) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(spans)-most)
	}
	return strings.Join(names, ", ")
}

// Join lists some words as a sentence does, with "and" or "or" before the last.
func Join(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Capital makes the first letter of a text a capital.
func Capital(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// Verb names the branch with an effect: "make", "put off" or "leave out".
func Verb(effect engine.Effect) string {
	switch effect {
	case engine.Postpone:
		return "put off"
	case engine.LeaveOut:
		return "leave out"
	default:
		return "make"
	}
}

// Branch names the branch into a node. Saved explorations have words of their own.
func Branch(node engine.Node, name Namer) string {
	if node.ID == engine.Root {
		return "root"
	}
	return Verb(node.Effect) + " " + name(node.Decision.Span())
}

// Headline says in a word or two what a step does.
func Headline(rule engine.Rule, effect engine.Effect) string {
	switch {
	case effect == engine.Fail:
		return "dead end"
	case effect == engine.Solve:
		return "solution"
	case effect == engine.Propose:
		return "side search"
	case rule == engine.P2:
		return "refuted"
	case effect == engine.Drop:
		return "dropped"
	default:
		return Verb(effect)
	}
}

// Rule names a rule as the end of a node. A leaf of plain backtracking that fails has its
// mark and no stronger one: "✗ maximal" would be read as the opposite.
func Rule(r engine.Rule) string {
	switch r {
	case engine.Consistent, engine.Maximal:
		return "only " + r.String()
	case engine.GPreferred:
		return "only G-preferred"
	default:
		return r.String()
	}
}
