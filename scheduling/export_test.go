package scheduling

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// ReasonFor returns the data behind the sentence of a step that is about to be taken.
// Under the paper's order it is nil for the steps that package explicit explains.
func ReasonFor(s Space, step *engine.Step) explain.Reason {
	if chronological, ok := s.(*chronological); ok {
		return chronological.reasonFor(step)
	}
	return s.(*paper).chronological.boundReason(step, s)
}

// ShortenTrail makes a small puzzle restore its states as a huge one does.
func ShortenTrail(s Space, changes, cells int) {
	j := &s.(*chronological).journal
	j.longestTrail, j.copiedCells = changes, cells
}

// A Run is one turn of a prover, with values and schedules in the problem's own terms.
type Run func(beat, work int) (best model.Schedule, exhausted bool)

// Provers starts those of a space.
func Provers(space Space) map[explain.ProverName]Run {
	s, runs := space.(*chronological), map[explain.ProverName]Run{}
	for _, prover := range s.provers() {
		search := prover.Start()
		var known model.Schedule
		runs[explain.ProverName(prover.Name)] = func(beat, work int) (model.Schedule, bool) {
			best, exhausted := search.Run(known, s.valueInGrains(beat), work)
			if best == nil {
				return nil, exhausted
			}
			known = plan.LeftShift(s.inGrains, best)
			return s.index.Schedule(s.solutionOf(known).Decisions), exhausted
		}
	}
	return runs
}
