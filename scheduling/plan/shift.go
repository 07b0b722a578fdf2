package plan

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// LeftShift turns a valid schedule into one that is preferred under the chronological
// order, and in which nothing ends later. An activity keeps its machine unless another
// would be done with it by then.
func LeftShift(p *model.Problem, s model.Schedule) model.Schedule {
	b := newBuilder(p)
	for _, a := range byStart(p, s) {
		options := b.options(a, 0)
		at := firstToEnd(options)
		if len(options) > 1 && options[s[a].Mode].Start < at.End {
			at = options[s[a].Mode]
		}
		b.place(at)
	}
	return b.schedule
}

// Earlier returns a ≺-better placement that one activity of a valid schedule could have
// instead, with no other moved. A schedule that has one is not a preferred solution. Under
// the chronological order, any other is.
func Earlier(p *model.Problem, s model.Schedule) (model.Placement, bool) {
	if p.Preferences == model.Paper {
		return endsEarlier(p, s)
	}
	// Up to the first that it moves, the shift has changed nothing. That one only gives up
	// time from its old start on, and what starts later was never in the way before that.
	shifted := LeftShift(p, s)
	for _, a := range byStart(p, s) {
		if shifted[a].End < s[a].End {
			return shifted[a], true
		}
	}
	return model.Placement{}, false
}

// endsEarlier is [Earlier] under ≺₂, where a faster machine is better even if it starts later.
func endsEarlier(p *model.Problem, s model.Schedule) (model.Placement, bool) {
	for _, a := range byStart(p, s) {
		b := newBuilder(p)
		for _, other := range slices.Concat(s[:a], s[a+1:]) {
			b.place(other)
		}
		if at := firstToEnd(b.options(a, 0)); at.End < s[a].End {
			return at, true
		}
	}
	return model.Placement{}, false
}
