package logic

import (
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// A connective is numbered from the tightest to the loosest.
type connective int

const (
	atom connective = iota
	not
	and
	or
	xor
	implies
	iff
)

// A formula is a text and its outermost connective.
type formula struct {
	text  string
	outer connective
}

// A style is how one puzzle is written.
type style struct {
	spellings                []spelling // each connective takes any of them
	brackets                 bool       // also where precedence needs none
	constants                bool
	quotes                   bool // now and then around a name that needs none, or spaces in an atom
	disguises                bool // see disguise
	variables                bool // in place of some atoms
	lookalikes               bool // facts about atoms whose names are nearly those of others
	ownNames                 bool // a decision may be its own formula
	atomNames, decisionNames []string
}

type spelling [iff + 1]string

var spellings = []spelling{
	{not: "not ", and: " and ", or: " or ", xor: " xor ", implies: " -> ", iff: " <-> "},
	{not: "!", and: " & ", or: " | ", xor: " xor ", implies: " -> ", iff: " <-> "},
	{not: "~", and: "&", or: "|", xor: "⊕", implies: "->", iff: "<->"},
	{not: "¬", and: " ∧ ", or: " ∨ ", xor: " ⊕ ", implies: " → ", iff: " ↔ "},
}

// similar lists names of atoms that a checker may mix up or take apart.
var similar = [][]string{
	{"p", "P", "pp", "p_1", "q", "Q"},
	{"a", "ab", "b", "abc", "A", "a1"},
	{"note", "e", "order", "der", "android", "not_e", "sand", "truth", "xor"},
	{"likes(a,b)", "likes(b,a)", "flies(tweety)", "flies(opus)", "flies", "likes(ab)", "tweety"},
	{"likes(a,b)", "at(a,1,b)", "at(a,10,b)", "likes(a,a)", "at(a,b)"},
	{"well-fed", "well", "fed", "x.1", "x'", "x", "é", "e"},
	{`"wet and cold"`, "wet", `"not wet"`, `"wet "`, `"(wet)"`, `"true"`, `"a -> b"`, `"v1 = red"`},
}

func (g *generator) chooseStyle() {
	g.spellings = spellings[:1]
	g.brackets = g.OneIn(4)
	if g.Number < problem.Plain {
		return
	}
	g.spellings = problem.Pick(g.Dice, spellings[:1], spellings[:1], spellings[:1], spellings[1:2], spellings[2:3], spellings[3:], spellings)
	g.constants, g.quotes, g.disguises = g.OneIn(3), g.OneIn(3), g.OneIn(2)
	g.variables, g.ownNames = g.OneIn(3), g.OneIn(3)
	if g.OneIn(2) {
		g.atomNames = problem.Pick(g.Dice, similar...)
	} else {
		g.lookalikes = g.OneIn(2)
	}
	// A decision may have the name of an atom, and yet stand for another formula.
	if g.OneIn(3) {
		g.decisionNames = problem.Shuffled(g.Dice, problem.Pick(g.Dice, similar[0], similar[1], similar[3],
			[]string{"p1", "p2", "p10", "p3", "p11"}, []string{"go by bus", "go", "not go", "1", "01", "true"}))
	}
}

// name writes an atom, a variable or a value in one of the ways that mean the same.
func (g *generator) name(name string) string {
	switch {
	case !g.quotes || name[0] == '"' || g.OneIn(2):
		return name
	case strings.Contains(name, "(") && !g.OneIn(3):
		return strings.NewReplacer(",", ", ", "(", problem.Pick(g.Dice, "(", "( ")).Replace(name)
	default:
		return `"` + name + `"`
	}
}

func (g *generator) equation(variable, relation, value string) formula {
	if g.quotes && g.OneIn(3) {
		relation = strings.TrimSpace(relation)
	}
	return formula{variable + relation + g.name(value), atom}
}

// A proposition writes a formula that says that it holds, or that it does not; each time anew.
type proposition func(holds bool) formula

func (g *generator) atom(name string) proposition {
	sign := g.OneIn(2)
	return func(holds bool) formula {
		f := formula{g.name(name), atom}
		if holds != sign {
			return g.not(f)
		}
		return f
	}
}

// newProposition is an atom, or that a new variable has its first value. To see that the
// ways to say so agree, a checker must know that a variable has exactly one value.
func (g *generator) newProposition() proposition {
	if !g.variables || g.OneIn(2) {
		return g.atom(g.newAtom())
	}
	v, sign := g.newVariable(g.Between(2, 3), problem.Pick(g.Dice, domains...)), g.OneIn(2)
	return func(holds bool) formula {
		is, isNot, all := " = ", " != ", or
		if holds == sign {
			is, isNot, all = isNot, is, and
		}
		others := g.equation(v.Name, is, v.Values[1])
		if len(v.Values) > 2 {
			others = g.join(all, others, g.equation(v.Name, is, v.Values[2]))
		}
		return problem.Pick(g.Dice, others, others, g.equation(v.Name, isNot, v.Values[0]), g.not(g.equation(v.Name, is, v.Values[0])))
	}
}

// disguise returns a formula that means the same, given the facts, but only to a reader that
// gets each connective and its precedence right.
func (g *generator) disguise(f formula) formula {
	for n := g.Between(0, 2); g.disguises && n > 0; n-- {
		yes, no := g.known(true, g.Between(0, 2)), g.known(false, g.Between(0, 2))
		f = g.barest(
			g.join(and, f, yes), g.join(and, yes, f), g.join(or, f, no), g.join(or, no, f), g.join(implies, yes, f), g.join(implies, g.not(f), no),
			g.not(g.join(implies, f, no)), g.not(g.join(or, g.not(f), no)), g.not(g.join(and, yes, g.not(f))),
			g.join(iff, f, yes), g.join(iff, no, g.not(f)), g.not(g.not(f)), formula{"(" + f.text + ")", atom})
	}
	return f
}

// barest takes the one with fewer brackets of two at random, since brackets settle the precedence.
func (g *generator) barest(formulas ...formula) formula {
	a, b := problem.Pick(g.Dice, formulas...), problem.Pick(g.Dice, formulas...)
	if strings.Count(a.text, "(") > strings.Count(b.text, "(") {
		return b
	}
	return a
}

// known returns a formula with some connectives, whose value follows from the facts.
func (g *generator) known(value bool, connectives int) formula {
	if connectives > 0 {
		for {
			left, right, c := g.OneIn(2), g.OneIn(2), problem.Pick(g.Dice, and, and, or, or, implies, implies, iff)
			if value == [...]bool{and: left && right, or: left || right, implies: !left || right, iff: left == right}[c] {
				return g.barest(g.join(c, g.known(left, connectives-1), g.known(right, 0)), g.join(c, g.known(left, 0), g.known(right, connectives-1)))
			}
		}
	}
	if g.constants && g.OneIn(2) {
		return formula{strconv.FormatBool(value), atom}
	}
	if g.variables && g.OneIn(4) {
		v := g.newVariable(1, domains[0]) // which needs no fact
		return g.equation(v.Name, map[bool]string{true: " = ", false: " != "}[value], v.Values[0])
	}
	for len(g.settled) < 2 {
		g.settled = append(g.settled, g.newProposition())
		g.Facts = append(g.Facts, g.settled[len(g.settled)-1](true).text)
	}
	return problem.Pick(g.Dice, g.settled...)(value)
}

func (g *generator) spell(c connective) string { return problem.Pick(g.Dice, g.spellings...)[c] }

func (g *generator) not(f formula) formula {
	sign, operand := g.spell(not), g.operand(f, not)
	if g.quotes && operand[0] == '(' {
		sign = strings.TrimSpace(sign)
	}
	return formula{sign + operand, not}
}

// join brackets an operand only where the grouping matters.
func (g *generator) join(c connective, left, right formula) formula {
	loosestLeft := c
	if c == implies {
		loosestLeft--
	}
	return formula{g.operand(left, loosestLeft) + g.spell(c) + g.operand(right, c), c}
}

func (g *generator) operand(f formula, loosest connective) string {
	if f.outer > loosest || g.brackets && f.outer > not {
		return "(" + f.text + ")"
	}
	return f.text
}

func (g *generator) formula(depth int, connectives []connective, leaf func() formula) formula {
	if depth == 0 {
		return leaf()
	}
	deep, other := g.formula(depth-1, connectives, leaf), g.formula(g.IntN(depth), connectives, leaf)
	if g.constants && g.OneIn(3) {
		other = formula{problem.Pick(g.Dice, "true", "false"), atom}
	}
	if g.OneIn(2) {
		deep, other = other, deep
	}
	f := g.join(problem.Pick(g.Dice, connectives...), deep, other)
	if g.OneIn(4) {
		return g.not(f)
	}
	return f
}
