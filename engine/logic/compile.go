package logic

import (
	"context"
	"errors"
	"fmt"
	"slices"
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

	// These are for making a table.
	factFormulas, decisionFormulas []*formula
	conflictSets                   []lookup.Set // of no use past lookup.MaxDecisions

	atomVar map[string]int
	domains map[string]domain
	symbols int
	source  *Problem
	err     error // the first in encoding a formula
}

type domain struct {
	values []string
	lits   map[string]int
}

var errTooLarge = fmt.Errorf("the puzzle has more than %d symbols", maxSymbols)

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
		f, err := parse(text)
		if err == nil {
			c.require(f, false)
			err = c.err
		}
		if err != nil {
			return fault(Facts, i, "in fact %s: %v", quote(text), err)
		}
		c.factEnds = append(c.factEnds, len(c.clauses))
		c.factFormulas = append(c.factFormulas, f)
	}
	return nil
}

func (c *program) decisions() error {
	for i, d := range c.source.Decisions {
		f, err := parse(d.Text())
		if err != nil && d.Formula == "" && !strings.ContainsAny(d.Name, "!&|=<>~¬∧∨→↔≠") {
			f, err = &formula{op: opAtom, name: d.Name}, nil // a name such as "take the bus"
		}
		if err == nil {
			c.require(f, false, -(i + 1))
			err = c.err
		}
		if err != nil {
			return fault(Decisions, i, "in formula %s: %v", quote(d.Text()), err)
		}
		c.decisionFormulas = append(c.decisionFormulas, f)
	}
	return nil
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

func (c *program) preferences() error {
	stated := map[[2]int]int{} // the first entry that states a pair
	pairs := 0
	for i, chain := range c.source.Prefer {
		links, err := c.chain(chain)
		if err != nil {
			return fault(Prefer, i, "in %s: %v", quote(chain), err)
		}
		for k := 1; k < len(links); k++ {
			pairs += len(links[k-1]) * len(links[k])
			if pairs > MaxDecisions*MaxDecisions {
				return fault(Prefer, i, "the preferences state more than %d pairs", MaxDecisions*MaxDecisions)
			}
			for _, a := range links[k-1] {
				for _, b := range links[k] {
					if _, seen := stated[[2]int{a, b}]; !seen {
						stated[[2]int{a, b}], c.better = i, append(c.better, [2]int{a, b})
					}
				}
			}
		}
	}
	cycle := findCycle(len(c.names), c.better)
	if cycle == nil {
		return nil
	}
	last, names := 0, []string{quote(c.names[cycle[0]])}
	for k := 1; k < len(cycle); k++ {
		last, names = max(last, stated[[2]int{cycle[k-1], cycle[k]}]), append(names, quote(c.names[cycle[k]]))
	}
	return fault(Prefer, last, "the preferences form a cycle: %s", strings.ReplaceAll(strings.Join(names, " < "), `"`, ""))
}

// chain reads "a < b, c < d" as the decisions of each link.
func (c *program) chain(text string) ([][]int, error) {
	// The < of a name such as "p <-> q" separates nothing.
	parts := strings.Split(strings.NewReplacer("<->", "<->", "<", "\x00", "≺", "\x00").Replace(text), "\x00")
	if len(parts) < 2 {
		return nil, errors.New(`write a preference as "better < worse"`)
	}
	links := make([][]int, len(parts))
	for k, part := range parts {
		link, err := c.link(part)
		if err != nil {
			return nil, err
		}
		links[k] = link
	}
	return links, nil
}

// link reads "b, c". A name may hold commas itself, as likes(ann,bob) does.
func (c *program) link(text string) ([]int, error) {
	if d, whole := c.index[strings.TrimSpace(text)]; whole {
		return []int{d}, nil
	}
	const mostCommas = 8
	var link []int
	for rest := strings.Split(text, ","); len(rest) > 0; {
		first := strings.TrimSpace(rest[0])
		d, ok := c.index[first]
		n := 1
		for !ok && n < min(len(rest), mostCommas+1) {
			n++
			d, ok = c.index[strings.TrimSpace(strings.Join(rest[:n], ","))]
		}
		switch {
		case !ok && first == "":
			return nil, errors.New("a decision's name is missing")
		case !ok:
			return nil, unknown("decision", first, c.names)
		case !slices.Contains(link, d):
			link = append(link, d)
		}
		rest = rest[n:]
	}
	return link, nil
}
