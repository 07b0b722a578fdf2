package bound

import (
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/profile"
)

const (
	// scales is how many are sought.
	scales = 6
	// unitWeight is the weight of a task that must run alone.
	unitWeight = 1 << 14
	// scaleWork caps the search for scales, at a few milliseconds.
	scaleWork = 1_000_000
)

// A scale weighs tasks so that those that can run together weigh no more than its capacity.
type scale struct {
	capacity int
	users    []user
}

// A scaleFinder finds the scale on which some tasks are heaviest. On tight projects
// that spares most of the nodes.
//
// Call tasks a group if they can all run at the same time. Were tasks allowed to
// pause, the shortest schedule would be a linear programme: give each group a time,
// so that every task gets its duration. The dual prices of that programme are the
// weights. Floating point only guides the search: the capacity of a scale is the
// weight of its heaviest group, found exactly.
type scaleFinder struct {
	tasks      []int    // at most 64; bit i of a mask stands for tasks[i]
	compatible []uint64 // with each task
	amounts    []profile.Amounts
	shared     *profile.Profile
	work       int

	weights  []int
	heaviest uint64
	most     int // its weight
}

// findScales returns the best scale for all tasks, and others that give ever more of the
// early tasks little say, for the states in which those are done.
func (c *capacities) findScales(w *Windows, g *conflicts) []scale {
	found := []scale{}
	if len(g.tasks) < 2 || len(g.tasks) > 64 {
		return found
	}
	s := newScaleFinder(w, g, c.timetables)
	n := len(s.tasks)
	for part := range scales {
		durations := make([]float64, n)
		for i, t := range s.tasks {
			durations[i] = float64(w.tasks[t].duration)
			if i < part*n/(scales+1) {
				durations[i] /= 8
			}
		}
		weights, capacity := s.solve(durations)
		if capacity == 0 {
			break
		}
		var users []user
		for i, weight := range weights {
			users = append(users, user{s.tasks[i], weight})
		}
		found = append(found, scale{capacity, users})
	}
	return found
}

func newScaleFinder(w *Windows, g *conflicts, tables []timetable) *scaleFinder {
	n := len(g.tasks)
	s := &scaleFinder{
		tasks: slices.Clone(g.tasks), compatible: make([]uint64, n), amounts: make([]profile.Amounts, n),
		shared: &profile.Profile{}, weights: make([]int, n),
	}
	slices.SortStableFunc(s.tasks, func(a, b int) int { return w.est(a) - w.tasks[a].tail - w.est(b) + w.tasks[b].tail })
	for i, a := range s.tasks {
		for j, b := range s.tasks {
			if i != j && !g.apart(a, b) {
				s.compatible[i] |= 1 << j
			}
		}
	}
	// Resources beyond the first profile count in pairs only, which is weaker but sound.
	if len(tables) > 0 {
		s.shared = &tables[0].Profile
		for _, h := range tables[0].holders {
			if i := slices.Index(s.tasks, h.task); i >= 0 {
				s.amounts[i] = h.amounts
			}
		}
	}
	return s
}

// solve is the simplex method, from the schedule that runs each task alone. It
// returns the best scale that it meets, or a capacity of 0 if there is none.
func (s *scaleFinder) solve(durations []float64) (weights []int, capacity int) {
	n := len(durations)
	times := slices.Clone(durations)
	prices := make([]float64, n)
	column := make([]float64, n)
	inverse := slices.Collect(slices.Chunk(make([]float64, n*n), n))
	for i := range n {
		inverse[i][i], prices[i] = 1, 1
	}
	for best := 0.0; ; s.work += n * n / 4 {
		total := 0.0
		for i, price := range prices {
			s.weights[i] = int(min(max(price, 0), 4) * unitWeight)
			total += float64(durations[i] * float64(s.weights[i]))
		}
		if !s.findHeaviest() {
			return weights, capacity
		}
		if length := total / float64(s.most); length > best {
			weights = slices.Clone(s.weights)
			capacity = s.most
			best = length
		}
		leaving, gain := -1, 1.0
		for i := range n {
			column[i] = 0
			for rest := s.heaviest; rest != 0; rest &= rest - 1 {
				column[i] += inverse[i][bits.TrailingZeros64(rest)]
			}
			gain -= column[i]
			if column[i] > 1e-7 && (leaving < 0 || times[i]*column[leaving] < times[leaving]*column[i]) {
				leaving = i
			}
		}
		if leaving < 0 || gain > -1e-4 {
			return weights, capacity
		}
		pivot := column[leaving]
		addRow(prices, inverse[leaving], gain/pivot)
		for i := range n {
			if i != leaving && column[i] != 0 {
				addRow(inverse[i], inverse[leaving], -column[i]/pivot)
				times[i] -= float64(times[leaving] * column[i] / pivot)
			}
		}
		addRow(inverse[leaving], inverse[leaving], 1/pivot-1)
		times[leaving] /= pivot
	}
}

// addRow rounds each product, so that every processor gives the same result.
func addRow(to, from []float64, factor float64) {
	for i, x := range from {
		to[i] += float64(factor * x)
	}
}

// findHeaviest finds the heaviest group, unless the work runs out.
func (s *scaleFinder) findHeaviest() bool {
	var candidates uint64
	for i, weight := range s.weights {
		if weight > 0 {
			candidates |= 1 << i
		}
	}
	s.most = 0
	s.extend(0, candidates, 0, s.shared.Full())
	return s.most > 0 && s.work < scaleWork
}

func (s *scaleFinder) extend(group, candidates uint64, weight int, free profile.Amounts) {
	if weight > s.most {
		s.heaviest, s.most = group, weight
	}
	more := 0
	for rest := candidates; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		s.work++
		if s.shared.Holds(free, s.amounts[i]) {
			more += s.weights[i]
		} else {
			candidates &^= 1 << i
		}
	}
	for candidates != 0 && weight+more > s.most && s.work < scaleWork {
		i := bits.TrailingZeros64(candidates)
		candidates &= candidates - 1
		s.extend(group|1<<i, candidates&s.compatible[i], weight+s.weights[i], free-s.amounts[i])
		more -= s.weights[i]
	}
}
