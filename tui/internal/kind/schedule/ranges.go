package schedule

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// These methods make the chronological theory a [spelled.Ranges].

func (c *chronological) Pool(at engine.State, alpha engine.Decision, y []engine.Decision) []engine.Span {
	var pool []engine.Span
	for _, span := range at.U {
		if span.First() == alpha || c.places(at.A, c.Range(span).Activity) {
			continue
		}
		for _, b := range y {
			span.To = min(span.To, c.Placement(b).End-c.Grain())
			if b.Family == span.Family {
				span.To = min(span.To, b.Value)
			}
		}
		if span.From <= span.To {
			pool = append(pool, span)
		}
	}
	return pool
}

func (c *chronological) places(made []engine.Decision, activity int) bool {
	return slices.ContainsFunc(made, func(d engine.Decision) bool { return c.Placement(d).Activity == activity })
}

// Excludable relies on this: a start that follows all counterarguments is excluded
// only if a predecessor is late or its activity is placed, and then so is the first
// or the second start.
func (c *chronological) Excludable(at engine.State, queries []engine.Decision) []engine.Span {
	limit, reach := 0, 0
	for _, d := range slices.Concat(at.A, queries) {
		limit = max(limit, c.Placement(d).End)
	}
	for _, span := range at.U {
		if span.From < limit {
			reach = max(reach, limit+c.Placement(span.First()).End-span.From)
		}
	}
	spans := slices.Clone(at.U)
	for i := range spans {
		spans[i].To = min(spans[i].To, max(spans[i].From+c.Grain(), reach))
	}
	return spans
}

func (c *chronological) Ready(d engine.Decision, made []engine.Decision) bool {
	activities := c.Problem().Activities
	needed := make([]bool, len(activities))
	own := c.Placement(d).Activity
	for _, a := range slices.Backward(c.order) {
		_, instant := activities[a].Instant()
		switch {
		case a == own || needed[a] && instant:
			for _, before := range activities[a].After {
				needed[before] = true
			}
		case needed[a] && !c.places(made, a):
			return false
		}
	}
	return true
}

func (c *chronological) Guessed() bool {
	guessed := c.guessed
	c.guessed = false
	return guessed
}
