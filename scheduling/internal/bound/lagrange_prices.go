package bound

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// priceWork caps the search for prices, in starts looked at, at about a tenth of a second.
const priceWork = 40_000_000

// findPrices is the volume algorithm (Barahona and Anbil 2000): it raises prices where
// the activities, on average over the last rounds, want more than there is. Floating point
// only guides it, since any prices give a true bound. Each product is rounded, so that
// every processor gives the same result.
func (l *lagrangian) findPrices(p *model.Problem, horizon int) {
	n := len(p.Resources) * horizon // prices are indexed by resource, then time
	capacity := make([]int, n)
	units := len(l.terms)
	for _, r := range p.Resources {
		units += len(l.terms) * r.Capacity
	}
	l.maxPrice = float64(model.Never / 4 / (horizon + 1) / units)
	for i := range capacity {
		capacity[i] = p.CapacityAt(i/horizon, i%horizon)
	}
	for range p.Resources {
		l.prices = append(l.prices, make([]int, horizon+1))
		l.worth = append(l.worth, make([]int, horizon+1))
	}
	starts := 4 * n
	for _, term := range l.terms {
		starts += len(term.modes) * horizon
	}
	best, trial := make([]float64, n), make([]float64, n)
	direction, excess := make([]float64, n), make([]int, n)
	bestValue := l.evaluate(best, capacity, excess)
	stride, failures := 0.1, 0
	for i := range direction {
		direction[i] = float64(excess[i])
	}
	for round := 0; round < min(2000, priceWork/(starts+1)) && stride > 1e-5; round++ {
		norm := 0.0
		for i, d := range direction {
			if d > 0 || best[i] > 0 {
				norm += float64(d * d)
			}
		}
		if norm == 0 {
			break // the cheapest starts are a schedule
		}
		step := stride * float64(bestValue+costScale) / norm
		for i, d := range direction {
			trial[i] = max(0, best[i]+float64(step*d))
		}
		value := l.evaluate(trial, capacity, excess)
		for i := range direction {
			direction[i] += float64(0.05 * (float64(excess[i]) - direction[i]))
		}
		failures++
		if value > bestValue {
			best, trial = trial, best
			bestValue, failures = value, 0
			stride = min(stride*1.1, 1)
		} else if failures%10 == 0 {
			stride *= 0.66
		}
	}
	l.evaluate(best, capacity, excess)
	for _, term := range l.terms {
		for _, m := range term.modes {
			for start := horizon - 1; start >= 0; start-- {
				m.bestFrom[start] = min(m.total[start], m.bestFrom[start+1])
			}
		}
	}
}

// evaluate sets the prices and totals, and returns their bound. It notes by how much the
// cheapest starts exceed the capacity.
func (l *lagrangian) evaluate(prices []float64, capacity, excess []int) (value int) {
	horizon := len(prices) / len(l.prices)
	for r := range l.prices {
		for t := range horizon {
			i := r*horizon + t
			price := int(min(prices[i], l.maxPrice))
			l.prices[r][t+1] = l.prices[r][t] + price
			l.worth[r][t+1] = l.worth[r][t] + price*capacity[i]
			excess[i] = -capacity[i]
		}
		value -= l.worth[r][horizon]
	}
	for _, term := range l.terms {
		least := model.Never
		var cheapest *pricedMode
		for k := range term.modes {
			m := &term.modes[k]
			l.addPrices(m)
			if total := slices.Min(m.total); total < least {
				least, cheapest = total, m
			}
		}
		start := slices.Index(cheapest.total, least)
		value += least
		for _, d := range cheapest.demands {
			for t := start; t < min(start+cheapest.duration, horizon); t++ {
				excess[d.Resource*horizon+t] += d.Amount
			}
		}
	}
	return value
}

func (l *lagrangian) addPrices(m *pricedMode) {
	copy(m.total, m.cost)
	for _, d := range m.demands {
		// Nearly all the time goes here, so the loops need no test of an index.
		prices := l.prices[d.Resource]
		ends := prices[min(m.duration, len(prices)):]
		starts, totals := prices[:len(ends)], m.total[:len(ends)]
		for t, end := range ends {
			totals[t] += d.Amount * (end - starts[t])
		}
		for t := len(ends); t < len(prices); t++ {
			m.total[t] += d.Amount * (prices[len(prices)-1] - prices[t])
		}
	}
}
