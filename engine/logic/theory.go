package logic

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/table"
	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// A theory answers consistency tests. The checker asks thousands of nearly equal
// ones a step, and each call of the solver starts afresh, so unit propagation and a short
// attempt at a model come first, and the solver gets what they leave open. What
// is kept between tests changes neither their answers nor their stated cost.
type theory struct {
	*program
	table  *table.Table // if not nil, it answers in place of all this
	occurs [][]int      // the clauses of each literal, by slot
	value  []int8       // of each literal, by slot: 1 true, -1 false, 0 free
	visits int          // to clauses, in the last test

	trail   []int // the true literals
	assumed []assumption
	lits    []int

	ctx   context.Context // of Within
	spent int             // visits to clauses since that began
}

// Costs are in passes over the clauses.
const (
	solverCost = 60         // of starting the solver, roughly
	guessCost  = solverCost // the most to spend on sparing that
)

// An assumption is a literal and the length of the trail before it.
type assumption struct{ lit, mark int }

func newTheory(p *program) *theory {
	t := &theory{program: p, ctx: context.Background(), occurs: make([][]int, 2*p.vars+1), value: make([]int8, 2*p.vars+1)}
	for i, clause := range p.clauses {
		for _, lit := range clause {
			t.occurs[t.slot(lit)] = append(t.occurs[t.slot(lit)], i)
		}
	}
	for _, clause := range p.clauses {
		if len(clause) == 1 {
			t.propagate(clause[0])
		}
	}
	return t
}

func (t *theory) slot(lit int) int { return lit + t.vars }

func (t *theory) valueOf(lit int) int8 { return t.value[t.slot(lit)] }

// isDecision reports whether a literal's variable says that a decision is made.
func (t *theory) isDecision(lit int) bool { return max(lit, -lit) <= len(t.names) }

func literalOf(d engine.Decision) int { return int(d.Family) + 1 }

// literals returns the literals of decisions, valid until the next call.
func (t *theory) literals(made []engine.Decision) []int {
	t.lits = t.lits[:0]
	for _, d := range made {
		t.lits = append(t.lits, literalOf(d))
	}
	return t.lits
}

// Consistent reports whether the facts and the decisions' formulas have a model.
func (t *theory) Consistent(made []engine.Decision) bool {
	if t.table == nil {
		return t.satisfiable(t.literals(made))
	}
	var set table.Set
	for _, d := range made {
		set |= table.Of(int(d.Family))
	}
	t.visits = 0
	return t.table.Consistent(set)
}

// Table implements [table.Provider].
func (t *theory) Table() *table.Table { return t.table }

func (t *theory) satisfiable(lits []int) bool {
	ok := t.assume(lits)
	t.spent += t.visits
	if t.spent > graceWork {
		stopIf(t.ctx.Err())
	}
	t.visits = 0 // the work so far depends on the last test
	return ok && (t.guess(0) || t.Cost() > guessCost && t.search())
}

// Cost returns the effort of the last test, in passes over the clauses.
func (t *theory) Cost() int { return 1 + t.visits/(len(t.clauses)+1) }

// assume propagates the literals, keeping the work on those that the last call
// began with. It reports false on a contradiction.
func (t *theory) assume(lits []int) bool {
	same := 0
	for same < len(lits) && same < len(t.assumed) && t.assumed[same].lit == lits[same] {
		same++
	}
	if same < len(t.assumed) {
		t.undo(t.assumed[same].mark)
		t.assumed = t.assumed[:same]
	}
	for _, lit := range lits[same:] {
		mark := len(t.trail)
		if !t.propagate(lit) {
			return false
		}
		t.assumed = append(t.assumed, assumption{lit, mark})
	}
	return true
}

func (t *theory) set(lit int) {
	t.value[t.slot(lit)], t.value[t.slot(-lit)] = 1, -1
	t.trail = append(t.trail, lit)
}

func (t *theory) undo(mark int) {
	for _, lit := range t.trail[mark:] {
		t.value[t.slot(lit)], t.value[t.slot(-lit)] = 0, 0
	}
	t.trail = t.trail[:mark]
}

// propagate makes a literal true with all that follows by unit propagation. On a
// contradiction it changes nothing and reports false.
func (t *theory) propagate(lit int) bool {
	if v := t.valueOf(lit); v != 0 {
		return v > 0
	}
	mark := len(t.trail)
	t.set(lit)
	value, zero := t.value, t.slot(0)
	for next := mark; next < len(t.trail); next++ {
	clauses:
		for _, i := range t.occurs[t.slot(-t.trail[next])] {
			t.visits++
			unit := 0
			for _, l := range t.clauses[i] {
				switch v := value[zero+l]; {
				case v > 0, v == 0 && unit != 0:
					continue clauses
				case v == 0:
					unit = l
				}
			}
			if unit == 0 {
				t.undo(mark)
				return false
			}
			t.set(unit)
		}
	}
	return true
}

// holds reports whether a clause is true, given that decisions which are not
// assumed are not made. They occur only negated, so that loses no model.
func (t *theory) holds(clause []int) bool {
	for _, lit := range clause {
		if v := t.valueOf(lit); v > 0 || v == 0 && t.isDecision(lit) {
			return true
		}
	}
	return false
}

// guess tries to satisfy the clauses from the given one on, near the known
// model. Failure proves nothing once it has used up its passes.
func (t *theory) guess(from int) bool {
	defer t.undo(len(t.trail))
	limit := guessCost * (len(t.clauses) + 1)
	for i := from; i < len(t.clauses) && t.visits < limit; {
		t.visits++
		if t.holds(t.clauses[i]) {
			i++
			if i == len(t.clauses) {
				return true
			}
			continue
		}
		choice := 0
		for _, lit := range t.clauses[i] {
			if t.valueOf(lit) == 0 && (choice == 0 || t.model[max(lit, -lit)-1] == (lit > 0)) {
				choice = lit
			}
		}
		mark := len(t.trail)
		if t.propagate(choice) && t.guess(i) {
			return true
		}
		t.undo(mark)
		if !t.propagate(-choice) {
			return false
		}
	}
	return len(t.clauses) == 0
}

// search gives the solver what the assumptions leave of the clauses.
func (t *theory) search() bool {
	var rest [][]int
	for _, clause := range t.clauses {
		if !t.holds(clause) {
			rest = append(rest, slices.DeleteFunc(slices.Clone(clause), func(lit int) bool { return t.valueOf(lit) < 0 }))
		}
	}
	result, err := sat.Solve(t.ctx, rest, t.vars)
	stopIf(err)
	t.visits += solverCost*len(t.clauses) + result.Work
	return result.Model != nil
}
