package scheduling

import "github.com/pbsviz/pbsviz/engine"

// aids is what Options.Fast adds to a space.
type aids struct{}

// explainAid explains a step of the heuristic or of dominance.
func (s *ranges) explainAid(step *engine.Step) string { return step.Rule.Summary() }
