package change

import "github.com/pbsviz/pbsviz/scheduling/model"

// Pin returns a copy of a valid problem in which some activities must run just as they are
// placed. Each is left with that one mode, and gets a release date and a deadline. So the
// best schedule that keeps the pins is still a preferred one.
//
// Like [Free] it is no [Edit], since it keeps the unit.
func Pin(p *model.Problem, pins []model.Placement) *model.Problem {
	pinned := p.Clone()
	for _, at := range pins {
		act := &pinned.Activities[at.Activity]
		act.Modes = act.Modes[at.Mode : at.Mode+1]
		act.Release = max(act.Release, at.Start)
		act.EndBy = new(min(at.End, p.LatestEnd(at.Activity)))
	}
	return pinned
}
