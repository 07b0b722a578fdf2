package logic

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine/internal/lookup"
)

// A program is a valid problem in clauses. Literals are numbered as in DIMACS.
// Variable i+1 says that decision i is made, and implies its formula.
type program struct {
	names   []string
	index   map[string]int // of a decision, by name
	better  [][2]int       // the stated preferences
	clauses [][]int
	vars    int
	atoms   []string // in order of appearance
	// factEnds counts the clauses before the first fact, and up to the end of each.
	factEnds []int
	model    []bool // of the facts, once they are checked; not to be changed
	// These are the atoms and variables in each fact and each decision.
	factNames, decisionNames [][]string
	namedValues              map[string]bool // those that some formula singles out
	twins                    *twins          // made when first needed
	hasConstraints           bool            // arithmetic or alldifferent

	// These are for making a table.
	factFormulas, decisionFormulas []*formula
	conflictSets                   []lookup.Set // of no use past lookup.MaxDecisions

	atomVar      map[string]int
	domains      map[string]domain
	sharedLits   map[*formula]int
	mentioned    []string // by the formula that is being encoded
	symbols      int
	combinations int // of values, in writing arithmetic out
	source       *Problem
	err          error // the first in encoding a formula
}

type domain struct {
	values []string
	lits   map[string]int
}

var errTooLarge = fmt.Errorf("written out, the puzzle has more than %d symbols, which is the limit", maxSymbols)

// compile translates a problem, and checks that its facts are consistent.
func compile(ctx context.Context, p *Problem) (*program, error) {
	c, err := translate(p)
	if err != nil {
		return nil, err
	}
	return c, c.checkFacts(ctx)
}

func translate(p *Problem) (*program, error) {
	c := &program{
		index: map[string]int{}, atomVar: map[string]int{}, domains: map[string]domain{},
		sharedLits: map[*formula]int{}, namedValues: map[string]bool{},
		vars: len(p.Decisions), source: p,
	}
	for _, pass := range []func() error{c.declare, c.variables, c.facts, c.decisions, c.conflicts, c.preferences} {
		if err := pass(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *program) declare() error {
	switch n := len(c.source.Decisions); {
	case n == 0:
		return fault(Decisions, -1, "a logic puzzle needs at least one decision")
	case n > MaxDecisions:
		return fault(Decisions, MaxDecisions, "%d decisions; the limit is %d", n, MaxDecisions)
	}
	for i, d := range c.source.Decisions {
		if strings.TrimSpace(d.Name) == "" {
			return fault(Decisions, i, "a decision has no name")
		}
		if _, twice := c.index[d.Name]; twice {
			return fault(Decisions, i, "two decisions are named %s", quote(d.Name))
		}
		c.index[d.Name], c.names = i, append(c.names, d.Name)
	}
	return nil
}

func (c *program) variables() error {
	for i, v := range c.source.Variables {
		if _, twice := c.domains[v.Name]; twice {
			return fault(Variables, i, "two variables are named %s", quote(v.Name))
		}
		if n := len(v.Values); n == 0 || n > maxValues {
			return fault(Variables, i, "variable %s has %d values; want 1 to %d", quote(v.Name), n, maxValues)
		}
		c.symbols += len(v.Values)
		if c.symbols > maxSymbols {
			return fault(Variables, i, "%v", errTooLarge)
		}
		d := domain{v.Values, map[string]int{}}
		var lits []int
		for _, value := range v.Values {
			if d.lits[value] != 0 {
				return fault(Variables, i, "variable %s lists %s twice", quote(v.Name), quote(value))
			}
			lit := c.fresh()
			d.lits[value], lits = lit, append(lits, lit)
		}
		c.domains[v.Name] = d
		c.exactlyOne(lits)
	}
	return nil
}

func (c *program) facts() error {
	c.factEnds = []int{len(c.clauses)}
	for i, text := range c.source.Facts {
		f, err := c.parse(text)
		var names []string
		if err == nil {
			names, err = c.encode(f)
		}
		if err != nil {
			return fault(Facts, i, "in fact %s: %v", quote(text), cmp.Or(reiterDefault(text), err))
		}
		c.factNames = append(c.factNames, names)
		c.factEnds = append(c.factEnds, len(c.clauses))
		c.factFormulas = append(c.factFormulas, f)
	}
	return nil
}

func (c *program) decisions() error {
	for i, d := range c.source.Decisions {
		f, err := c.parseDecision(d)
		var names []string
		if err == nil {
			names, err = c.encode(f, -(i + 1))
		}
		if err != nil {
			return fault(Decisions, i, "in formula %s: %v", quote(d.Text()), err)
		}
		c.decisionNames = append(c.decisionNames, names)
		c.decisionFormulas = append(c.decisionFormulas, f)
	}
	return nil
}

func (c *program) parseDecision(d Decision) (*formula, error) {
	f, err := c.parse(d.Text())
	switch {
	case err == nil:
		return f, nil
	case d.Formula != "":
		// YAML takes an unquoted prerequisite for the name.
		return nil, cmp.Or(reiterDefault(d.Formula), reiterDefault(d.Name+":"+d.Formula), err)
	case strings.ContainsAny(d.Name, "!&|=<>~¬∧∨→↔≠") || c.isAllDifferent(d.Name):
		return nil, cmp.Or(reiterDefault(d.Name), err)
	}
	return &formula{op: opAtom, name: d.Name}, reiterDefault(d.Name) // a name such as "take the bus"
}

func (c *program) conflicts() error {
	for i, names := range c.source.Conflicts {
		if len(names) == 0 {
			return fault(Conflicts, i, "a conflict needs at least one decision")
		}
		c.symbols += len(names)
		if c.symbols > maxSymbols {
			return fault(Conflicts, i, "%v", errTooLarge)
		}
		clause := make([]int, len(names))
		var set lookup.Set
		for k, name := range names {
			d, ok := c.index[name]
			if !ok {
				return fault(Conflicts, i, "%v", unknown("decision", name, c.names))
			}
			clause[k] = -(d + 1)
			set |= lookup.Of(d)
		}
		c.clause(clause...)
		c.conflictSets = append(c.conflictSets, set)
	}
	return nil
}
