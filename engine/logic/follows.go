package logic

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Follows says how many preferred solutions entail a formula, together with the facts.
type Follows string

// The answers.
const (
	FollowsInAll   Follows = "all"     // sceptically
	FollowsInSome  Follows = "some"    // only credulously
	FollowsInNone  Follows = "none"    // not at all
	FollowsUnknown Follows = "unknown" // the context ended first
)

// A Conclusion is an atom, its negation or x = v, such as "not flies" or "colour = red".
type Conclusion struct {
	Formula string
	Follows Follows
}

// An Argument says whether a formula follows, and why. It lists decisions by name, and
// both those and facts in the order of the problem.
type Argument struct {
	Follows Follows
	// For is a preferred solution that entails the formula, and Against one that does not.
	// Each is nil if there is none, or if it was not found in time. The empty set is not nil.
	For, Against []string
	// Facts, and Decisions of For, entail the formula, and none of them can be left out. Both
	// are nil if For is, or if they were not found in time.
	Facts, Decisions []string
}

// A claim is a literal about an atom or a variable, with its text.
type claim struct {
	text string
	lit  int
}

// claims returns what [Problem.Conclusions] judges.
func (c *program) claims() (all []claim) {
	for _, atom := range c.atoms {
		all = append(all, claim{atom, c.atomVar[atom]}, claim{"not " + atom, -c.atomVar[atom]})
	}
	for _, v := range c.source.Variables {
		for _, value := range v.Values {
			all = append(all, claim{v.Name + " = " + value, c.domains[v.Name].lits[value]})
		}
	}
	return all
}

// Conclusions says what follows of each atom, its negation, and each x = v, in that order.
// It does not list the preferred solutions, so there may be any number of them. Once ctx
// has ended, the rest are [FollowsUnknown]. The error is that of [Problem.Validate].
func (p *Problem) Conclusions(ctx context.Context) ([]Conclusion, error) {
	c, err := compile(ctx, p)
	if _, invalid := errors.AsType[*Error](err); invalid {
		return nil, err
	}
	claims := c.claims()
	all := make([]Conclusion, len(claims))
	for i, claim := range claims {
		all[i] = Conclusion{claim.text, FollowsUnknown}
	}
	_ = interruptible(func() {
		stopIf(err)
		parts := c.split()
		seekers := map[*part]*seeker{}
		known := map[int]Follows{}
		for i, claim := range claims {
			lit := c.twin(claim.lit)
			if known[lit] == "" {
				part, local := parts.locate(lit)
				if seekers[part] == nil {
					seekers[part] = newSeeker(ctx, part)
				}
				known[lit] = seekers[part].follows(local)
			}
			all[i].Follows = known[lit]
		}
	})
	return all, nil
}

func (s *seeker) follows(lit int) Follows {
	switch {
	case s.solutionAgainst(lit) == nil:
		return FollowsInAll
	case s.solutionFor(lit) == nil:
		return FollowsInNone
	}
	return FollowsInSome
}

// Why says whether a formula follows. If ctx ends first, the argument holds what was found by
// then. The error is that of [Problem.Validate], or says what is wrong with the formula.
func (p *Problem) Why(ctx context.Context, formula string) (Argument, error) {
	c, invalid := compile(ctx, p)
	if _, is := errors.AsType[*Error](invalid); is {
		return Argument{}, invalid
	}
	lit, err := c.question(formula)
	if err != nil {
		return Argument{}, fmt.Errorf("in formula %s: %w", quote(formula), err)
	}
	a := Argument{Follows: FollowsUnknown}
	_ = interruptible(func() {
		stopIf(invalid)
		c.argue(ctx, lit, &a)
	})
	return a, nil
}

// question returns a literal that is equivalent to a formula over the puzzle's names.
func (c *program) question(text string) (int, error) {
	c.symbols, c.combinations, c.mentioned = 0, 0, nil
	f, err := c.parse(text)
	if err != nil {
		// The text of a conclusion may need quotes to be a formula.
		claims := c.claims()
		if i := slices.IndexFunc(claims, func(known claim) bool { return known.text == text }); i >= 0 {
			return c.twin(claims[i].lit), nil
		}
		return 0, err
	}
	known := slices.Clip(c.atoms)
	lit := c.literal(f)
	if c.err != nil || len(c.atoms) == len(known) {
		return lit, c.err
	}
	name := c.atoms[len(known)]
	if d, ok := c.index[name]; ok {
		return 0, fmt.Errorf("%s is a decision and no atom; ask about its formula, %s", quote(name), quote(c.source.Decisions[d].Text()))
	}
	return 0, unknown("atom", name, slices.Concat(known, c.variableNames()))
}

// argue fills an argument in, the verdict before the costly reasons.
func (c *program) argue(ctx context.Context, lit int, a *Argument) {
	parts := c.split()
	own, local := parts.locate(lit)
	var others []int
	for _, p := range parts.all {
		if p != own && len(p.decisions) > 0 {
			others = p.appendIndices(others, newSeeker(ctx, p).solution())
		}
	}
	whole := func(solution []int) []string {
		if solution == nil {
			return nil
		}
		return at(c.names, slices.Sorted(slices.Values(own.appendIndices(slices.Clip(others), solution))))
	}
	s := newSeeker(ctx, own)
	a.Against = whole(s.solutionAgainst(local))
	solution := s.solutionFor(local)
	a.For = whole(solution)
	switch {
	case a.For == nil:
		a.Follows = FollowsInNone
		return
	case a.Against == nil:
		a.Follows = FollowsInAll
	default:
		a.Follows = FollowsInSome
	}
	facts, decisions := c.newExplainer().explain(ctx, []int{-lit}, c.mentioned, own.appendIndices(nil, solution))
	a.Facts, a.Decisions = at(c.source.Facts, facts), at(c.names, decisions)
}

// appendIndices adds the decisions of a part's solution, as the program numbers them.
func (p *part) appendIndices(indices, solution []int) []int {
	for _, d := range solution {
		indices = append(indices, p.decisions[d-1])
	}
	return indices
}
