// Package panes draws the parts of the explorer's screen other than the charts.
// Each pane is a pure function of a [session.Snapshot], and costs what its region
// holds rather than what the tree does.
package panes

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// Cursor marks the selected row of any list, also where there is no colour.
const Cursor = '▶'

// Grouped writes a number with commas.
func Grouped(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// Short writes a count in at most four cells.
func Short(n int) string {
	value := float64(n)
	for _, unit := range []string{"", "k", "M", "G"} {
		switch {
		case unit != "" && value < 9.95:
			return fmt.Sprintf("%.1f%s", value, unit)
		case value < 999.5:
			return fmt.Sprintf("%.0f%s", value, unit)
		}
		value /= 1000
	}
	return fmt.Sprintf("%.0fT", value)
}

// Count writes a number with its noun.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Gap is the part of a makespan that is not proved necessary.
func Gap(makespan, lower int) float64 { return float64(makespan-lower) / float64(max(makespan, 1)) }

// Percent rounds up, so that only no gap at all reads 0.
func Percent(part float64) string {
	return fmt.Sprintf("%.1f%%", math.Abs(math.Ceil(part*1000-1e-9))/10)
}

// Names lists the first few of some decisions.
func Names(spans []engine.Span, name func(engine.Span) string, most int) string {
	var names []string
	for _, span := range spans[:min(len(spans), most)] {
		names = append(names, name(span))
	}
	if len(spans) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(spans)-most)
	}
	return strings.Join(names, ", ")
}

// fitName shortens a decision's name to a width. A start time is never cut: it would
// read as another one.
func fitName(theme *canvas.Theme, name string, width int) string {
	const leastHead = 4
	at := strings.LastIndex(name, "@")
	if at < 0 || theme.Width(name) <= width {
		return theme.Truncate(name, width)
	}
	if room := width - theme.Width(name[at:]); room >= leastHead {
		return theme.Truncate(name[:at], room) + name[at:]
	}
	return theme.Truncate(name[:at], width)
}

// EffectStyle is the colour of what a step does.
func EffectStyle(rule engine.Rule, effect engine.Effect) canvas.Style {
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

// Headline says in a word or two what a step does.
func Headline(rule engine.Rule, effect engine.Effect) string {
	switch {
	case effect == engine.Fail:
		return "dead end"
	case effect == engine.Solve:
		return "solution"
	case effect == engine.Propose:
		return "local search"
	case rule == engine.P2:
		return "refuted"
	case effect == engine.Drop:
		return "dropped"
	case rule == engine.P7:
		return "forced"
	case rule == engine.P5, rule == engine.P10:
		return "choice"
	case rule == engine.Backtrack:
		return "other branch"
	default:
		return "put off"
	}
}

// times stands between a rule and its count. In ASCII a dot would make a decimal.
func times(theme *canvas.Theme) string {
	if theme.Look().ASCII {
		return ":"
	}
	return "·"
}

// Fired lists those of the rules that fired, with their counts.
func Fired(theme *canvas.Theme, stats engine.Stats, rules ...engine.Rule) string {
	var counts []string
	for _, r := range rules {
		if n := stats.Fired(r); n > 0 {
			counts = append(counts, r.String()+times(theme)+Short(n))
		}
	}
	return strings.Join(counts, " ")
}

// Rules lists every rule, and the three kinds of step that are none.
func Rules() []engine.Rule {
	var all []engine.Rule
	for r := engine.P1; r <= engine.Backtrack; r++ {
		all = append(all, r)
	}
	return all
}
