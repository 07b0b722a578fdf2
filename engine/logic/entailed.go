package logic

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// Entailed returns the literals that follow from the facts and A, such as "wet",
// "not flies" or "colour = red". Those that need A come before those that the
// facts give alone.
func (s *Space) Entailed() []string {
	if made := s.Made(); s.entailed == nil || !slices.Equal(made, s.entailedBy) {
		s.entailed = s.findEntailed()
		s.entailedBy = made
	}
	return slices.Clone(s.entailed)
}

func (s *Space) findEntailed() []string {
	t := s.theory
	if s.known == nil {
		s.known = t.entailed(nil)
	}
	entailed := t.entailed(s.Made())
	derived, known := []string{}, []string{}
	report := func(text string, lit int) bool {
		switch {
		case s.known[lit]:
			known = append(known, text)
		case entailed[lit]:
			derived = append(derived, text)
		}
		return entailed[lit]
	}
	for _, v := range s.problem.Variables {
		lits := t.domains[v.Name].lits
		if !slices.ContainsFunc(v.Values, func(value string) bool { return report(v.Name+" = "+value, lits[value]) }) {
			for _, value := range v.Values {
				report(v.Name+" != "+value, -lits[value])
			}
		}
	}
	for _, name := range t.atoms {
		if !report(name, t.atomVar[name]) {
			report("not "+name, -t.atomVar[name])
		}
	}
	return append(derived, known...)
}

// entailed returns the literals of atoms and values that follow from the facts and some
// decisions. Each model that it meets rules out all the candidates that are false in it.
func (t *theory) entailed(made []engine.Decision) map[int]bool {
	e := t.ownExplainer()
	given := slices.Concat(e.factLiterals(), t.literals(made))
	claims := t.claims()
	var open []int
	for _, claim := range claims {
		if v := claim.lit; v > 0 && t.twin(v) == v {
			open = append(open, v, -v)
		}
	}
	entailed := map[int]bool{}
	for len(open) > 0 {
		for _, lit := range open {
			e.solver.Prefer(-lit)
		}
		if solve(t.ctx, e.solver, append(given, -open[0])...) {
			open = slices.DeleteFunc(open, func(lit int) bool { return !e.solver.Holds(lit) })
		} else {
			entailed[open[0]], open = true, open[1:]
		}
	}
	for _, claim := range claims {
		if twin := t.twin(claim.lit); twin != claim.lit {
			entailed[claim.lit], entailed[-claim.lit] = entailed[twin], entailed[-twin]
		}
	}
	return entailed
}
