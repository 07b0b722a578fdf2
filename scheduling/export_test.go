package scheduling

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/reason"
)

// ReasonFor returns the data behind the sentence of a step that is about to be taken.
// Under the paper's order it is nil for the steps that package explicit explains.
func ReasonFor(s Space, step *engine.Step) reason.Reason {
	if chronological, ok := s.(*ranges); ok {
		return chronological.reasonFor(step)
	}
	return s.Index().boundReason(step, s)
}

// ShortenTrail makes a small puzzle restore its states as a huge one does.
func ShortenTrail(s Space, changes, cells int) {
	j := &s.(*ranges).journal
	j.longestTrail, j.copiedCells = changes, cells
}
