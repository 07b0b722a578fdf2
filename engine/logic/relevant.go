package logic

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// Relevant returns the decisions of the pool that could take part in a
// refutation of alpha, the nearest first. It rests on two facts about a minimal
// unsatisfiable set of clauses: it has no pure literal, and any two of its clauses
// are joined by a path of resolutions that leaves each clause by another literal
// than it came in by (Plaisted and Yahya's alternating paths).
func (t *theory) Relevant(made []engine.Decision, alpha engine.Decision, pool []engine.Decision) []engine.Decision {
	t.assume(t.literals(made))
	offered := make([]bool, len(t.names)+1)
	offered[literalOf(alpha)] = true
	for _, d := range pool {
		offered[literalOf(d)] = true
	}
	useful := t.useful(offered)

	var relevant []engine.Decision
	entered := make([]uint8, len(t.clauses)) // a second way in opens the last way out
	seen := make([]bool, len(t.value))
	queue := []int{-literalOf(alpha)} // literals by which to enter clauses
	seen[t.slot(literalOf(alpha))] = true
	for next := 0; next < len(queue); next++ {
		in := queue[next]
		for _, i := range t.occurs[t.slot(in)] {
			if !useful[i] || entered[i] == 2 {
				continue
			}
			entered[i]++
			for _, out := range t.clauses[i] {
				if out == in || t.valueOf(out) != free || seen[t.slot(-out)] {
					continue
				}
				seen[t.slot(-out)] = true
				if t.isDecision(out) {
					relevant = append(relevant, decision(-out-1))
				} else {
					queue = append(queue, -out)
				}
			}
		}
	}
	return relevant
}

// useful marks the clauses that are not yet true, mention no decision that is not
// on offer, and are left after those with a pure literal have been taken away.
func (t *theory) useful(offered []bool) []bool {
	useful := make([]bool, len(t.clauses))
	count := make([]int32, len(t.value)) // of useful clauses, by literal
	for i, clause := range t.clauses {
		useful[i] = !slices.ContainsFunc(clause, func(lit int) bool {
			v := t.valueOf(lit)
			return v == isTrue || v == free && t.isDecision(lit) && !offered[-lit]
		})
		if useful[i] {
			for _, lit := range clause {
				count[t.slot(lit)]++
			}
		}
	}
	var absent []int
	for v := len(t.names) + 1; v <= t.vars; v++ {
		if positive := count[t.slot(v)] > 0; positive != (count[t.slot(-v)] > 0) {
			absent = append(absent, signed(v, positive))
		}
	}
	for next := 0; next < len(absent); next++ {
		pure := -absent[next]
		if t.valueOf(pure) != free || t.isDecision(pure) {
			continue
		}
		for _, i := range t.occurs[t.slot(pure)] {
			if !useful[i] {
				continue
			}
			useful[i] = false
			for _, lit := range t.clauses[i] {
				count[t.slot(lit)]--
				if count[t.slot(lit)] == 0 {
					absent = append(absent, lit)
				}
			}
		}
	}
	return useful
}
