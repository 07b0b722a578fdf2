package nogood

import "slices"

// An arc keeps its target at least a delay above its source while a condition holds.
type arc struct {
	source, target endpoint
	delay          int32
	index          int32 // in Search.arcs
	condition      literal
}

// separate adds: if the condition holds, variable y is at least x plus a delay.
func (s *Search) separate(x, y endpoint, delay int32, condition literal) {
	s.addArc(arc{source: x, target: y, delay: delay, condition: condition})
	s.addArc(arc{source: y ^ 1, target: x ^ 1, delay: delay, condition: condition})
}

func (s *Search) addArc(a arc) {
	a.index = int32(len(s.arcs))
	s.arcs = append(s.arcs, a)
	s.arcsAt[a.source] = append(s.arcsAt[a.source], a)
	if a.condition != always {
		s.arcsAt[a.condition.endpoint] = append(s.arcsAt[a.condition.endpoint], a)
	}
}

// followArcs draws the consequences of an endpoint's move for the arcs that it is the
// source or the condition of.
func (s *Search) followArcs(e endpoint) bool {
	bounds, arcs := s.bounds, s.arcsAt[e]
	s.work += 6 * len(arcs)
	for i := range arcs {
		a := &arcs[i]
		reach := bounds[a.source] + a.delay
		// Each of these is negative if so. The processor cannot guess them one by one.
		pushes, on := bounds[a.target]-reach, a.condition.value-1-bounds[a.condition.endpoint]
		noRoom, possible := -reach-bounds[a.target^1], a.condition.value-1+bounds[a.condition.endpoint^1]
		switch {
		case pushes&on|noRoom&possible >= 0:
		case on >= 0:
			// Source and target share what the failure has to spare.
			s.set(a.condition.not(), cause{byNoRoom, a.index, bounds[a.source] + (noRoom+1)/2})
		case noRoom >= 0:
			s.set(literal{a.target, reach}, cause{kind: byArc, index: a.index})
		default:
			return s.fail(literal{a.target, reach + (noRoom+1)/2}, cause{kind: byArc, index: a.index})
		}
	}
	return true
}

// dropIdleArcs drops those that can never push again. No assumption may be in force.
func (s *Search) dropIdleArcs() {
	for e, arcs := range s.arcsAt {
		s.arcsAt[e] = slices.DeleteFunc(arcs, func(a arc) bool {
			return s.fails(a.condition) || s.holds(literal{a.target, a.delay - s.bounds[a.source^1]})
		})
	}
	s.work += 10 * len(s.arcs)
}
