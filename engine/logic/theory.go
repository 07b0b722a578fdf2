package logic

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/lookup"
	"github.com/pbsviz/pbsviz/engine/logic/internal/sat"
)

// A theory answers consistency tests. The checker asks thousands of nearly equal
// ones a step, and each call of the solver starts afresh, so unit propagation and a short
// attempt at a model come first, and the solver gets what they leave open. What
// is kept between tests changes neither their answers nor their stated cost.
type theory struct {
	*program
	table  *lookup.Table // if not nil, it answers in place of all this
	occurs [][]int       // the clauses of each literal, by slot
	heads  []head        // of each clause
	value  []truth       // of each literal, by slot
	visits int           // to clauses, in the last test

	trail   []int // the true literals
	assumed []assumption
	lits    []int

	explainer *explainer // made when it is first needed

	ctx   context.Context // of Within
	spent int             // visits to clauses since that began
}

// Costs are in passes over the clauses.
const (
	solverCost = 60         // of starting the solver, roughly
	guessCost  = solverCost // the most to spend on sparing that
)

// A truth is the value of a literal. A clause is neither false nor unit if the values of
// some of its literals add up to more than free.
type truth uint8

const (
	isFalse truth = iota
	free
	isTrue
)

// A head holds the slots of a clause's first literals, padded with a false one. It settles
// most visits to the clause without a loop, whose branches the processor cannot predict.
type head [3]int32

// An assumption is a literal and the length of the trail before it.
type assumption struct{ lit, mark int }

func newTheory(p *program) *theory {
	t := &theory{program: p, ctx: context.Background(), occurs: make([][]int, 2*p.vars+1), value: slices.Repeat([]truth{free}, 2*p.vars+1)}
	padding := int32(t.slot(0))
	t.value[padding] = isFalse
	t.heads = slices.Repeat([]head{{padding, padding, padding}}, len(p.clauses))
	for i, clause := range p.clauses {
		for k, lit := range clause {
			t.occurs[t.slot(lit)] = append(t.occurs[t.slot(lit)], i)
			if k < len(head{}) {
				t.heads[i][k] = int32(t.slot(lit))
			}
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

func (t *theory) valueOf(lit int) truth { return t.value[t.slot(lit)] }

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
	var set lookup.Set
	for _, d := range made {
		set |= lookup.Of(int(d.Family))
	}
	t.visits = 0
	return t.table.Consistent(set)
}

// Table implements [lookup.Provider].
func (t *theory) Table() *lookup.Table { return t.table }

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
	t.value[t.slot(lit)], t.value[t.slot(-lit)] = isTrue, isFalse
	t.trail = append(t.trail, lit)
}

func (t *theory) undo(mark int) {
	for _, lit := range t.trail[mark:] {
		t.value[t.slot(lit)], t.value[t.slot(-lit)] = free, free
	}
	t.trail = t.trail[:mark]
}

// propagate makes a literal true with all that follows by unit propagation. On a
// contradiction it changes nothing and reports false.
func (t *theory) propagate(lit int) bool {
	if v := t.valueOf(lit); v != free {
		return v == isTrue
	}
	mark := len(t.trail)
	t.set(lit)
	value, zero := t.value, t.slot(0)
	for next := mark; next < len(t.trail); next++ {
	clauses:
		for _, i := range t.occurs[t.slot(-t.trail[next])] {
			t.visits++
			if h := &t.heads[i]; value[h[0]]+value[h[1]]+value[h[2]] > free {
				continue
			}
			unit := 0
			for _, l := range t.clauses[i] {
				switch v := value[zero+l]; {
				case v == isTrue, v == free && unit != 0:
					continue clauses
				case v == free:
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
func (t *theory) holds(i int) bool {
	if h := &t.heads[i]; (t.value[h[0]]|t.value[h[1]]|t.value[h[2]])&isTrue != 0 {
		return true
	}
	for _, lit := range t.clauses[i] {
		if v := t.valueOf(lit); v == isTrue || v == free && t.isDecision(lit) {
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
		if t.holds(i) {
			i++
			if i == len(t.clauses) {
				return true
			}
			continue
		}
		choice := 0
		for _, lit := range t.clauses[i] {
			if t.valueOf(lit) == free && (choice == 0 || t.model[max(lit, -lit)-1] == (lit > 0)) {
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
	for i, clause := range t.clauses {
		if !t.holds(i) {
			rest = append(rest, slices.DeleteFunc(slices.Clone(clause), func(lit int) bool { return t.valueOf(lit) == isFalse }))
		}
	}
	result, err := sat.Solve(t.ctx, rest, t.vars)
	stopIf(err)
	t.visits += solverCost*len(t.clauses) + result.Work
	return result.Model != nil
}
