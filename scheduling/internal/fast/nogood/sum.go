package nogood

// A sum keeps an objective that adds its terms up below the value to beat. Each term may
// cost what the others, at their cheapest, leave over.
type sum struct{}

func (s *Search) addSum() {
	var ends []endpoint
	for _, term := range s.objective.Terms {
		ends = append(ends, s.activities[term.Activity].end)
	}
	s.addConstraint(sum{}, ends)
}

func (sum) propagate(s *Search) bool {
	f, now := s.objective, int32(len(s.log))
	slack := s.beat - 1
	s.work += 40 * len(f.Terms)
	for i := range f.Terms {
		slack -= s.cost(i, now)
	}
	if slack < 0 {
		s.failure = s.sumReasons(s.failure[:0], none, now)
		return false
	}
	for i, term := range f.Terms {
		if l := s.activities[term.Activity].endsBy(f.LatestEnd(term, s.cost(i, now)+slack)); !s.holds(l) {
			s.set(l, cause{kind: bySum, index: int32(i)})
		}
	}
	return true
}

// cost returns the least that a term could cost before a place in the log.
func (s *Search) cost(term int, before int32) int {
	t := s.objective.Terms[term]
	a := &s.activities[t.Activity]
	return s.objective.Cost(t, int(s.boundBefore(a.end, before)+a.delay))
}

// sumReasons appends, for each term but one, the literal by which it costs what it did.
func (s *Search) sumReasons(buf []literal, except, before int32) []literal {
	for i, term := range s.objective.Terms {
		if cost := s.cost(i, before); cost > 0 && int32(i) != except {
			buf = append(buf, s.activities[term.Activity].endsBy(s.objective.LatestEnd(term, cost-1)).not())
		}
	}
	return buf
}
