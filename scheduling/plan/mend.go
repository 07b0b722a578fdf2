package plan

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Mend makes a whole schedule of some placements, which may be incomplete or wrong. Each
// resource keeps their order as far as the precedences allow, and all start as early as they
// then can. The schedule meets Γ, but may miss a deadline. The error is an [*OrderError].
func Mend(p *model.Problem, placed []model.Placement) (model.Schedule, error) {
	s := unplaced(p)
	for _, at := range placed {
		s[at.Activity] = at
	}
	// With no start before that of a predecessor, the orders can form no cycle.
	for _, a := range p.Topological() {
		for _, before := range p.Activities[a].After {
			s[a].Start = max(s[a].Start, s[before].Start+1)
		}
	}
	return FromOrders(p, OrdersOf(p, slices.DeleteFunc(s, isUnplaced)))
}
