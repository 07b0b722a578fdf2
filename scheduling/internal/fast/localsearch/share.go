package localsearch

// size is 1 for about the most that can be proved in a second.
func (s *Search) size() float64 {
	size := float64(len(s.pool.tasks)) / 100
	if !s.inJobShop() {
		size *= 2
	}
	return size
}

func (s *Search) inJobShop() bool { return s.walk != nil && !s.pool.flexible }

// FirstBudget is the work that the search is worth before a proof begins. It is little,
// so that an easy problem does not wait. In a job shop it often finds the optimum.
func (s *Search) FirstBudget() int {
	first := 5e6
	if s.inJobShop() {
		first = 12e6
	}
	return int(min(first*s.size()*s.size(), 2e8))
}

// Share is the work that the search is worth for each unit spent on a proof. It is larger
// the bigger the problem, since a proof is then out of reach, and smaller once the search
// has stopped finding anything.
func (s *Search) Share() float64 {
	size := s.size()
	if float64(s.work) > 3*float64(s.foundAt)+3e7*size*size*size {
		return min(2, max(0.15, size*size/4))
	}
	return max(1, size)
}
