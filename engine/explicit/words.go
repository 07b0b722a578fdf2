package explicit

import (
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/words"
)

// Name returns the problem's name for a decision or a run of them.
func (s *Space) Name(span engine.Span) string { return s.problem.Name(span) }

func (s *Space) name(d engine.Decision) string { return s.Name(d.Span()) }

// A writer builds a witness, and notes whom its sentence names.
type writer struct {
	engine.Witness
	name func(engine.Span) string
}

// say adds to the sentence.
func (w *writer) say(format string, args ...any) {
	if w.Why != "" {
		w.Why += " "
	}
	w.Why += fmt.Sprintf(format, args...)
}

// because adds a sentence to the chain.
func (w *writer) because(format string, args ...any) {
	w.Chain = append(w.Chain, fmt.Sprintf(format, args...))
}

// aside returns a writer for names that do not go into the sentence.
func (w *writer) aside() *writer { return &writer{name: w.name} }

func (w *writer) plain(d engine.Decision) string { return w.name(d.Span()) }

func (w *writer) one(d engine.Decision) string { return w.list([]engine.Span{d.Span()}) }

func (w *writer) and(decisions []engine.Decision) string { return w.list(engine.Spans(decisions)) }

// list writes "a, b and c", or "a, b and 7 more" if that would be long.
func (w *writer) list(spans []engine.Span) string {
	const width = 64
	var names []string
	size := 0
	for i, span := range spans {
		name := w.name(span)
		size += len(name) + len(", ")
		if size > width && i > 0 && i < len(spans)-1 {
			names = append(names, fmt.Sprintf("%d more", len(spans)-i))
			break
		}
		names = append(names, name)
		w.Named = union(w.Named, []engine.Family{span.Family})
	}
	return words.And(names)
}

// together names decisions of which none would do alone.
func (w *writer) together(decisions []engine.Decision) string {
	return w.and(decisions) + pick(len(decisions) > 1, " together", "")
}

// conflict says what one decision, or many, cannot be made with. With no refuters it is Γ
// alone, in which there may be no facts.
func (w *writer) conflict(many bool, refuters []engine.Decision) string {
	if len(refuters) == 0 {
		return pick(many, "are", "is") + " impossible, whatever else is made"
	}
	return pick(many, "conflict", "conflicts") + " with " + w.together(refuters)
}

// rivals names a counterargument.
func (w *writer) rivals(a argument) string {
	if len(a.made) == 0 {
		return w.together(a.rivals)
	}
	return fmt.Sprintf("%s (together with %s in A)", w.and(a.rivals), w.and(a.made))
}

// refutes says, outside the sentence, what a counterargument does and by which facts.
func (w *writer) refutes(a argument, verb string) string {
	return fmt.Sprintf("%s %s refute %s%s", w.aside().rivals(a), verb, w.plain(a.against), given(a.facts, roomInAnswer))
}

func (w *writer) noneOf(y []engine.Decision) string {
	if len(y) == 2 {
		return "Neither " + w.one(y[0]) + " nor " + w.one(y[1])
	}
	return "None of " + w.and(y)
}

func isSeveral(spans []engine.Span) bool { return len(spans) > 1 || spans[0].From < spans[0].To }

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
