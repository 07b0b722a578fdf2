package localsearch

import (
	"context"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Rounds runs a [Search] by turns with a tree search that has no provers beside it: briefly at
// the root, and then in step with the number of nodes. Saved explorations rest on the nodes at
// which it reports each schedule.
type Rounds struct {
	search   *Search
	nodeWork float64
	extra    float64 // charged since the last round
	charged  int     // the last node that was charged for
	last     int     // the node of the last finished round
	next     int     // and of the next one
	budget   int64   // at the end of the running round; 0 between rounds
	reported int     // the last value in found
	found    map[int]model.Schedule
}

// NewRounds paces a search for a tree whose nodes take about nodeWork
// nanoseconds each.
func NewRounds(s *Search, nodeWork int) *Rounds {
	return &Rounds{search: s, nodeWork: float64(nodeWork), next: 1, reported: model.Never, found: map[int]model.Schedule{}}
}

// Charge says that the tree has spent more nanoseconds than usual on the way to a
// node. Only the first call for a node counts.
func (r *Rounds) Charge(node, work int) {
	if node > r.charged {
		r.charged, r.extra = node, r.extra+float64(work)
	}
}

// At returns a schedule better than those of all earlier nodes, or nil. Nodes
// are numbered from 1; asked again, a node gives the same answer. If ctx ends the
// node's round, At returns the best so far, and goes on when it is called again.
func (r *Rounds) At(ctx context.Context, node int) model.Schedule {
	if node <= r.last {
		return r.found[node]
	}
	s := r.search
	if node < r.next || r.last > 0 && s.Done() && s.value == r.reported {
		return nil
	}
	if r.budget == 0 {
		r.budget, r.extra = s.work+r.allowance(node), 0
	}
	finished := s.Run(ctx, r.budget)
	var better model.Schedule
	if s.value < r.reported {
		better = s.best
	}
	if finished {
		// Rounds grow, so that there are a few hundred schedules to keep at most.
		r.last = node
		r.next = node + 1 + node/16
		r.budget = 0
		r.reported = s.value
		if better != nil {
			r.found[node] = better
		}
	}
	return better
}

// allowance returns the work of the round at a node.
func (r *Rounds) allowance(node int) int64 {
	s := r.search
	if r.last == 0 {
		return int64(s.FirstBudget())
	}
	return 1 + int64(min((float64(node-r.last)*r.nodeWork+r.extra)*s.Share(), float64(s.work)/2+3e7))
}
