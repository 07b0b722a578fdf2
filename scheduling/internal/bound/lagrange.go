package bound

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A lagrangian bounds an objective that adds its terms up, by relaxing the capacities.
//
// Put any price on each resource at each time. Let every activity with a term start where
// its cost and the price of what it uses are least together. The total, less what all
// capacity is worth, is no more than the value of any schedule. The prices are found
// once, for the whole problem, so a state needs only to look up its earliest starts.
type lagrangian struct {
	terms    []pricedTerm
	prices   [][]int // by resource and time: the price of one unit up to then; nil until needed
	worth    [][]int // likewise, of the whole capacity
	maxPrice float64 // keeps their sums in range

	from  []int // by resource: when an activity that is not fixed may first use it; scratch
	least []int // by term; scratch
}

type pricedTerm struct {
	objective.Term
	modes []pricedMode
}

// A pricedMode has a value for each start. The last stands for all from the horizon on,
// where there are no prices.
type pricedMode struct {
	task, duration int
	demands        []model.Demand
	cost           []int // model.Never if the mode cannot start then
	total          []int // with the prices
	bestFrom       []int // the least total from then on
}

const (
	costScale = 1 << 16 // prices are finer than costs by this factor
	maxCost   = 1 << 30
	maxStarts = 400_000 // of all modes together
)

// PricesApply reports whether, from level EdgeFinding on, a problem gets the Lagrangian
// bound. That knows nothing of precedences, so most activities must have a term.
func PricesApply(p *model.Problem) bool {
	f, horizon := objective.Of(p), p.Horizon()
	modes := 1 + len(p.Resources)
	for _, term := range f.Terms {
		modes += len(p.Activities[term.Activity].Modes)
	}
	return f.Sum && len(p.Resources) > 0 && 2*len(f.Terms) > len(p.Activities) && horizon <= maxStarts/modes &&
		f.Value(func(int) int { return 2 * horizon }) < maxCost
}

func (w *Windows) newLagrangian() *lagrangian {
	l := &lagrangian{from: make([]int, len(w.problem.Resources)), least: make([]int, len(w.objective.Terms))}
	for _, term := range w.objective.Terms {
		priced := pricedTerm{Term: term}
		for m, t := range w.modes[term.Activity] {
			if t >= 0 {
				priced.modes = append(priced.modes, w.newPricedMode(term, m, t))
			}
		}
		l.terms = append(l.terms, priced)
	}
	return l
}

func (w *Windows) newPricedMode(term objective.Term, mode, t int) pricedMode {
	m := pricedMode{task: t, duration: w.tasks[t].duration, demands: w.problem.Activities[term.Activity].Demands(mode)}
	gap := -1 // the next start that the window and the breaks allow
	for start := range w.horizon + 1 {
		if gap < start {
			gap = w.tasks[t].breaks.FirstGap(max(start, w.est(t)), m.duration)
		}
		cost := costScale * w.objective.Cost(term, start+m.duration)
		if start < w.horizon && start < gap {
			cost = model.Never
		}
		m.cost = append(m.cost, cost)
	}
	m.total, m.bestFrom = slices.Clone(m.cost), slices.Clone(m.cost)
	return m
}

func (l *lagrangian) propagate(w *Windows) bool {
	if w.cells[w.limit] >= maxCost {
		return true
	}
	if l.prices == nil {
		l.findPrices(w.problem, w.horizon)
	}
	slack := costScale*w.cells[w.limit] + l.worthLeft(w)
	for i := range l.terms {
		l.least[i] = l.leastTotal(w, &l.terms[i])
		slack = max(slack-l.least[i], -model.Never)
	}
	if slack < 0 {
		return false
	}
	for i, term := range l.terms {
		for k := range term.modes {
			if m := &term.modes[k]; w.possible(m.task) && !w.fixed(m.task) {
				m.narrow(w, l.least[i]+slack)
			}
		}
	}
	return true
}

// worthLeft returns the worth of the capacity that is still of use, and sets l.from.
func (l *lagrangian) worthLeft(w *Windows) int {
	for r := range l.from {
		l.from[r] = w.horizon
	}
	for _, term := range l.terms {
		for k := range term.modes {
			m := &term.modes[k]
			w.work += 8
			if !w.possible(m.task) || w.fixed(m.task) {
				continue
			}
			for _, d := range m.demands {
				l.from[d.Resource] = min(l.from[d.Resource], w.est(m.task))
			}
		}
	}
	worth := 0
	for r, from := range l.from {
		worth += l.worth[r][w.horizon] - l.worth[r][from]
	}
	return worth
}

func (l *lagrangian) leastTotal(w *Windows, term *pricedTerm) int {
	least := model.Never
	for k := range term.modes {
		m := &term.modes[k]
		if !w.possible(m.task) {
			continue
		}
		start := min(w.est(m.task), w.horizon)
		if !w.fixed(m.task) {
			least = min(least, m.bestFrom[start])
			continue
		}
		// It pays only for the time that others could use.
		least = m.cost[start]
		end := min(start+m.duration, w.horizon)
		for _, d := range m.demands {
			prices := l.prices[d.Resource]
			least += d.Amount * (prices[end] - prices[min(max(start, l.from[d.Resource]), end)])
		}
	}
	return least
}

// narrow moves the ends of a window past the starts whose total is above a limit.
func (m *pricedMode) narrow(w *Windows, most int) {
	first, last := min(w.est(m.task), w.horizon), min(w.lst(m.task), w.horizon)
	w.work += last - first
	for first <= last && m.total[first] > most {
		first++
	}
	for last >= first && m.total[last] > most {
		last--
	}
	w.work -= last - first
	if first > last {
		first = model.Never
	}
	w.startFrom(m.task, first)
	if last < w.horizon {
		w.endBy(m.task, last+m.duration)
	}
}
