package logic

import "github.com/pbsviz/pbsviz/puzzles/internal/problem"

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
	spelling                 [iff + 1]string
	brackets                 bool // also where precedence needs none
	constants                bool
	atomNames, decisionNames []string
}

// plainPuzzles is how many puzzles come before those with symbols and rare names.
const plainPuzzles = 60

func (g *generator) chooseStyle() {
	g.spelling = [...]string{not: "not ", and: " and ", or: " or ", implies: " -> ", iff: " <-> "}
	g.brackets = g.OneIn(3)
	g.constants = g.Number >= plainPuzzles/2 && g.OneIn(3)
	similar := [][]string{
		{"p", "P", "pp", "p_1", "q", "Q"},
		{"note", "e", "order", "der", "android", "not_e", "sand", "truth"},
		{"a", "ab", "b", "abc", "A", "a1"},
	}
	if g.Number >= plainPuzzles {
		similar = append(similar,
			[]string{"flies(tweety)", "flies(opus)", "flies", "likes(a,b)", "likes(b,a)", "tweety"},
			[]string{"well-fed", "well", "fed", "x.1", "x'", "é", `"wet and cold"`, `"not wet"`})
		g.spelling = problem.Pick(g.Dice, g.spelling,
			[...]string{not: "!", and: " & ", or: " | ", implies: " -> ", iff: " <-> "},
			[...]string{not: "~", and: "&", or: "|", implies: "->", iff: "<->"},
			[...]string{not: "¬", and: " ∧ ", or: " ∨ ", implies: " → ", iff: " ↔ "})
	}
	if g.Number >= 5 && g.OneIn(2) {
		g.atomNames = problem.Pick(g.Dice, similar...)
	}
	// A decision may have the name of an atom, and yet stand for another formula.
	if g.Number >= 5 && g.OneIn(3) {
		g.decisionNames = problem.Shuffled(g.Dice, problem.Pick(g.Dice, similar[0], similar[2], []string{"p1", "p2", "p10", "p3", "p11"}))
	}
}

func (g *generator) literal(name string) formula {
	if g.OneIn(2) {
		return g.not(formula{name, atom})
	}
	return formula{name, atom}
}

func (g *generator) not(f formula) formula { return formula{g.spelling[not] + g.operand(f, not), not} }

// join brackets an operand of the same connective where the grouping matters.
func (g *generator) join(c connective, left, right formula) formula {
	loosestLeft, loosestRight := c, min(c, implies)
	switch c {
	case xor:
		// It is always bracketed, inside and out, so its precedence does not matter.
		return formula{"(" + g.operand(left, not) + " xor " + g.operand(right, not) + ")", atom}
	case implies, iff:
		loosestLeft--
	}
	return formula{g.operand(left, loosestLeft) + g.spelling[c] + g.operand(right, loosestRight), c}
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
