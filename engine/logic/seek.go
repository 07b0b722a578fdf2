package logic

import (
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// A seeker looks for a preferred solution of a part that entails a literal, or for one
// that does not. There may be too many to list, so one solver guesses a set X of decisions
// with a model, and another tests it.
//
// By P10, X is no solution if some decisions Y are all outside it, and each is consistent
// with X − succ(Y). The test shows that by changing a few values of the model. The same
// change works in every guess that agrees on the clauses which it touches, and the guesser
// learns a clause against all those at once. With large domains few guesses agree, so it also
// learns what the test shows of X alone, whatever the model.
type seeker struct {
	*part
	ctx             context.Context
	guesser, tester *sat.Solver
	occurs          map[int][][]int // the clauses of each literal
	model           []bool          // the guess, by variable

	// These hold, by literal, a solution that has been seen to entail it, and one that does not.
	entailing, notEntailing map[int][]int
	// countermodels are kept from hard questions, since the next one may need the same.
	countermodels []countermodel
}

// A countermodel shows that some decisions do not entail the literals that are false in it.
type countermodel struct {
	others []int  // the rest of the decisions
	holds  []bool // by variable
}

// A question is hard after some guesses, or where each one is slow.
const (
	patience      = 6
	manyVariables = 1000
)

func newSeeker(ctx context.Context, p *part) *seeker {
	s := &seeker{
		part: p, ctx: ctx, guesser: sat.New(p.vars), tester: sat.New(p.vars), model: make([]bool, p.vars+1),
		occurs: map[int][][]int{}, entailing: map[int][]int{}, notEntailing: map[int][]int{},
	}
	for _, clause := range p.clauses {
		s.guesser.Add(clause...)
		s.tester.Add(clause...)
		for _, lit := range clause {
			s.occurs[lit] = append(s.occurs[lit], clause)
		}
	}
	return s
}

// solution returns any preferred solution, as the literals of its decisions.
func (s *seeker) solution() []int { return s.seek(s.isPreferred) }

// solutionAgainst returns a preferred solution that does not entail a literal, or nil.
func (s *seeker) solutionAgainst(lit int) []int {
	if s.notEntailing[lit] == nil {
		s.notEntailing[lit] = s.seek(s.isPreferred, -lit)
	}
	return s.notEntailing[lit]
}

// solutionFor returns a preferred solution that entails a literal, or nil.
func (s *seeker) solutionFor(lit int) []int {
	if s.entailing[lit] != nil {
		return s.entailing[lit]
	}
	// The clauses that are learnt for this question alone hold only while it is asked.
	asked := s.guesser.NewVariable()
	defer s.guesser.Add(-asked)
	for _, known := range s.countermodels {
		if known.holds[max(lit, -lit)] != (lit > 0) {
			s.guesser.Add(append([]int{-asked}, known.others...)...)
		}
	}
	guesses := 0
	s.entailing[lit] = s.seek(func(made []int) bool {
		if !s.allows(made, -lit) {
			return s.isPreferred(made)
		}
		others := s.outside(s.succ(nil))
		escapes := s.appendEscapes([]int{-asked}, 0, s.succ(nil))
		s.guesser.Add(append([]int{-asked}, others...)...)
		guesses++
		hard := guesses > patience || s.vars > manyVariables
		// Many long clauses about free values would set the guesser a pigeonhole problem.
		if !hard || len(escapes) <= patience || !s.changesValue() {
			s.guesser.Add(escapes...)
		}
		if hard {
			s.keepCountermodel(others)
			s.isPreferred(made)
		}
		return false
	}, asked, lit)
	return s.entailing[lit]
}

// changesValue reports whether the tester's model gives some variable another value than the guess.
func (s *seeker) changesValue() bool {
	return slices.ContainsFunc(s.values, func(v int) bool { return s.model[v] != s.tester.Holds(v) })
}

func (s *seeker) keepCountermodel(others []int) {
	const mostKept = 2000
	if len(s.countermodels) == mostKept {
		s.countermodels = s.countermodels[1:]
	}
	holds := make([]bool, s.vars+1)
	for v := 1; v <= s.vars; v++ {
		holds[v] = s.tester.Holds(v)
	}
	s.countermodels = append(s.countermodels, countermodel{others, holds})
}

// outside returns the decisions that are neither guessed nor among some worse ones.
func (s *seeker) outside(worse *bitset.BitSet) (others []int) {
	for d := 1; d <= len(s.decisions); d++ {
		if !s.model[d] && !worse.Test(uint(d-1)) {
			others = append(others, d)
		}
	}
	return others
}

// seek guesses until a set passes a test, which otherwise teaches the guesser.
func (s *seeker) seek(passes func(made []int) bool, assumptions ...int) []int {
	for {
		stopIf(s.ctx.Err())
		for d := range s.decisions {
			s.guesser.Prefer(d + 1)
		}
		if !solve(s.ctx, s.guesser, assumptions...) {
			return nil
		}
		made := []int{}
		for v := 1; v <= s.vars; v++ {
			s.model[v] = s.guesser.Holds(v)
			if s.model[v] && s.isDecision(v) {
				made = append(made, v)
			}
		}
		if passes(made) {
			s.remember(made)
			return made
		}
	}
}

// remember notes the other questions that a solution answers at no cost.
func (s *seeker) remember(solution []int) {
	s.allows(solution)
	for v := len(s.decisions) + 1; v <= s.vars; v++ {
		lit := signed(v, !s.tester.Holds(v))
		if s.notEntailing[-lit] == nil {
			s.notEntailing[-lit] = solution
		}
		if s.tester.Forced(lit) && s.entailing[lit] == nil {
			s.entailing[lit] = solution
		}
	}
}

func (s *seeker) isDecision(lit int) bool { return max(lit, -lit) <= len(s.decisions) }

// allows tests some literals, and leaves the tester with a model of them near the guess.
func (s *seeker) allows(made []int, more ...int) bool {
	for v := 1; v <= s.vars; v++ {
		s.tester.Prefer(signed(v, !s.model[v] || s.isDecision(v)))
	}
	return solve(s.ctx, s.tester, slices.Concat(made, more)...)
}

func (s *seeker) succ(y []int) *bitset.BitSet {
	worse := bitset.New(uint(len(s.decisions)))
	for _, d := range y {
		worse.InPlaceUnion(s.worse[d-1])
	}
	return worse
}

// before returns X − succ(Y).
func (s *seeker) before(made, y []int) []int {
	worse := s.succ(y)
	return slices.DeleteFunc(slices.Clone(made), func(d int) bool { return worse.Test(uint(d - 1)) })
}

// unrefuted returns the greatest Y among some decisions of which X − succ(Y) refutes none.
func (s *seeker) unrefuted(made, among []int) []int {
	y := slices.Clone(among)
	for size := -1; len(y) != size; {
		size = len(y)
		earlier := s.before(made, y)
		fits := make([]bool, len(s.decisions)+1)
		for _, d := range y {
			if fits[d] {
				continue
			}
			// One model may answer for many.
			for _, other := range y {
				s.tester.Prefer(signed(other, fits[other]))
			}
			if solve(s.ctx, s.tester, append(earlier, d)...) {
				for _, other := range y {
					fits[other] = fits[other] || s.tester.Holds(other)
				}
			}
		}
		y = slices.DeleteFunc(y, func(d int) bool { return !fits[d] })
	}
	return y
}

// isPreferred tests the guess against Definition 1, and teaches the guesser if it fails.
func (s *seeker) isPreferred(made []int) bool {
	others := s.outside(s.succ(nil))
	// A small Y gives a strong clause, and as a rule single decisions do.
	taught := false
	for i := range others {
		taught = s.teach(made, others[i:i+1]) || taught
	}
	if taught {
		return false
	}
	y := s.unrefuted(made, others)
	if len(y) > 0 {
		s.teach(made, engine.MinimalSubset(y, func(some []int) bool { return len(s.unrefuted(made, some)) > 0 }))
	}
	return len(y) == 0
}

// teach gives the guesser the clauses of a set Y, unless X − succ(Y) refutes a member.
func (s *seeker) teach(made, y []int) bool {
	clause := slices.Clone(y)
	earlier, worse := s.before(made, y), s.succ(y)
	for _, d := range y {
		if !s.allows(earlier, d) {
			return false
		}
		clause = s.appendEscapes(clause, d, worse)
	}
	s.guesser.Add(clause...)
	s.guesser.Add(s.outside(worse)...)
	return true
}

// appendEscapes takes the change from the guess to the tester's model, which gains a decision,
// or none if that is 0, and may lose the worse ones. It adds literals that are false in the
// guess, and of which one is true wherever that change would break a clause.
func (s *seeker) appendEscapes(escapes []int, gained int, worse *bitset.BitSet) []int {
	guessed := func(lit int) bool { return s.model[max(lit, -lit)] == (lit > 0) }
	changed := func(lit int) bool { return !s.isDecision(lit) && s.tester.Holds(lit) && !guessed(lit) }
	kept := func(lit int) bool {
		return guessed(lit) && lit != -gained && (s.isDecision(lit) || s.tester.Holds(lit))
	}
	safe := func(lit int) bool {
		return changed(lit) || s.isDecision(lit) && worse.Test(uint(-lit-1)) && lit != -gained || kept(lit) && slices.Contains(escapes, -lit)
	}
	for v := 1; v <= s.vars; v++ {
		lost := signed(v, !s.model[v])
		if v != gained && !changed(-lost) {
			continue
		}
		for _, clause := range s.occurs[lost] {
			if !slices.ContainsFunc(clause, safe) {
				escapes = append(escapes, -clause[slices.IndexFunc(clause, kept)])
			}
		}
	}
	return escapes
}
