package puzzles_test

import (
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/change"
)

func ends(format string) claim {
	return func(s scene) { s.says(format, s.shop().FormatEnd(s.best().Makespan())) }
}

// also checks a claim at the end of the search with one more assumption.
func also(phrase string, there claim) claim {
	return func(s scene) {
		p, err := s.search.Puzzle.Assume(s.Context(), puzzles.Assumption{Verb: puzzles.VerbAssume, Text: phrase})
		if err != nil {
			s.Fatal(err)
		}
		s.search = finish(s.T, p)
		there(s)
	}
}

func followsThePlan(s scene) {
	moves := s.search.Puzzle.Plan.Moves(change.PlanOf(s.shop(), s.best()))
	s.expect(len(moves) == 0 && len(s.search.Puzzle.Plan) == len(s.best()), moves)
}

// worseWith checks that every best schedule breaks an assumption.
func worseWith(phrase string) claim {
	return func(s scene) {
		also(phrase, func(with scene) { s.expect(with.best().Makespan() > s.best().Makespan(), with.best()) })(s)
	}
}

func fixed(format string) claim {
	return func(s scene) {
		n := 0
		for _, act := range s.shop().Activities {
			if act.EndBy != nil {
				n++
			}
		}
		s.says(format, n)
	}
}

func losesTheWholeBreak(s scene) {
	lost := s.shop().Breaks[0].To - s.shop().Breaks[0].From
	s.says("loses %d working hours", lost)
	usual, _ := finish(s.T, s.search.Puzzle.Base()).Best()
	s.expect(s.best().Makespan() == usual.Value+lost, s.best())
}
