package logic

import (
	"fmt"
	"slices"
)

func (c *program) fresh() int {
	c.vars++
	return c.vars
}

// clause adds a clause without repeated literals, unless it always holds.
func (c *program) clause(lits ...int) {
	lits = slices.Compact(slices.Sorted(slices.Values(lits)))
	for _, lit := range lits {
		if _, both := slices.BinarySearch(lits, -lit); both {
			return
		}
	}
	c.clauses = append(c.clauses, lits)
}

// exactlyOne is pairwise for a few literals, and linear in size for more.
func (c *program) exactlyOne(lits []int) {
	c.clause(lits...)
	for len(lits) > 6 {
		some := c.fresh()
		c.atMostOne([]int{lits[0], lits[1], lits[2], -some})
		lits = append(slices.Clone(lits[3:]), some)
	}
	c.atMostOne(lits)
}

func (c *program) atMostOne(lits []int) {
	for i, a := range lits {
		for _, b := range lits[:i] {
			c.clause(-a, -b)
		}
	}
}

// junction views f, or its negation, as a conjunction or disjunction, and
// calls part for each member. A constant is a junction of nothing.
func junction(f *formula, negated bool, part func(*formula, bool) error) error {
	for i, arg := range f.args {
		if err := part(arg, negated != (f.op == opNot || f.op == opImplies && i == 0)); err != nil {
			return err
		}
	}
	return nil
}

func isConjunction(f *formula, negated bool) bool {
	if negated {
		return f.op == opNot || f.op == opOr || f.op == opImplies || f.op == opFalse
	}
	return f.op == opNot || f.op == opAnd || f.op == opTrue
}

// require adds clauses that say: one of the literals unless holds, or f does.
// Clauses, equivalences and conjunctions of those, the usual formulas, need no new variable.
func (c *program) require(f *formula, negated bool, unless []int) error {
	if isConjunction(f, negated) {
		return junction(f, negated, func(g *formula, negated bool) error { return c.require(g, negated, unless) })
	}
	if f.op == opIff || f.op == opXor {
		lits, err := c.members(f)
		if err == nil {
			c.requireSame(lits[0], signed(lits[1], negated != (f.op == opXor)), unless...)
		}
		return err
	}
	clause := slices.Clone(unless)
	var add func(*formula, bool) error
	add = func(g *formula, negated bool) error {
		if isConjunction(g, !negated) {
			return junction(g, negated, add)
		}
		lit, err := c.literal(g)
		clause = append(clause, signed(lit, negated))
		return err
	}
	err := add(f, negated)
	c.clause(clause...)
	return err
}

// requireSame adds clauses that say: one of the literals unless holds, or a and b agree.
func (c *program) requireSame(a, b int, unless ...int) {
	c.clause(append([]int{-a, b}, unless...)...)
	c.clause(append([]int{a, -b}, unless...)...)
}

func signed(lit int, negated bool) int {
	if negated {
		return -lit
	}
	return lit
}

// literal returns a literal that is equivalent to f (Tseitin's encoding).
func (c *program) literal(f *formula) (int, error) {
	c.symbols++
	if c.symbols > maxSymbols {
		return 0, errTooLarge
	}
	switch f.op {
	case opAtom:
		return c.atom(f.name)
	case opEqual:
		return c.equation(f.name, f.value)
	}
	lits, err := c.members(f)
	switch {
	case err != nil:
		return 0, err
	case f.op == opNot:
		return lits[0], nil
	case f.op == opIff || f.op == opXor:
		same := c.fresh()
		c.requireSame(lits[0], lits[1], -same)
		c.requireSame(lits[0], -lits[1], same)
		return signed(same, f.op == opXor), nil
	case isConjunction(f, false):
		return c.all(lits...), nil
	}
	return c.some(lits...), nil
}

// members returns a literal for each member of f, viewed as a junction.
func (c *program) members(f *formula) (lits []int, err error) {
	err = junction(f, false, func(g *formula, negated bool) error {
		lit, err := c.literal(g)
		lits = append(lits, signed(lit, negated))
		return err
	})
	return lits, err
}

// some returns a literal that holds iff one of lits does.
func (c *program) some(lits ...int) int {
	v := c.fresh()
	for _, lit := range lits {
		c.clause(v, -lit)
	}
	c.clause(append([]int{-v}, lits...)...)
	return v
}

// all returns a literal that holds iff all of lits do.
func (c *program) all(lits ...int) int {
	negations := make([]int, len(lits))
	for i, lit := range lits {
		negations[i] = -lit
	}
	return -c.some(negations...)
}

func (c *program) atom(name string) (int, error) {
	if d, ok := c.domains[name]; ok {
		return 0, fmt.Errorf("%s is a variable; compare it with a value, as in %s", quote(name), quote(name+" = "+d.values[0]))
	}
	if c.atomVar[name] == 0 {
		c.atomVar[name] = c.fresh()
		c.atoms = append(c.atoms, name)
	}
	return c.atomVar[name], nil
}

// equation compares a variable with one of its values or with another variable.
func (c *program) equation(name, value string) (int, error) {
	d, ok := c.domains[name]
	if !ok {
		var known []string
		for _, v := range c.source.Variables {
			known = append(known, v.Name)
		}
		if known == nil {
			return 0, fmt.Errorf("unknown variable %s; list its values under variables, or write <-> for equivalence", quote(name))
		}
		return 0, unknown("variable", name, known)
	}
	if lit, ok := d.lits[value]; ok {
		return lit, nil
	}
	other, ok := c.domains[value]
	if !ok {
		return 0, unknown("value", value, d.values)
	}
	var agree []int
	for _, v := range d.values {
		if lit, ok := other.lits[v]; ok {
			agree = append(agree, c.all(d.lits[v], lit))
		}
	}
	c.symbols += len(d.values)
	return c.some(agree...), nil
}
