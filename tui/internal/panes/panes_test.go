package panes

import "testing"

func TestOnlyNoGapReadsZero(t *testing.T) {
	for _, c := range []struct {
		makespan, lower int
		want            string
	}{{5465, 5464, "0.1%"}, {5464, 5464, "0.0%"}, {0, 0, "0.0%"}, {10, 9, "10.0%"}} {
		if got := Percent(Gap(c.makespan, c.lower)); got != c.want {
			t.Errorf("%d against %d: gap %s, want %s", c.makespan, c.lower, got, c.want)
		}
	}
}
