package export

import (
	"cmp"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

func (s Search) title() string { return drawing.Shorten(cmp.Or(s.Puzzle.Title, s.Puzzle.Name), 72) }

// settings names the settings that shape a tree: "P1–P7 · without P6 · all".
func (s Search) settings() string {
	parts := []string{cmp.Or(map[string]string{"pbs1": "PBS1", "pbs2": "PBS2", "plain": "plain backtracking"}[s.Settings.Algorithm], "P1–P11")}
	for _, setting := range s.Settings.List() {
		switch {
		case setting.Name == "algorithm" || setting.Name == "time-limit":
		case setting.Value == "true":
			parts = append(parts, setting.Name)
		default:
			parts = append(parts, setting.Name+" "+setting.Value)
		}
	}
	if _, ok := s.Settings.Program(); ok {
		parts = append(parts, "a checker program")
	}
	return strings.Join(parts, " · ")
}

func (s Search) hasObjective() bool { return s.report.Objective() != "" }

func stepName(step engine.Step) string {
	switch {
	case step.Rule == 0:
		return "the start"
	case step.Number == 0:
		return "an open branch"
	default:
		return "step " + words.Grouped(step.Number)
	}
}

// phrase says what a step does, with at most some names: "P7 make a", "P3 b dropped".
func (s Search) phrase(step engine.Step, most int) string {
	headline := words.Headline(step.Rule, step.Effect)
	names := words.Names(step.Decisions, s.Name, most)
	switch step.Effect {
	case engine.Propose:
		return headline + " finds " + s.figures.Value(step.Value)
	case engine.Fail, engine.Solve:
		return withRule(step.Rule, headline)
	case engine.Drop:
		return withRule(step.Rule, names+" "+headline)
	default:
		return withRule(step.Rule, headline+" "+names)
	}
}

// withRule puts a rule before some words. One that is a word itself needs a colon.
func withRule(rule engine.Rule, text string) string {
	switch {
	case rule.String() == text:
		return text
	case rule > engine.P11:
		return rule.String() + ": " + text
	default:
		return rule.String() + " " + text
	}
}

// sets are A, Q and U, in the order of [Search.members].
var sets = [...]struct {
	letter, meaning string
	colour          drawing.Colour
}{{"A", "made", drawing.Green}, {"Q", "to refute", drawing.Amber}, {"U", "unexplored", drawing.Blue}}

// members lists at most some members of each set, and counts the rest.
func (s Search) members(state engine.State, most int) [len(sets)]string {
	var lists [len(sets)]string
	for i, spans := range [...][]engine.Span{engine.Spans(state.A), state.Q, state.U} {
		lists[i] = cmp.Or(words.Names(spans, s.Name, most), "∅")
	}
	return lists
}
