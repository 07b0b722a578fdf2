package words

import (
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
)

func TestWords(t *testing.T) {
	name := func(s engine.Span) string { return string(rune('a' + s.Family)) }
	spans := []engine.Span{{Family: 0}, {Family: 1}, {Family: 2}}
	for _, c := range []struct{ got, want string }{
		{Grouped(-1234567), "-1,234,567"},
		{Grouped(-123), "-123"},
		{Short(999), "999"},
		{Short(999_600), "1.0M"},
		{Count(1, "node"), "1 node"},
		{Count(0, "node"), "0 nodes"},
		{Percent(Gap(100_000, 99_999)), "0.1%"},
		{Percent(Gap(7, 7)), "0.0%"},
		{Elapsed(time.Microsecond), "1 ms"},
		{Names(spans, name, 2), "a, b and 1 more"},
		{Join([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{Join([]string{"a"}, "or"), "a"},
		{Branch(engine.Node{ID: 2, Effect: engine.Postpone}, name), "put off a"},
		{Headline(engine.P2, engine.Drop), "refuted"},
		{Headline(engine.P3, engine.Drop), "dropped"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
