package logic

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func (c *program) isVariable(name string) bool { return c.domains[name].lits != nil }

func (c *program) variableNames() (names []string) {
	for name := range c.domains {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

func (p *parser) unknownVariable(name string) error {
	err := unknown("variable", name, p.variableNames())
	switch sign := p.peek().op; {
	case sign == opAtMost && len(p.domains) == 0, sign == opLess && p.tokens[p.next+1].op == opMinus:
		return fmt.Errorf("%w; an implication points to the right, as in bird -> flies", err)
	case len(p.domains) == 0:
		return fmt.Errorf("%w; list its values under variables, or write <-> for equivalence", err)
	}
	return err
}

// comparison reads x = v, or terms with signs between them, as in 1 < a + b <= c.
func (p *parser) comparison(depth int) (*formula, error) {
	if f, err := p.plainComparison(); f != nil || err != nil {
		return f, err
	}
	left, err := p.sum(depth)
	if err == nil && !p.peek().op.isComparison() {
		err = p.expected("a comparison")
	}
	var all []*formula
	for err == nil && p.peek().op.isComparison() {
		sign := p.peek().op
		p.next++
		var right term
		right, err = p.sum(depth)
		if err == nil {
			err = p.spend(len(left) * len(right))
		}
		if err == nil {
			all = append(all, compare(left, sign, right))
		}
		left = right
	}
	return join(opAnd, all...), err
}

// plainComparison reads a variable against one of its values or another variable, which
// takes no numbers. It returns nil if something else comes next.
func (p *parser) plainComparison() (*formula, error) {
	rest := p.tokens[p.next:]
	isName := func(t token) bool { return t.op == opAtom || t.op == opTrue || t.op == opFalse }
	if !isName(rest[0]) || rest[1].op != opEqual && rest[1].op != opUnequal || !isName(rest[2]) ||
		opEqual <= rest[3].op && rest[3].op <= opTimes || rest[3].op == opOpen {
		return nil, nil
	}
	name, value := rest[0].text, rest[2].text
	if !p.isVariable(name) && p.domains[value].lits[name] != 0 {
		name, value = value, name
	}
	d := p.domains[name]
	if d.lits[value] == 0 && (d.lits == nil || !p.isVariable(value)) {
		if slices.ContainsFunc(d.values, func(v string) bool { _, ok := number(v); return !ok }) {
			return nil, unknown("value", value, d.values)
		}
		return nil, nil
	}
	p.next += 3
	if rest[1].op == opUnequal {
		return negation(equation(name, value)), nil
	}
	return equation(name, value), nil
}

func (o op) holds(a, b int) bool {
	return [...]bool{a == b, a != b, a < b, a <= b, a > b, a >= b}[o-opEqual]
}

// compare says, for each value of the term with fewer, which values the other may take, or
// which it may not if those are fewer.
func compare(a term, sign op, b term) *formula {
	holds := sign.holds
	if len(a) > len(b) {
		a, b = b, a
		holds = func(x, y int) bool { return sign.holds(y, x) }
	}
	b = b.shared(len(a))
	var all []*formula
	for _, x := range a {
		var allowed, forbidden []*formula
		for _, y := range b {
			if holds(x.value, y.value) {
				allowed = append(allowed, y.when)
			} else {
				forbidden = append(forbidden, y.when)
			}
		}
		then := join(opOr, allowed...)
		if len(forbidden) < len(allowed) {
			then = negation(join(opOr, forbidden...))
		}
		switch {
		case len(forbidden) == 0:
		case x.when.op == opTrue:
			all = append(all, then)
		default:
			all = append(all, &formula{op: opImplies, args: []*formula{x.when, then}})
		}
	}
	return join(opAnd, all...)
}

const allDifferent = "alldifferent"

// isAllDifferent reports whether a text begins with that constraint.
func (c *program) isAllDifferent(text string) bool {
	tokens, err := lex(text)
	return err == nil && (&parser{program: c, tokens: tokens}).atAllDifferent()
}

// atAllDifferent reports whether that constraint comes next. With no variable among its
// arguments, what is spelled like an atom is one.
func (p *parser) atAllDifferent() bool {
	t := p.peek()
	if t.op != opAtom || t.quoted || len(t.text) < len(allDifferent) {
		return false
	}
	parts := splitAtom(t.text)
	return strings.EqualFold(parts[0], allDifferent) && (p.tokens[p.next+1].op == opOpen || slices.ContainsFunc(parts[1:], p.startsWithVariable))
}

// startsWithVariable is true of a and of a-1.
func (c *program) startsWithVariable(text string) bool {
	head, _, _ := strings.Cut(text, "-")
	return c.isVariable(text) || c.isVariable(head)
}

func (p *parser) allDifferent(depth int) (*formula, error) {
	p.splitAt(len(allDifferent))
	p.next += 2
	var values []string
	takers := map[string][]*formula{}
	args := 0
	for ; args == 0 || p.take(opComma); args++ {
		names, whens, err := p.argument(depth)
		if err != nil {
			return nil, err
		}
		for i, value := range names {
			if takers[value] == nil {
				values = append(values, value)
			}
			takers[value] = append(takers[value], whens[i])
		}
	}
	if err := p.close(); err != nil {
		return nil, err
	}
	if args == 1 {
		return nil, errors.New("alldifferent needs two arguments or more")
	}
	var all []*formula
	for _, value := range values {
		whens := takers[value]
		if err := p.spend(len(whens) * len(whens) / 2); err != nil {
			return nil, err
		}
		for i, f := range whens {
			for _, g := range whens[:i] {
				all = append(all, negation(both(g, f)))
			}
		}
		// Counting is what a SAT solver cannot do: with no value to spare, each is taken.
		if len(values) == args {
			all = append(all, join(opOr, whens...))
		}
	}
	if len(values) < args {
		return constant(false), nil
	}
	return join(opAnd, all...), nil
}

// argument reads any variable or a term, as its values and when it takes each.
func (p *parser) argument(depth int) (values []string, whens []*formula, err error) {
	if t := p.peek(); t.op == opAtom && p.isVariable(t.text) && (p.tokens[p.next+1].op == opComma || p.tokens[p.next+1].op == opClose) {
		p.next++
		values = p.domains[t.text].values
		for _, value := range values {
			whens = append(whens, equation(t.text, value))
		}
		return values, whens, p.spend(len(values))
	}
	t, err := p.sum(depth + 1)
	for _, o := range t.shared(2) {
		values = append(values, strconv.Itoa(o.value))
		whens = append(whens, o.when)
	}
	return values, whens, err
}

// constraintWarnings finds what could be taken for an atom or for a constraint.
func (c *program) constraintWarnings() (warnings []string) {
	for _, atom := range c.atoms {
		parts := splitAtom(atom)
		args := parts[1:]
		switch {
		case len(args) < 2:
		case !slices.ContainsFunc(args, func(arg string) bool { return !c.isVariable(arg) }):
			warnings = append(warnings, fmt.Sprintf("%s is one atom, and says nothing about the values of its variables; "+
				"the constraints are comparisons and alldifferent", quote(atom)))
		case strings.EqualFold(parts[0], allDifferent):
			warnings = append(warnings, fmt.Sprintf("%s is one atom, since none of its arguments is listed under variables", quote(atom)))
		}
	}
	return warnings
}

// reiterDefault refuses a text such as "bird : flies / flies", and returns nil for any other.
func reiterDefault(text string) error {
	prerequisite, rest, _ := strings.Cut(text, ":")
	justification, conclusion, _ := strings.Cut(rest, "/")
	prerequisite, conclusion = strings.TrimSpace(prerequisite), strings.TrimSpace(conclusion)
	// A name such as "meal: tea/coffee" is none.
	spaced := strings.Contains(text, " : ") && strings.Contains(rest, " / ")
	if conclusion == "" || !spaced && !slices.Contains(strings.Fields(justification), strings.Fields(conclusion)[0]) {
		return nil
	}
	const what = "this is Reiter's notation, but a default here is one formula, with no prerequisite or justification; "
	if prerequisite == "" {
		return fmt.Errorf(what+"write the decision %s, which is made if it is consistent", quote(conclusion))
	}
	return fmt.Errorf(what+"write the decision %s. Unlike Reiter's default it also works backwards: where %s is false, so is %s",
		quote(prerequisite+" -> "+conclusion), quote(conclusion), quote(prerequisite))
}
