package auditor

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/explicit"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
)

// A Case is a puzzle and a fault that shows in it.
type Case struct {
	Puzzle *puzzles.Puzzle
	Fault  *audit.Fault
	// Cause says why a checker gave two answers, if that is known: it starts with "state"
	// or "chance".
	Cause string

	trial *trial
}

// File returns the text of the puzzle file. An explicit problem has none, and gets a
// list of its decisions and preferences.
func (c *Case) File() string { return fileOf(c.Puzzle) }

// fileOf takes a puzzle that has been searched, and so is valid.
func fileOf(p *puzzles.Puzzle) string {
	if p.Explicit != nil {
		return explicit.Describe(p.Explicit)
	}
	text, _ := puzzles.Marshal(p)
	return string(text)
}

// String describes the fault in a few lines: what was answered, the state, what was
// overlooked and what is lost.
func (c *Case) String() string {
	names, err := solver.NewSpace(c.Puzzle, puzzles.Settings{})
	if err != nil {
		return err.Error()
	}
	f := c.Fault
	var b strings.Builder
	row := func(label, text string) { fmt.Fprintf(&b, "\n  %-11s %s", label, text) }
	if f.Step > 0 {
		fmt.Fprintf(&b, "Step %d: %s", f.Step, Accuse(f, names.Name))
	} else {
		fmt.Fprintf(&b, "On a sampled path, %s", Accuse(f, names.Name))
	}
	printed := func(answer *engine.Answer) {
		label := "it printed"
		for line := range strings.Lines(source.Prose(answer.Log)) {
			row(label, strings.TrimSuffix(line, "\n"))
			label = ""
		}
	}
	switch {
	case f.Other != nil:
		row("first", answerText(&f.Call.Answer))
		printed(&f.Call.Answer)
		row("second", answerText(f.Other))
		printed(f.Other)
	case f.Call.Why != "":
		row("its reason", source.Name(f.Call.Why))
		fallthrough
	default:
		printed(&f.Call.Answer)
	}
	if c.Cause != "" {
		row("cause", c.Cause)
	}
	row("A", list(names, engine.Spans(f.State.A)))
	row("Q", list(names, f.State.Q))
	row("U", list(names, f.State.U))
	if len(f.Call.Y) > 1 {
		row("Y", list(names, engine.Spans(f.Call.Y)))
	}
	row("pool", list(names, f.Call.Others()))
	if f.Call.Bound != nil {
		row("bound", formatValue(c.Puzzle, *f.Call.Bound))
	}
	switch {
	case f.Cause == audit.WrongWitness:
		if f.Call.Misnamed == "" {
			row("it names", list(names, engine.Spans(f.Call.Counterargument)))
		}
		if len(f.Counterargument) > 0 {
			row("a right one", list(names, engine.Spans(f.Counterargument)))
		}
		return b.String()
	case f.Call.Possible:
		row("why not", f.Flaw)
		row("cost", waste(f))
		return b.String()
	}
	if len(f.Counterargument) == 0 {
		row("overlooked", "that A refutes it already")
	} else {
		row("overlooked", list(names, engine.Spans(f.Counterargument)))
	}
	row("lost", loss(f))
	const shown = 3
	for _, solution := range f.Lost[:min(len(f.Lost), shown)] {
		row("", list(names, engine.Spans(engine.Sorted(solution))))
	}
	if len(f.Lost) > shown {
		row("", "…")
	}
	return b.String()
}

// Accuse says in a sentence what was claimed, and what came of it.
//
// Deprecated: only pbsviz itself needs this. [Case.String] describes a fault.
func Accuse(f *audit.Fault, name func(engine.Span) string) string {
	alpha, rule := name(f.Call.Decision.Span()), f.Call.Rule
	if f.Spared != nil {
		return fmt.Sprintf("%s moved %s to Q, but not every counterargument to %s excludes it.", rule, name(f.Spared.Span()), alpha)
	}
	if f.Other != nil {
		return fmt.Sprintf("the checker gave two answers to one question of %s, about %s.", rule, alpha)
	}
	if f.Cause == audit.WrongWitness {
		return fmt.Sprintf("the checker named a wrong counterargument to %s: %s.", alpha, f.Flaw)
	}
	if f.Call.Possible {
		return fmt.Sprintf(`the checker needlessly said "possible" for %s under %s: the pool holds no counterargument.`, alpha, rule)
	}
	outcome := "P7 made it without a choice"
	switch {
	case !f.Fired:
		outcome = fmt.Sprintf("only the other answers kept %s from firing", rule)
	case rule == engine.P6 || rule == engine.P9:
		outcome = fmt.Sprintf("%s closed the node as a dead end", rule)
	case rule == engine.P10:
		outcome = "P10 left out the branch in which all of Y is refuted"
	}
	return fmt.Sprintf(`the checker wrongly said "none" for %s, and %s.`, alpha, outcome)
}

func formatValue(p *puzzles.Puzzle, value int) string {
	if p.Schedule == nil {
		return strconv.Itoa(value)
	}
	return scheduling.FormatValue(p.Schedule, value)
}

func answerText(answer *engine.Answer) string {
	text := `"none"`
	if answer.Possible {
		text = `"possible"`
	}
	if answer.Why != "" {
		text += ": " + source.Name(answer.Why)
	}
	return text
}

func waste(f *audit.Fault) string {
	switch {
	case f.Wasted == 0:
		return "no node that can be put down to this answer alone"
	case f.Call.Rule == engine.P7:
		return source.Count(f.Wasted, "node") + " in which it was put off, where P7 would have made it"
	default:
		return fmt.Sprintf("%s below this one, which %s would have closed as a dead end", source.Count(f.Wasted, "node"), f.Call.Rule)
	}
}

func loss(f *audit.Fault) string {
	wanted := ""
	if f.Call.Bound != nil {
		wanted = ", better than the bound"
	}
	switch n := len(f.Lost); {
	case n == 0 && f.AllLost:
		return "no preferred solution this time, but the same mistake can lose some elsewhere"
	case n == 0:
		return "unknown: the search for lost solutions was cut short"
	case f.AllLost:
		return source.Count(n, "preferred solution") + wanted
	default:
		return "at least " + source.Count(n, "preferred solution") + wanted
	}
}

// list names a set, or the two ends of a large one.
func list(names engine.Narrator, set []engine.Span) string {
	const half = 8
	var words []string
	for i, span := range set {
		switch {
		case i < half || i >= len(set)-half || len(set) == 2*half+1:
			words = append(words, names.Name(span))
		case i == half:
			words = append(words, fmt.Sprintf("(%d more)", len(set)-2*half))
		}
	}
	return "{" + strings.Join(words, ", ") + "}"
}

func indent(text, prefix string) string {
	return prefix + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n"+prefix)
}
