package logic

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/engine/internal/lookup"
)

// A batch is up to 64 worlds, a bit each. A world gives a value to every atom and variable.
type batch struct {
	*program
	holds  []uint64            // by the literal of an atom, or of a variable's value
	shared map[*formula]uint64 // those that have been evaluated
}

// fromWorlds evaluates the formulas in every world, if there are not more than most.
// The maximal sets are among those that the models of the facts satisfy.
func (c *program) fromWorlds(most int) *lookup.Table {
	var choices [][]int // for each atom and variable, the literals of its values; 0 for false
	for _, atom := range c.atoms {
		choices = append(choices, []int{0, c.atomVar[atom]})
	}
	for _, v := range c.source.Variables {
		var lits []int
		for _, value := range v.Values {
			lits = append(lits, c.domains[v.Name].lits[value])
		}
		choices = append(choices, lits)
	}
	worlds := 1
	for _, lits := range choices {
		worlds *= len(lits)
		if worlds > most || worlds/64*c.symbols > tableWork/10 {
			return nil
		}
	}
	var sets []lookup.Set
	b := batch{c, make([]uint64, c.vars+1), map[*formula]uint64{}}
	for first := 0; first < worlds; first += 64 {
		size := min(64, worlds-first)
		b.load(choices, first, size)
		sets = b.appendSatisfied(sets, size)
	}
	work := 0
	sets = maximal(sets, &work)
	for _, conflict := range c.conflictSets {
		sets = maximal(avoiding(sets, conflict), &work)
	}
	if sets == nil {
		return nil
	}
	return lookup.OfMaximalSets(sets, len(c.names))
}

// load takes the worlds from a number on. Its digits are the values.
func (b batch) load(choices [][]int, first, size int) {
	clear(b.holds)
	clear(b.shared)
	period := 1 // of a value
	for _, lits := range choices {
		for i := 0; i < size; {
			world := first + i
			run := min(period-world%period, size-i)
			b.holds[lits[world/period%len(lits)]] |= (1<<run - 1) << i
			i += run
		}
		period *= len(lits)
	}
}

// appendSatisfied adds, for each model of the facts, the decisions that hold in it.
func (b batch) appendSatisfied(sets []lookup.Set, size int) []lookup.Set {
	models := uint64(1)<<size - 1
	for _, fact := range b.factFormulas {
		models &= b.evaluate(fact)
	}
	var satisfied [64]lookup.Set
	for d, formula := range b.decisionFormulas {
		for world := range lookup.Set(b.evaluate(formula) & models).Members() {
			satisfied[world] |= lookup.Of(d)
		}
	}
	for world := range lookup.Set(models).Members() {
		sets = append(sets, satisfied[world])
	}
	return sets
}

// evaluate returns the worlds in which a formula holds.
func (b batch) evaluate(f *formula) (worlds uint64) {
	switch f.op {
	case opAtom:
		return b.holds[b.atomVar[f.name]]
	case opEqual:
		return b.equal(b.domains[f.name], f.value)
	case opShared:
		if _, known := b.shared[f]; !known {
			b.shared[f] = b.evaluate(f.inner)
		}
		return b.shared[f]
	case opNot:
		return ^b.evaluate(f.args[0])
	case opImplies:
		return ^b.evaluate(f.args[0]) | b.evaluate(f.args[1])
	case opXor:
		return b.evaluate(f.args[0]) ^ b.evaluate(f.args[1])
	case opIff:
		return ^(b.evaluate(f.args[0]) ^ b.evaluate(f.args[1]))
	case opAnd, opTrue:
		for _, arg := range f.args {
			worlds |= ^b.evaluate(arg)
		}
		return ^worlds
	default:
		for _, arg := range f.args {
			worlds |= b.evaluate(arg)
		}
		return worlds
	}
}

func (b batch) equal(d domain, value string) (worlds uint64) {
	if lit, ok := d.lits[value]; ok {
		return b.holds[lit]
	}
	for v, lit := range b.domains[value].lits {
		if own, ok := d.lits[v]; ok {
			worlds |= b.holds[own] & b.holds[lit]
		}
	}
	return worlds
}

// maximal keeps the sets that no other contains. It returns nil past the limits.
func maximal(sets []lookup.Set, work *int) (kept []lookup.Set) {
	slices.Sort(sets)
	sets = slices.Compact(sets)
	slices.SortStableFunc(sets, func(a, b lookup.Set) int { return cmp.Compare(b.Len(), a.Len()) })
	for _, set := range sets {
		at := slices.IndexFunc(kept, func(larger lookup.Set) bool { return larger.Has(set) })
		*work += at
		if at < 0 {
			kept = append(kept, set)
			*work += len(kept)
		}
		if len(kept) > mostRows || *work > tableWork {
			return nil
		}
	}
	return kept
}

// avoiding replaces each set that holds a conflict by those that lack one member of it.
func avoiding(sets []lookup.Set, conflict lookup.Set) (all []lookup.Set) {
	for _, set := range sets {
		if !set.Has(conflict) {
			all = append(all, set)
			continue
		}
		for d := range conflict.Members() {
			all = append(all, set&^lookup.Of(d))
		}
	}
	return all
}
