package engine

// Stats counts the work of a search, or of a part of its tree.
type Stats struct {
	Steps      int
	Nodes      int // nodes entered, the root included
	Backtracks int // dead ends
	Solutions  int // firings of P1 or Preferred
	rules      [numRules]int
}

// Fired returns the number of steps with the given rule.
func (s Stats) Fired(r Rule) int {
	if r >= numRules {
		return 0
	}
	return s.rules[r]
}

func (s *Stats) count(r Rule, n int) {
	s.Steps += n
	s.rules[r] += n
}

// countEnd counts the step that ends a leaf.
func (s *Stats) countEnd(r Rule) {
	s.count(r, 1)
	if r.solves() {
		s.Solutions++
	} else {
		s.Backtracks++
	}
}

// add adds sign times t.
func (s *Stats) add(t *Stats, sign int) {
	s.Steps += sign * t.Steps
	s.Nodes += sign * t.Nodes
	s.Backtracks += sign * t.Backtracks
	s.Solutions += sign * t.Solutions
	for r := range s.rules {
		s.rules[r] += sign * t.rules[r]
	}
}
