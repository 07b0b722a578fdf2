package explicit

import (
	"testing"

	"github.com/pbsviz/pbsviz/engine"
)

func TestFirstIsSaidOnlyOfWhatCanBeRefutedLater(t *testing.T) {
	a, b, c := engine.Decision{Family: 0}, engine.Decision{Family: 1}, engine.Decision{Family: 2}
	late := []lateArgument{{argument{against: a, rivals: []engine.Decision{c}}, wait{c, a}}}
	y := []engine.Decision{a, b}
	for want, r := range map[string]unrefutable{
		"b cannot be refuted at all, and a cannot be refuted first: that would take a decision that waits for one of them.": {y: y, safe: y[1:], late: late},
		"Neither a nor b can be refuted by anything that can still be made.":                                                {y: y, safe: y},
	} {
		w := writer{name: func(s engine.Span) string { return string('a' + rune(s.Family)) }}
		r.writeSeveral(&w)
		if w.Why != want {
			t.Errorf("got %q, want %q", w.Why, want)
		}
	}
}
