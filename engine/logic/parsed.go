package logic

import (
	"slices"
	"strings"
)

// A Formula is a syntax tree, with arithmetic, alldifferent and comparisons of two
// variables written out as formulas over x = v.
type Formula struct {
	// Op is "atom", "=", "true", "false", "not", "and", "or", "xor", "->" or "<->".
	Op          string
	Name, Value string    // an atom has a name, and "=" a variable's name and a value
	Args        []Formula // one for "not", two or more for "and" and "or", else two
}

// Parsed is what the texts of a [Problem] mean.
type Parsed struct {
	Facts, Decisions []Formula
	// Prefer holds the pairs that the chains state, as indices of decisions, better first.
	Prefer [][2]int
}

// Parse returns the trees of a problem. It fails if a text is at fault, or if long sums
// make the trees too large.
func (p *Problem) Parse() (*Parsed, error) {
	c, err := translate(p)
	if err != nil {
		return nil, err
	}
	w := treeWriter{program: c}
	parsed := &Parsed{Facts: w.trees(c.factFormulas), Decisions: w.trees(c.decisionFormulas), Prefer: c.better}
	if w.full() {
		return nil, errTooLarge
	}
	return parsed, nil
}

var opNames = map[op]string{
	opAtom: "atom", opEqual: "=", opTrue: "true", opFalse: "false",
	opNot: "not", opAnd: "and", opOr: "or", opXor: "xor", opImplies: "->", opIff: "<->",
}

// A treeWriter makes trees up to a total size. Past it they are incomplete.
type treeWriter struct {
	*program
	size int
}

// full allows for connectives, which the limit on symbols does not always count.
func (w *treeWriter) full() bool { return w.size > 5*maxSymbols }

func (w *treeWriter) trees(formulas []*formula) (trees []Formula) {
	for _, f := range formulas {
		if !w.full() {
			trees = append(trees, w.tree(f))
		}
	}
	return trees
}

func (w *treeWriter) tree(f *formula) Formula {
	w.size++
	switch {
	case f.op == opShared:
		return w.tree(f.inner)
	case f.op == opEqual && w.domains[f.name].lits[f.value] == 0:
		var agree []*formula
		for _, v := range w.domains[f.name].values {
			if w.domains[f.value].lits[v] != 0 {
				agree = append(agree, both(equation(f.name, v), equation(f.value, v)))
			}
		}
		return w.tree(join(opOr, agree...))
	}
	return Formula{opNames[f.op], f.name, f.value, w.trees(f.args)}
}

// WithoutXor returns a copy of a valid problem for a reader that knows only the other
// connectives: each "a xor b" is written as "not (a <-> b)". Arithmetic, alldifferent and
// the names of variables in chains are written out too, as far as [Problem.Parse] can.
func (p *Problem) WithoutXor() *Problem {
	p = p.Clone()
	c, err := translate(p)
	if err != nil {
		return p
	}
	w := treeWriter{program: c}
	rewrite := func(text string, to *string) {
		c.hasConstraints, c.combinations = false, 0
		f, err := c.parse(text)
		if err != nil || !c.hasConstraints && !f.hasXor() {
			return
		}
		if tree := w.tree(f); !w.full() {
			*to = tree.withoutXor()
		}
	}
	for i, fact := range p.Facts {
		rewrite(fact, &p.Facts[i])
	}
	for i, d := range p.Decisions {
		rewrite(d.Text(), &p.Decisions[i].Formula)
	}
	for i, chain := range p.Prefer {
		links, _ := c.chain(chain)
		var texts []string
		for _, link := range links {
			texts = append(texts, strings.Join(at(c.names, link), ", "))
		}
		if slices.ContainsFunc(slices.Concat(links...), func(d int) bool { return !strings.Contains(chain, c.names[d]) }) {
			p.Prefer[i] = strings.Join(texts, " < ")
		}
	}
	return p
}

func (f *formula) hasXor() bool {
	return f.op == opXor || slices.ContainsFunc(f.args, (*formula).hasXor)
}

func (f Formula) withoutXor() string {
	var args []string
	for _, arg := range f.Args {
		args = append(args, arg.withoutXor())
	}
	switch f.Op {
	case "atom":
		return spell(f.Name)
	case "=":
		return spell(f.Name) + " = " + spell(f.Value)
	case "true", "false":
		return f.Op
	case "not":
		return "not " + args[0]
	case "xor":
		return "not (" + strings.Join(args, " <-> ") + ")"
	default:
		return "(" + strings.Join(args, " "+f.Op+" ") + ")"
	}
}

// spell puts a name in quotes if it would otherwise be read as something else.
func spell(name string) string {
	if tokens, err := lex(name); err == nil && len(tokens) == 2 && tokens[0] == (token{op: opAtom, text: name}) {
		return name
	}
	return `"` + name + `"`
}
