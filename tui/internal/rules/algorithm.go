package rules

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A Statement is a line of the algorithm.
type Statement struct {
	figure1, figure2 string // its lines in the paper, if it has any
	Rule             engine.Rule
	text             string
}

var algorithm = []Statement{
	{"1", "1", 0, "A := ∅; Q := ∅; U := all decisions"},
	{"2–3", "2–3", 0, "while Q ∪ U ≠ ∅: find its ≺-best decisions"},
	{"4–6", "4–6", engine.P2, " a best α in Q conflicts with A: α is refuted"},
	{"7–8", "7–8", engine.P4, " every best decision is in Q: dead end"},
	{"9–11", "9–11", engine.P3, " a best α in U conflicts with A: α is dropped"},
	{"", "", engine.Bound, " not good enough: put α off, or dead end"},
	{"", "", engine.Dominance, " no better than a finished state: dead end"},
	{"", "12–14", engine.P6, " nothing can refute α in Q: dead end"},
	{"", "", engine.P9, " none of Y ⊆ Q can be refuted first: dead end"},
	{"", "15–17", engine.P7, " nothing can refute a best α in U: make α"},
	{"", "", engine.P8, " what refutes α in Q excludes β: put β off"},
	{"", "", engine.P11, " what first refutes Y ⊆ Q excludes β: put β off"},
	{"", "", engine.P10, " no best α in Y can be refuted first: make one"},
	{"12–13", "18–19", engine.P5, " choose A := A ∪ {α} or Q := Q ∪ {α}"},
	{"14", "20", engine.P1, "return A, a preferred solution"},
	{"", "", engine.Conflict, " α in U conflicts with A: α is dropped"},
	{"", "", engine.Choice, " choose A := A ∪ {α}, or leave α out"},
	{"", "", engine.Consistent, "what was left out would improve A: dead end"},
	{"", "", engine.Maximal, "another set beats A: dead end"},
	{"", "", engine.GPreferred, "no order that respects ≺ gives A: dead end"},
	{"", "", engine.Preferred, "return A, a preferred solution"},
}

// Algorithm returns the statements of the rules in use.
func Algorithm(s *session.Snapshot) []Statement {
	return slices.DeleteFunc(slices.Clone(algorithm), func(st Statement) bool {
		if st.Rule == 0 {
			return s.Settings.Plain() // those lines are about Q
		}
		return !s.InUse(st.Rule)
	})
}

// StatementOf returns the statement that the step in view carries out.
func StatementOf(s *session.Snapshot) Statement {
	step := &s.Step
	rule := step.Rule
	switch {
	case rule == engine.Backtrack && s.Settings.Plain():
		rule = engine.Choice
	case rule == engine.Backtrack && len(step.Y) > 1:
		rule = engine.P10
	case rule == engine.Backtrack:
		rule = engine.P5
	}
	return algorithm[max(0, slices.IndexFunc(algorithm, func(st Statement) bool { return st.Rule == rule }))]
}

// Figure names the paper's figure whose line numbers apply under some rules.
func Figure(in engine.Rules) string {
	if in == engine.PBS1 {
		return "Figure 1"
	}
	return "Figure 2"
}

// Lines returns the statement's lines in that figure, or "" if the figure lacks it.
func (st Statement) Lines(in engine.Rules) string {
	if in == engine.PBS1 {
		return st.figure1
	}
	return st.figure2
}

// shortASCII keeps the lines within their width, which spelled-out letters would not.
var shortASCII = strings.NewReplacer("α", "x", "β", "y", "⊆", "in")

// Text returns the statement, indented.
func (st Statement) Text(t *canvas.Theme) string {
	if t.Look().ASCII {
		return shortASCII.Replace(st.text)
	}
	return st.text
}
