package logic

import (
	"cmp"
	"fmt"
	"iter"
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

// members views f, or its negation, as a conjunction or disjunction, and yields each
// member with whether it is negated. A constant has none.
func (f *formula) members(negated bool) iter.Seq2[*formula, bool] {
	return func(yield func(*formula, bool) bool) {
		for i, arg := range f.args {
			if !yield(arg, negated != (f.op == opNot || f.op == opImplies && i == 0)) {
				return
			}
		}
	}
}

func isConjunction(f *formula, negated bool) bool {
	if negated {
		return f.op == opNot || f.op == opOr || f.op == opImplies || f.op == opFalse
	}
	return f.op == opNot || f.op == opAnd || f.op == opTrue
}

// encode adds the clauses of a fact or a decision, and returns the atoms and variables in it.
func (c *program) encode(f *formula, unless ...int) (names []string, err error) {
	c.mentioned = nil
	c.require(f, false, unless...)
	return slices.Compact(slices.Sorted(slices.Values(c.mentioned))), c.err
}

// require adds clauses that say: one of the literals unless holds, or f does.
// Clauses, equivalences and conjunctions of those, the usual formulas, need no new variable.
func (c *program) require(f *formula, negated bool, unless ...int) {
	switch {
	case isConjunction(f, negated):
		for g, negated := range f.members(negated) {
			c.require(g, negated, unless...)
		}
	case f.op == opIff || f.op == opXor:
		c.requireSame(c.literal(f.args[0]), signed(c.literal(f.args[1]), negated != (f.op == opXor)), unless...)
	default:
		c.clause(c.appendDisjuncts(slices.Clone(unless), f, negated)...)
	}
}

// appendDisjuncts adds literals of which one holds iff f, or its negation, does.
func (c *program) appendDisjuncts(lits []int, f *formula, negated bool) []int {
	if !isConjunction(f, !negated) {
		return append(lits, signed(c.literal(f), negated))
	}
	for g, negated := range f.members(negated) {
		lits = c.appendDisjuncts(lits, g, negated)
	}
	return lits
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

// literal returns a literal that is equivalent to f (Tseitin's encoding), or 0 once c.err is set.
func (c *program) literal(f *formula) int {
	c.symbols++
	if c.symbols > maxSymbols {
		c.err = cmp.Or(c.err, errTooLarge)
	}
	if c.err != nil {
		return 0
	}
	if f.op == opShared {
		if c.sharedLits[f] == 0 {
			c.sharedLits[f] = c.literal(f.inner)
		}
		return c.sharedLits[f]
	}
	var lits []int
	for g, negated := range f.members(false) {
		lits = append(lits, signed(c.literal(g), negated))
	}
	switch f.op {
	case opAtom:
		return c.atom(f.name)
	case opEqual:
		return c.equation(f.name, f.value)
	case opNot:
		return lits[0]
	case opIff, opXor:
		same := c.fresh()
		c.requireSame(lits[0], lits[1], -same)
		c.requireSame(lits[0], -lits[1], same)
		return signed(same, f.op == opXor)
	case opAnd, opTrue:
		return c.all(lits...)
	default:
		return c.some(lits...)
	}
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

func (c *program) atom(name string) int {
	if d, ok := c.domains[name]; ok {
		c.err = fmt.Errorf("%s is a variable; compare it with a value, as in %s", quote(name), quote(name+" = "+d.values[0]))
	}
	c.mentioned = append(c.mentioned, name)
	if c.atomVar[name] == 0 {
		c.atomVar[name] = c.fresh()
		c.atoms = append(c.atoms, name)
	}
	return c.atomVar[name]
}

// equation compares a variable with one of its values or with another variable.
func (c *program) equation(name, value string) int {
	c.mentioned = append(c.mentioned, name)
	d := c.domains[name]
	if lit, ok := d.lits[value]; ok {
		c.namedValues[value] = true
		return lit
	}
	c.mentioned = append(c.mentioned, value)
	other := c.domains[value]
	var agree []int
	for _, v := range d.values {
		if lit, ok := other.lits[v]; ok {
			agree = append(agree, c.all(d.lits[v], lit))
		}
	}
	c.symbols += len(d.values)
	return c.some(agree...)
}
