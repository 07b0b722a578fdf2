package bound

import "github.com/pbsviz/pbsviz/scheduling/model"

// A sum keeps an objective that adds its terms up within the limit. Each term may cost
// what the others, at their cheapest, leave over.
type sum struct{ costs []int } // by term; scratch

func (w *Windows) addSum() {
	w.watchTerms(&sum{costs: make([]int, len(w.objective.Terms))})
	if w.level >= EdgeFinding && PricesApply(w.problem) {
		if w.lagrangian == nil {
			w.lagrangian = w.newLagrangian()
		}
		w.watchTerms(w.lagrangian)
	}
}

// watchTerms adds a constraint on the objective.
func (w *Windows) watchTerms(c constraint) {
	var tasks []int
	for _, term := range w.objective.Terms {
		tasks = append(tasks, term.Activity)
		if w.hasChoice(term.Activity) {
			tasks = append(tasks, w.modes[term.Activity]...)
		}
	}
	w.onLimit = append(w.onLimit, int32(len(w.constraints)))
	w.watch(c, tasks)
}

func (s *sum) propagate(w *Windows) bool {
	f, slack := w.objective, w.cells[w.limit]
	if slack >= model.Never {
		return true
	}
	w.work += 4 * len(f.Terms)
	for i, term := range f.Terms {
		s.costs[i] = f.Cost(term, w.earliestEnd(term.Activity))
		slack -= s.costs[i]
	}
	if slack < 0 {
		return false
	}
	for i, term := range f.Terms {
		w.endBy(term.Activity, f.LatestEnd(term, s.costs[i]+slack))
	}
	return true
}

// earliestEnd is that of an activity in its best mode. It stops at the horizon, up to
// which costs cannot overflow.
func (w *Windows) earliestEnd(a int) int {
	end := w.horizon
	for _, t := range w.modes[a] {
		if t >= 0 {
			end = min(end, w.ect(t))
		}
	}
	return end
}
