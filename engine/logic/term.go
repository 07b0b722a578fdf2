package logic

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A term is a whole-number expression, written out: for each value that it can take, in
// rising order, the formula under which it does. Exactly one of those holds.
type term []outcome

type outcome struct {
	value int
	when  *formula
}

var (
	errTooManyCombinations = fmt.Errorf("the arithmetic has more than %d combinations of values, which is the limit; "+
		"use smaller ranges, or fewer variables in one formula", maxCombinations)
	errLargeNumber = fmt.Errorf("a number is beyond the limit of ±%d", maxNumber)
)

// number reads a whole number in its usual spelling. 007 is a name.
func number(text string) (int, bool) {
	n, err := strconv.Atoi(text)
	return n, err == nil && strconv.Itoa(n) == text
}

func constantTerm(n int) term { return term{{n, constant(true)}} }

// Evaluate returns the value of a term or formula that has no atom and no variable: "3"
// for "1 + 2", and "true" for "1 < 2". It reports false for any other text.
func Evaluate(text string) (string, bool) {
	c := &program{}
	if f, err := c.parse(text); err == nil && !f.hasAtom() {
		return strconv.FormatBool(batch{}.evaluate(f) != 0), true
	}
	tokens, err := lex(text)
	if err != nil {
		return "", false
	}
	p := parser{program: c, tokens: tokens}
	t, err := p.sum(0)
	if err != nil || !p.take(opEnd) {
		return "", false
	}
	return strconv.Itoa(t[0].value), true
}

func (f *formula) hasAtom() bool {
	return f.op == opAtom || slices.ContainsFunc(f.args, (*formula).hasAtom)
}

func (p *parser) sum(depth int) (term, error) {
	t, err := p.product(depth)
	for err == nil && (p.peek().op == opPlus || p.peek().op == opMinus) {
		sign := signed(1, p.peek().op == opMinus)
		p.next++
		var next term
		next, err = p.product(depth)
		if err == nil {
			t, err = p.combine(t, next, func(a, b int) int { return a + sign*b })
		}
	}
	return t, err
}

func (p *parser) product(depth int) (term, error) {
	t, err := p.factor(depth)
	for err == nil && p.take(opTimes) {
		var next term
		next, err = p.factor(depth)
		if err == nil {
			t, err = p.combine(t, next, func(a, b int) int { return a * b })
		}
	}
	return t, err
}

func (p *parser) factor(depth int) (term, error) {
	if depth > maxDepth {
		return nil, errTooDeep
	}
	p.splitName()
	t := p.peek()
	switch {
	case p.take(opMinus):
		return p.apply(depth, func(n int) int { return -n })
	case p.take(opOpen):
		inner, err := p.sum(depth + 1)
		return inner, cmp.Or(err, p.close())
	case !p.take(opAtom):
		return nil, p.expected("a value")
	case strings.EqualFold(t.text, "abs") && p.peek().op == opOpen:
		return p.apply(depth, func(n int) int { return max(n, -n) })
	case p.isVariable(t.text):
		return p.variableTerm(t.text)
	}
	n, ok := number(t.text)
	switch {
	case ok && n <= maxNumber:
		return constantTerm(n), nil
	case ok:
		return nil, errLargeNumber
	case strings.Trim(t.text, "0123456789.") == "":
		return nil, fmt.Errorf("%s is no plain whole number", quote(t.text))
	}
	return nil, p.unknownVariable(t.text)
}

// apply reads a factor, and returns a function of it.
func (p *parser) apply(depth int, f func(int) int) (term, error) {
	t, err := p.factor(depth + 1)
	if err != nil {
		return nil, err
	}
	return p.combine(t, constantTerm(0), func(n, _ int) int { return f(n) })
}

// splitName takes apart the next token if it is arithmetic that is spelled like a name, as
// a-b and abs(a) are. The name of a variable stays whole.
func (p *parser) splitName() {
	const longest = 1000 // the work is cubic
	t := p.peek()
	if t.op != opAtom || t.quoted || len(t.text) > longest || p.isVariable(t.text) {
		return
	}
	for at := len(t.text) - 1; at > 0; at-- {
		head := t.text[:at]
		_, isNumber := number(head)
		if t.text[at] == '-' && (isNumber || p.isVariable(head)) || t.text[at] == '(' && strings.EqualFold(head, "abs") {
			p.splitAt(at)
			return
		}
	}
}

// splitAt ends the next token early, and makes tokens of the rest.
func (p *parser) splitAt(at int) {
	text := p.peek().text
	rest, err := lex(text[at:])
	if err == nil {
		p.combinations += len(p.tokens) / 100 // so that moving the tokens has a limit too
		p.tokens[p.next].text = text[:at]
		p.tokens = slices.Insert(p.tokens, p.next+1, rest[:len(rest)-1]...)
	}
}

func (c *program) variableTerm(name string) (t term, err error) {
	for _, value := range c.domains[name].values {
		n, ok := number(value)
		switch {
		case !ok:
			return nil, fmt.Errorf("%s has the value %s, which is no whole number; it can only be compared by = and !=", quote(name), quote(value))
		case n > maxNumber || n < -maxNumber:
			return nil, errLargeNumber
		}
		t = append(t, outcome{n, equation(name, value)})
	}
	slices.SortFunc(t, func(a, b outcome) int { return cmp.Compare(a.value, b.value) })
	return t, c.spend(len(t))
}

// spend counts combinations of values, before the work on them.
func (c *program) spend(combinations int) error {
	c.hasConstraints = true
	c.combinations += combinations
	if c.combinations > maxCombinations {
		return errTooManyCombinations
	}
	return nil
}

// combine returns a function of two terms.
func (c *program) combine(a, b term, f func(int, int) int) (term, error) {
	if err := c.spend(len(a) * len(b)); err != nil {
		return nil, err
	}
	a, b = a.shared(len(b)), b.shared(len(a))
	ways := map[int][]*formula{}
	for _, x := range a {
		for _, y := range b {
			value := f(x.value, y.value)
			if value > maxNumber || value < -maxNumber {
				return nil, errLargeNumber
			}
			ways[value] = append(ways[value], both(x.when, y.when))
		}
	}
	var t term
	for _, value := range slices.Sorted(maps.Keys(ways)) {
		t = append(t, outcome{value, join(opOr, ways[value]...)})
	}
	return t, nil
}

func both(f, g *formula) *formula {
	switch {
	case f.op == opTrue:
		return g
	case g.op == opTrue:
		return f
	}
	return join(opAnd, f, g)
}

// shared prepares a term for being used several times. Each of its formulas is then encoded
// and evaluated only once, so a long sum does not grow with the product of its domains.
func (t term) shared(uses int) term {
	t = slices.Clone(t)
	for i, o := range t {
		if uses > 1 && len(o.when.args) > 0 {
			t[i].when = &formula{op: opShared, inner: o.when}
		}
	}
	return t
}
