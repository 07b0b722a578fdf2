// Package plan says what can be said of one schedule with no search, and builds one from
// an order or a rule. Its functions take a problem that [model.Problem.Validate] has passed.
package plan

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// WithInstants adds to some placements the activities of zero duration whose
// predecessors are all placed.
func WithInstants(p *model.Problem, placed []model.Placement) []model.Placement {
	if !slices.ContainsFunc(p.Activities, isInstant) {
		return placed
	}
	placed = slices.Clip(placed)
	s := unplaced(p)
	for _, at := range placed {
		s[at.Activity] = at
	}
	for _, a := range p.Topological() {
		mode, instant := p.Activities[a].Instant()
		if t := ready(p, s, a); instant && isUnplaced(s[a]) && t < model.Never {
			s[a] = model.Placement{Activity: a, Mode: mode, Start: t, End: t}
			placed = append(placed, s[a])
		}
	}
	return placed
}

// unplaced returns a schedule in which nothing has a place yet.
func unplaced(p *model.Problem) model.Schedule {
	return slices.Repeat(model.Schedule{{End: model.Never}}, len(p.Activities))
}

func isUnplaced(at model.Placement) bool { return at.End == model.Never }

func isInstant(a model.Activity) bool { return a.Shortest() == 0 }

// ready returns the earliest start that the release date and the predecessors allow.
func ready(p *model.Problem, s model.Schedule, a int) int {
	t := p.Activities[a].Release
	for _, before := range p.Activities[a].After {
		t = max(t, s[before].End+p.Activities[before].Wait)
	}
	return t
}
