package logic

import (
	"cmp"
	"errors"
	"fmt"
)

// A formula is a syntax tree. For opEqual, name and value are its two sides.
type formula struct {
	op          op
	name, value string
	args        []*formula
	inner       *formula // of opShared
}

// join returns the conjunction or the disjunction of any number of formulas.
func join(o op, args ...*formula) *formula {
	switch {
	case len(args) == 0:
		return constant(o == opAnd)
	case len(args) == 1:
		return args[0]
	}
	return &formula{op: o, args: args}
}

func constant(value bool) *formula {
	if value {
		return &formula{op: opTrue}
	}
	return &formula{op: opFalse}
}

func negation(f *formula) *formula { return &formula{op: opNot, args: []*formula{f}} }

func equation(variable, value string) *formula {
	return &formula{op: opEqual, name: variable, value: value}
}

// parse reads a formula, with its arithmetic written out. From tightest to loosest:
// comparisons, not, and, or, xor, ->, <->. The last three group to the right.
func (c *program) parse(text string) (*formula, error) {
	tokens, err := lex(text)
	if err != nil {
		return nil, err
	}
	if len(tokens) == 1 {
		return nil, errors.New("the formula is empty")
	}
	p := parser{program: c, tokens: tokens}
	f, err := p.binary(opIff, 0)
	if err == nil && !p.take(opEnd) {
		err = p.expected("and, or, xor, -> or <->")
	}
	return f, err
}

type parser struct {
	*program
	tokens []token
	next   int
}

func (p *parser) peek() token { return p.tokens[p.next] }

func (p *parser) take(o op) bool {
	if p.peek().op != o {
		return false
	}
	p.next++
	return true
}

func (p *parser) expected(what string) error {
	where, found := "at the start", "the end"
	if p.next > 0 {
		where = "after " + quote(p.tokens[p.next-1].text)
	}
	if t := p.tokens[p.next]; t.op != opEnd {
		found = quote(t.text)
	}
	return fmt.Errorf("expected %s %s, found %s", what, where, found)
}

// binary reads a formula whose loosest connective is o.
func (p *parser) binary(o op, depth int) (*formula, error) {
	if o == opNot {
		return p.unary(depth)
	}
	f := &formula{op: o}
	for tighter := o - 1; len(f.args) == 0 || p.take(o); {
		if len(f.args) == 1 && o >= opXor {
			tighter, depth = o, depth+1
		}
		arg, err := p.binary(tighter, depth)
		if err != nil {
			return nil, err
		}
		f.args = append(f.args, arg)
	}
	if len(f.args) == 1 {
		return f.args[0], nil
	}
	return f, nil
}

var errTooDeep = fmt.Errorf("nested more than %d deep", maxDepth)

func (p *parser) unary(depth int) (*formula, error) {
	if depth > maxDepth {
		return nil, errTooDeep
	}
	t := p.peek()
	switch {
	case p.take(opNot):
		arg, err := p.unary(depth + 1)
		return negation(arg), err
	case p.atComparison():
		return p.comparison(depth)
	case p.atAllDifferent():
		return p.allDifferent(depth)
	case p.take(opOpen):
		f, err := p.binary(opIff, depth+1)
		return f, cmp.Or(err, p.close())
	case p.take(opTrue), p.take(opFalse):
		return &formula{op: t.op}, nil
	case !p.take(opAtom):
		return nil, p.expected("an atom")
	case opPlus <= p.peek().op && p.peek().op <= opTimes:
		return nil, fmt.Errorf("unexpected '%s'; arithmetic belongs in a comparison, as in a + b <= 5", p.peek().text)
	}
	return &formula{op: opAtom, name: t.text}, nil
}

func (p *parser) close() error {
	if p.take(opClose) {
		return nil
	}
	return p.expected(`")"`)
}

// atComparison reports whether a sign of comparison comes before the operand ends. A
// bracket alone does not tell: it may open a formula or a sum.
func (p *parser) atComparison() bool {
	open := 0
	for _, t := range p.tokens[p.next:] {
		switch {
		case t.op == opOpen:
			open++
		case open > 0 && t.op == opClose:
			open--
		case open == 0 && t.op.isComparison():
			return true
		case t.op == opClose, opNot <= t.op && t.op <= opIff:
			return false
		}
	}
	return false
}
