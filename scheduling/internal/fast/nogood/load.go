package nogood

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/bound"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A load checks that alternative machines can share out the work, as in package bound. With
// any price on the time of each machine, the cheapest modes that are left cannot cost more
// than all that time is worth.
type load struct {
	index   int32      // in Search.loads
	prices  []int      // by resource
	options [][]option // of each activity that can cost something, the cheapest first
	worth   int
}

// An option is a mode with its cost.
type option struct {
	chosen literal
	cost   int
}

// addLoads prices each machine alone, and all of them as well as can be done.
func (s *Search) addLoads() {
	s.loads = []*load{}
	prices := bound.Prices(s.problem, s.beat-1)
	if prices == nil {
		return
	}
	s.addLoad(prices)
	for r := range prices {
		alone := make([]int, len(prices))
		alone[r] = 1
		s.addLoad(alone)
	}
}

func (s *Search) addLoad(prices []int) {
	l := &load{index: int32(len(s.loads)), prices: prices}
	var watched []endpoint
	for a, act := range s.problem.Activities {
		options := make([]option, len(act.Modes))
		for m, mode := range act.Modes {
			options[m].chosen = s.activities[a].modes[m]
			if mode.Machine != model.NoMachine {
				options[m].cost = prices[mode.Machine] * mode.Duration
			}
		}
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.cost, b.cost) })
		if options[len(options)-1].cost == 0 {
			continue
		}
		l.options = append(l.options, options)
		for _, o := range options {
			watched = append(watched, o.chosen.endpoint)
		}
	}
	s.loads = append(s.loads, l)
	s.addConstraint(l, watched)
}

// valueLoads works out how much time each machine has. No assumption may be in force, so
// that this needs no reason.
func (s *Search) valueLoads() {
	from := slices.Repeat([]int{longest}, len(s.problem.Resources))
	to := make([]int, len(from))
	for i, a := range s.activities {
		for m, mode := range s.problem.Activities[i].Modes {
			if r := mode.Machine; r != model.NoMachine && !s.fails(a.modes[m]) {
				from[r], to[r] = min(from[r], int(s.bounds[a.start])), max(to[r], int(a.delay-s.bounds[a.end^1]))
			}
		}
	}
	for _, l := range s.loads {
		l.worth = 0
		for r, price := range l.prices {
			l.worth += price * max(0, to[r]-from[r]) * min(s.problem.Resources[r].Capacity, len(s.activities))
		}
	}
}

func (l *load) propagate(s *Search) bool {
	now, slack := int32(len(s.log)), l.worth
	for _, options := range l.options {
		slack -= options[s.cheapest(options, now)].cost
	}
	s.work += 25 * len(l.options)
	if slack < 0 {
		s.failure = l.reasons(s, s.failure[:0], always, now)
		return false
	}
	for _, options := range l.options {
		most := options[s.cheapest(options, now)].cost + slack
		for m := len(options) - 1; options[m].cost > most; m-- {
			if chosen := options[m].chosen; !s.fails(chosen) {
				s.set(chosen.not(), cause{kind: byLoad, index: l.index})
			}
		}
	}
	return true
}

// cheapest returns the first option that was left before a place in the log.
func (s *Search) cheapest(options []option, before int32) int {
	m := 0
	for s.fails(options[m].chosen) && s.since(options[m].chosen.not()) < before {
		m++
	}
	return m
}

// reasons appends the lost modes that left too little for one more, or for none at all.
func (l *load) reasons(s *Search, buf []literal, chosen literal, before int32) []literal {
	excess, own := -l.worth, none
	for a, options := range l.options {
		m := slices.IndexFunc(options, func(o option) bool { return o.chosen == chosen })
		if m < 0 || chosen == always {
			m = s.cheapest(options, before)
		} else {
			own = a
		}
		excess += options[m].cost
	}
	s.work += 40 * len(l.options)
	for a, options := range l.options {
		if a == own {
			continue
		}
		// A loss is no reason if the rest are too much without it.
		m := s.cheapest(options, before)
		for ; m > 0 && options[m].cost-options[m-1].cost < excess; m-- {
			excess -= options[m].cost - options[m-1].cost
		}
		for _, o := range options[:m] {
			buf = append(buf, o.chosen.not())
		}
	}
	return buf
}
