package rules

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// Of lists the rules of a search's algorithm, also those of P6 to P11 that are turned off.
func Of(settings puzzles.Settings) []engine.Rule {
	return slices.DeleteFunc(engine.EveryRule(), func(r engine.Rule) bool {
		return r == engine.Dominance && !settings.Fast || r != engine.Bound && r != engine.Backtrack && (r >= engine.Choice) != settings.Plain()
	})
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
	case effect == engine.Postpone, effect == engine.LeaveOut, rule == engine.P2:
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
