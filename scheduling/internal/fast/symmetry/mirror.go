package symmetry

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// HasMirror reports whether reversing time keeps the optimum. That takes the makespan, and
// no due dates or breaks, whose mirror images would move with it.
func HasMirror(p *model.Problem) bool {
	for a := range p.Activities {
		if p.LatestEnd(a) < model.Never {
			return false
		}
	}
	return objective.Of(p).IsMakespan() && len(p.Breaks) == 0
}

// Mirror reverses time in a problem that [HasMirror]. A search from left to right is weak
// when the bottleneck comes late, and here it comes early.
func Mirror(p Problem) Problem {
	q, n := p.Clone(), len(p.Activities)
	q.Jobs = nil
	for a, successors := range p.Successors() {
		q.Activities[a].After, q.Activities[a].Release = successors, 0
		// A release date becomes a tail.
		if release := p.Activities[a].Release; release > 0 {
			tail := model.Mode{Machine: model.NoMachine, Duration: release}
			q.Activities = append(q.Activities, model.Activity{Modes: []model.Mode{tail}, After: []int{a}})
		}
	}
	return Problem{q, func(s model.Schedule) model.Schedule {
		makespan := s.Makespan()
		s = slices.Clone(s[:n])
		for a, at := range s {
			s[a].Start, s[a].End = makespan-at.End, makespan-at.Start
		}
		return p.Restore(s)
	}}
}
