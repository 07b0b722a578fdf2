package panes

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// InUse reports whether a rule can fire under the puzzle and its settings.
func InUse(s *session.Snapshot, r engine.Rule) bool {
	switch r {
	case engine.Bound:
		return s.Index != nil
	case engine.Dominance:
		return s.Stats.Fired(r) > 0 || s.Settings.Resolved(s.Puzzle).Fast && !s.Settings.LDS && !s.Steered
	default:
		return !engine.Full.Has(r) || s.Settings.Rules().Has(r)
	}
}

// A Counter is a rule's place in the strip.
type Counter struct {
	Rule engine.Rule
	Area canvas.Rect
}

// Strip draws how often each rule in use has fired, with the step's own in brackets.
// Where room is short, idle rules go first. The counts do not follow the view into
// the past, so there a label says what they are.
func Strip(c canvas.Canvas, s *session.Snapshot) []Counter {
	if !s.Live {
		x := c.Text(0, 0, "Whole search: ", canvas.Query)
		c = c.Sub(x, 0, c.W-x, 1)
	}
	rules := slices.DeleteFunc(Rules(), func(r engine.Rule) bool {
		return !InUse(s, r) || r == engine.Backtrack
	})
	width := func(gap int) int {
		sum := 0
		for _, r := range rules {
			sum += c.LineWidth(counter(c.Theme, s, r)...) + gap
		}
		return sum - gap
	}
	for _, spare := range []func(engine.Rule) bool{
		func(r engine.Rule) bool { return s.Stats.Fired(r) == 0 },
		func(r engine.Rule) bool { return r == engine.P3 || r == engine.P1 },
		func(r engine.Rule) bool { return r <= engine.P5 },
	} {
		if width(1) > c.W {
			rules = slices.DeleteFunc(rules, func(r engine.Rule) bool { return r != s.Step.Rule && spare(r) })
		}
	}
	gap := 1
	for gap < 3 && width(gap+1) <= c.W-2 {
		gap++
	}
	var counters []Counter
	x := 0
	for _, r := range rules {
		end := c.Line(x, 0, counter(c.Theme, s, r)...)
		counters = append(counters, Counter{r, c.Sub(x, 0, end-x, 1).Bounds()})
		x = end + gap
	}
	return counters
}

func counter(theme *canvas.Theme, s *session.Snapshot, r engine.Rule) canvas.Line {
	name, count := r.String(), times(theme)+Short(s.Stats.Fired(r))
	if slices.Contains(s.Breakpoints.Rules, r) {
		name = "●" + name
	}
	switch {
	case r == s.Step.Rule:
		return canvas.Line{EffectStyle(r, s.Step.Effect).Badge().Bold().Of("[" + name + count + "]")}
	case s.Stats.Fired(r) == 0:
		return canvas.Line{canvas.Muted.Of(name + count)}
	default:
		return canvas.Line{canvas.Title.Of(name), canvas.Plain.Of(count)}
	}
}
