package panes

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A statement is a line of the algorithm, in the order in which the search tests.
type statement struct {
	figure1, figure2 string // its lines in the paper; "+" is not in the figure
	rule             engine.Rule
	text             string
}

var algorithm = []statement{
	{"1", "1", 0, "A := ∅; Q := ∅; U := all decisions"},
	{"2", "2", 0, "while Q ∪ U is not empty:"},
	{"3", "3", 0, " B := the ≺-best decisions of Q ∪ U"},
	{"4–6", "4–6", engine.P2, " α in B ∩ Q conflicts with A: drop α"},
	{"7", "7", engine.P4, " U is empty and Q is not: fail"},
	{"8", "8", engine.P4, " all of B is in Q: fail"},
	{"9–11", "9–11", engine.P3, " α in B ∩ U conflicts with A: drop α"},
	{"+", "+", engine.Bound, " too late or too long: put off or fail"},
	{"+", "+", engine.Dominance, " no better than a finished state: fail"},
	{"", "12–14", engine.P6, " nothing can refute α in Q: fail"},
	{"", "+", engine.P9, " none of Y ⊆ Q can fall first: fail"},
	{"", "15–17", engine.P7, " nothing can refute α in B ∩ U: make α"},
	{"", "+", engine.P8, " refuting α in Q excludes β: put β off"},
	{"", "+", engine.P11, " refuting any of Y ⊆ Q does: put β off"},
	{"", "+", engine.P10, " none of Y ⊆ B ∩ U falls first: make one"},
	{"12–13", "18–19", engine.P5, " pick α in B ∩ U: make it, or put it off"},
	{"14", "20", engine.P1, "return A, a preferred solution"},
}

// shortASCII keeps the lines within their width, which spelled-out letters would not.
var shortASCII = strings.NewReplacer("α", "x", "β", "y", "⊆", "in")

// AlgorithmWidth is the width at which no line of the algorithm is cut.
const AlgorithmWidth = 54

func statements(s *session.Snapshot) []statement {
	return slices.DeleteFunc(slices.Clone(algorithm), func(st statement) bool { return st.rule != 0 && !InUse(s, st.rule) })
}

// AlgorithmHeight returns the number of lines under the snapshot's settings.
func AlgorithmHeight(s *session.Snapshot) int { return len(statements(s)) }

// Figure names the paper's figure whose line numbers the algorithm shows.
func Figure(s *session.Snapshot) string {
	if s.Settings.Rules() == engine.PBS1 {
		return "Figure 1"
	}
	return "Figure 2"
}

// Algorithm draws the rules in use as one loop, and marks the step's line.
func Algorithm(c canvas.Canvas, s *session.Snapshot) {
	lines, rule := statements(s), s.Step.Rule
	if rule == engine.Backtrack {
		if rule = engine.P5; len(s.Step.Y) > 1 {
			rule = engine.P10
		}
	}
	current := slices.IndexFunc(lines, func(st statement) bool { return st.rule == rule })
	if rule == engine.P4 && len(s.State.U) > 0 {
		current++
	}
	first := canvas.Follow(current-c.H/2, current, c.H, len(lines))
	for y, st := range lines[first:min(first+c.H, len(lines))] {
		number, name, style := st.figure2, "", canvas.Plain
		if s.Settings.Rules() == engine.PBS1 {
			number = st.figure1
		}
		if st.rule != 0 {
			name = st.rule.String()
		}
		if st.rule == engine.Dominance {
			name = "dom"
		}
		nameStyle := canvas.Accent
		if first+y == current {
			style, nameStyle = canvas.Plain.Bold(), EffectStyle(s.Step.Rule, s.Step.Effect).Bold()
			c.Set(0, y, Cursor, canvas.Accent)
			c.Row(y).Tint(canvas.Selected)
			style, nameStyle = style.With(canvas.Selected), nameStyle.With(canvas.Selected)
		}
		c.Sub(1, y, 5, 1).Right(0, number, canvas.Muted.With(style))
		c.Text(7, y, name, nameStyle)
		if c.Look().ASCII {
			st.text = shortASCII.Replace(st.text)
		}
		c.Fit(12, y, st.text, style)
	}
}
