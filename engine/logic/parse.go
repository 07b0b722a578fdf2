package logic

import (
	"errors"
	"fmt"
)

// A formula is a syntax tree. For opEqual, name and value are its two sides.
type formula struct {
	op          op
	name, value string
	args        []*formula
}

// parse reads a formula. From tightest to loosest: =, not, and, or, xor, ->, <->.
// The last three group to the right.
func parse(text string) (*formula, error) {
	tokens, err := lex(text)
	if err != nil {
		return nil, err
	}
	if len(tokens) == 1 {
		return nil, errors.New("the formula is empty")
	}
	p := parser{tokens: tokens}
	f, err := p.binary(opIff, 0)
	if err == nil && !p.take(opEnd) {
		err = p.expected("and, or, xor, -> or <->")
	}
	return f, err
}

type parser struct {
	tokens []token
	next   int
}

func (p *parser) take(o op) bool {
	if p.tokens[p.next].op != o {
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

func (p *parser) unary(depth int) (*formula, error) {
	if depth > maxDepth {
		return nil, fmt.Errorf("nested more than %d deep", maxDepth)
	}
	t := p.tokens[p.next]
	switch {
	case p.take(opNot):
		arg, err := p.unary(depth + 1)
		return &formula{op: opNot, args: []*formula{arg}}, err
	case p.take(opOpen):
		f, err := p.binary(opIff, depth+1)
		if err == nil && !p.take(opClose) {
			err = p.expected(`")"`)
		}
		return f, err
	case p.take(opTrue), p.take(opFalse):
		return &formula{op: t.op}, nil
	case !p.take(opAtom):
		return nil, p.expected("an atom")
	case p.take(opEqual):
		return p.equation(t.text)
	case p.take(opUnequal):
		f, err := p.equation(t.text)
		return &formula{op: opNot, args: []*formula{f}}, err
	}
	return &formula{op: opAtom, name: t.text}, nil
}

func (p *parser) equation(variable string) (*formula, error) {
	value := p.tokens[p.next].text
	if !p.take(opAtom) && !p.take(opTrue) && !p.take(opFalse) {
		return nil, p.expected("a value")
	}
	return &formula{op: opEqual, name: variable, value: value}, nil
}
