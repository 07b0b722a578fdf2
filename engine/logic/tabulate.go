package logic

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine/internal/lookup"
	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// The limits on making a table. They count work, so a puzzle gets the same table on
// every machine. Failing at all of them takes some tens of milliseconds.
const (
	fewWorlds   = 1 << 12
	mostWorlds  = 1 << 18
	fewRows     = 1 << 9
	mostRows    = 1 << 13
	tableWork   = 30_000_000 // comparisons of two sets
	solverWork  = 3_000_000  // visits to clauses and variables
	manyClauses = 10_000
)

// tabulate returns a table of the puzzle's conflicts or maximal sets, or nil if neither
// is cheap. Many decisions over few atoms have few maximal sets, and short formulas over
// many atoms have few conflicts.
func (t *theory) tabulate() *lookup.Table {
	if len(t.names) > lookup.MaxDecisions {
		return nil
	}
	if found := t.fromWorlds(fewWorlds); found != nil {
		return found
	}
	// A table changes the tree wherever the checker would run out of budget, and saved
	// explorations rest on the tree. So this one is only for what older releases cannot read.
	if t.hasConstraints {
		if found := t.bySolver(); found != nil {
			return found
		}
	}
	found := t.byResolution()
	if found != nil && found.Len() <= fewRows {
		return found
	}
	if other := t.fromWorlds(mostWorlds); other != nil && (found == nil || other.Len() < found.Len()) {
		return other
	}
	return found
}

// Shortcut returns a table for package explicit to save work with, where each test is slow.
func (t *theory) Shortcut() *lookup.Table {
	if t.hasConstraints || len(t.names) > lookup.MaxDecisions || len(t.clauses) < manyClauses {
		return nil
	}
	return t.bySolver()
}

// bySolver finds one maximal set after another. That suits a CSP, which has many worlds and
// few solutions.
func (c *program) bySolver() *lookup.Table {
	s := sat.New(c.vars)
	for _, clause := range c.clauses {
		s.Add(clause...)
	}
	s.Limit(solverWork + 100*len(c.clauses))
	var sets []lookup.Set
	err := interruptible(func() {
		for len(sets) <= mostRows && solve(context.Background(), s) {
			sets = append(sets, c.takeMaximal(s))
			for d := range c.names {
				s.Prefer(d + 1)
			}
		}
	})
	if err != nil || len(sets) > mostRows {
		return nil
	}
	return lookup.OfMaximalSets(sets, len(c.names))
}

// takeMaximal extends the decisions of a solver's model to a maximal set, and rules out its subsets.
func (c *program) takeMaximal(s *sat.Solver) (set lookup.Set) {
	var made, others []int
	takeModel := func() {
		for d := range c.names {
			if s.Holds(d+1) && !set.Has(lookup.Of(d)) {
				set, made = set|lookup.Of(d), append(made, d+1)
			}
		}
	}
	takeModel()
	for d := range c.names {
		switch {
		case set.Has(lookup.Of(d)):
		case solve(context.Background(), s, append(made, d+1)...):
			takeModel()
		default:
			others = append(others, d+1)
		}
	}
	s.Add(others...)
	return set
}

// A projection is a clause over the decisions, which it negates, and some other variables.
type projection struct{ decisions, positive, negative lookup.Set }

func (p projection) subsumes(q projection) bool {
	return p.decisions&^q.decisions|p.positive&^q.positive|p.negative&^q.negative == 0
}

func (p projection) size() int { return p.decisions.Len() + p.positive.Len() + p.negative.Len() }

// byResolution eliminates every variable but the decisions (Davis and Putnam). The
// clauses that are left, none subsuming another, are the minimal conflicts.
func (t *theory) byResolution() *lookup.Table {
	clauses, ok := t.projections()
	work := 0
	for ok {
		slices.SortStableFunc(clauses, func(p, q projection) int { return cmp.Compare(p.size(), q.size()) })
		var kept []projection
		for _, clause := range clauses {
			at := slices.IndexFunc(kept, func(shorter projection) bool { return shorter.subsumes(clause) })
			work += at
			if at < 0 {
				kept = append(kept, clause)
				work += len(kept)
			}
			if work > tableWork {
				return nil
			}
		}
		variable, resolvents := cheapestVariable(kept)
		if variable == 0 {
			var conflicts []lookup.Set
			for _, clause := range kept {
				conflicts = append(conflicts, clause.decisions)
			}
			return lookup.OfConflicts(conflicts, len(t.names))
		}
		ok = resolvents <= 8*mostRows
		if ok {
			clauses = eliminate(kept, variable)
		}
	}
	return nil
}

// projections returns the clauses that can take part in a conflict, unless they have
// too many variables.
func (t *theory) projections() ([]projection, bool) {
	var all []projection
	bit := map[int]lookup.Set{}
	for i, useful := range t.useful(slices.Repeat([]bool{true}, len(t.names)+1)) {
		if !useful {
			continue
		}
		var p projection
		for _, lit := range t.clauses[i] {
			v := max(lit, -lit)
			switch {
			case t.isDecision(lit):
				p.decisions |= lookup.Of(v - 1)
				continue
			case t.valueOf(lit) == isFalse:
				continue
			case bit[v] == 0 && len(bit) == lookup.MaxDecisions:
				return nil, false
			case bit[v] == 0:
				bit[v] = lookup.Of(len(bit))
			}
			if lit > 0 {
				p.positive |= bit[v]
			} else {
				p.negative |= bit[v]
			}
		}
		all = append(all, p)
	}
	// The facts alone refute these, and so their clauses are true and were passed over.
	for d := range t.names {
		if t.valueOf(d+1) == isFalse {
			all = append(all, projection{decisions: lookup.Of(d)})
		}
	}
	return all, true
}

// cheapestVariable returns the variable whose elimination adds the fewest clauses, or none.
func cheapestVariable(clauses []projection) (variable lookup.Set, resolvents int) {
	var positive, negative [lookup.MaxDecisions]int
	for _, clause := range clauses {
		for v := range clause.positive.Members() {
			positive[v]++
		}
		for v := range clause.negative.Members() {
			negative[v]++
		}
	}
	least := 0
	for v := range positive {
		made, removed := positive[v]*negative[v], positive[v]+negative[v]
		if removed > 0 && (variable == 0 || made-removed < least) {
			variable, resolvents = lookup.Of(v), made
			least = made - removed
		}
	}
	return variable, resolvents
}

func eliminate(clauses []projection, variable lookup.Set) (rest []projection) {
	var positive, negative []projection
	for _, clause := range clauses {
		switch {
		case clause.positive.Has(variable):
			positive = append(positive, clause)
		case clause.negative.Has(variable):
			negative = append(negative, clause)
		default:
			rest = append(rest, clause)
		}
	}
	for _, p := range positive {
		for _, n := range negative {
			resolvent := projection{p.decisions | n.decisions, (p.positive | n.positive) &^ variable, (p.negative | n.negative) &^ variable}
			if resolvent.positive&resolvent.negative == 0 {
				rest = append(rest, resolvent)
			}
		}
	}
	return rest
}
