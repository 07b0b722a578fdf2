package rules

import (
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// All lists every rule, and the three kinds of step that are none.
func All() []engine.Rule {
	var all []engine.Rule
	for r := engine.P1; r <= engine.Backtrack; r++ {
		all = append(all, r)
	}
	return all
}

// Style is the colour of what a step does.
func Style(rule engine.Rule, effect engine.Effect) canvas.Style {
	switch {
	case effect == engine.Fail:
		return canvas.Failure
	case effect == engine.Solve:
		return canvas.Success
	case rule == engine.Bound:
		return canvas.Bound
	case effect == engine.Make:
		return canvas.Made
	case effect == engine.Postpone, rule == engine.P2:
		return canvas.Query
	default:
		return canvas.Accent
	}
}

// Fired lists those of some rules that fired, and how often if more than once.
func Fired(stats engine.Stats, rules ...engine.Rule) string {
	var counts []string
	for _, r := range rules {
		switch n := stats.Fired(r); {
		case n == 1:
			counts = append(counts, r.String())
		case n > 1:
			counts = append(counts, r.String()+"×"+words.Short(n))
		}
	}
	return strings.Join(counts, " ")
}
