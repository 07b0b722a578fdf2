package explicit

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A partitioner is a theory in which no minimal conflict spans two parts.
type partitioner interface {
	// Parts returns the positions of the decisions in each part.
	Parts() [][]int
}

// A part keeps what is known of its decisions while those of other parts are made.
type part struct {
	members []int
	answers map[string]engine.Answer
}

func (s *Space) findParts() {
	all := [][]int{s.byFamily}
	if theory, ok := s.problem.Theory.(partitioner); ok && s.table == nil {
		all = theory.Parts()
	}
	s.partOf = make([]*part, len(s.status))
	for _, members := range all {
		p := &part{members, map[string]engine.Answer{}}
		for _, i := range members {
			s.partOf[i] = p
		}
	}
}

// forget is for when decision i enters or leaves A.
func (s *Space) forget(i int) {
	if s.table != nil {
		return
	}
	for _, k := range s.partOf[i].members {
		s.fits[k] = untested
	}
	clear(s.partOf[i].answers)
	clear(s.answers)
}

// checkInPart looks for a counterargument with no regard to other parts, if that saves much.
// Only one that is found counts. A "none" might be beyond the budget of the check of the
// whole, and would then change the tree, on which saved explorations rest.
func (s *Space) checkInPart(alpha engine.Decision, y []engine.Decision) (engine.Answer, bool) {
	at := s.position(alpha)
	p := s.partOf[at]
	if 2*len(p.members) > len(s.status) {
		return none, false
	}
	var pool []engine.Decision
	key := binary.AppendUvarint(make([]byte, 0, 32), uint64(at))
	for _, i := range p.members {
		d := s.problem.Decisions[i]
		if i != at && s.status[i] == Unexplored && s.fit(i) && !slices.ContainsFunc(y, func(better engine.Decision) bool { return s.Better(better, d) }) {
			pool = append(pool, d)
			key = binary.AppendUvarint(key, uint64(i))
		}
	}
	answer, ok := p.answers[string(key)]
	if !ok {
		made := slices.DeleteFunc(s.Made(), func(d engine.Decision) bool { return s.partOf[s.position(d)] != p })
		answer = s.answer(s.finder(context.Background(), s.problem.Budget), made, alpha, pool)
		p.answers[string(key)] = answer
	}
	return answer, answer.Possible && !answer.Undecided
}
