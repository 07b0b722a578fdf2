package logic

import (
	"slices"
	"strings"
)

// WithoutXor returns a copy of a valid problem in which each "a xor b" is written as
// "not (a <-> b)", for a reader that knows only the other connectives.
func (p *Problem) WithoutXor() *Problem {
	p = p.Clone()
	for i, fact := range p.Facts {
		if f, err := parse(fact); err == nil && f.hasXor() {
			p.Facts[i] = f.withoutXor()
		}
	}
	for i, d := range p.Decisions {
		if f, err := parse(d.Text()); err == nil && f.hasXor() {
			p.Decisions[i].Formula = f.withoutXor()
		}
	}
	return p
}

func (f *formula) hasXor() bool {
	return f.op == opXor || slices.ContainsFunc(f.args, (*formula).hasXor)
}

var spellings = map[op]string{opTrue: "true", opFalse: "false", opAnd: " and ", opOr: " or ", opImplies: " -> ", opIff: " <-> "}

func (f *formula) withoutXor() string {
	var args []string
	for _, arg := range f.args {
		args = append(args, arg.withoutXor())
	}
	switch f.op {
	case opAtom:
		return spell(f.name)
	case opEqual:
		return spell(f.name) + " = " + spell(f.value)
	case opTrue, opFalse:
		return spellings[f.op]
	case opNot:
		return "not " + args[0]
	case opXor:
		return "not (" + strings.Join(args, spellings[opIff]) + ")"
	default:
		return "(" + strings.Join(args, spellings[f.op]) + ")"
	}
}

// spell puts a name in quotes if it would otherwise be read as something else.
func spell(name string) string {
	if tokens, err := lex(name); err == nil && len(tokens) == 2 && tokens[0] == (token{opAtom, name}) {
		return name
	}
	return `"` + name + `"`
}
