package explicit

import (
	"cmp"
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
)

// MinimalConflicts lists the minimal conflicts of the whole problem, whatever the
// state: the smallest first, and each in the order of [Problem.Decisions]. It stops
// after about budget consistency tests, where 0 means [Problem.Budget], and reports
// whether the list is complete. The result is the same on every call and machine.
func (s *Space) MinimalConflicts(budget int) (conflicts [][]engine.Decision, complete bool) {
	l := lister{Space: s, finder: s.finder(context.Background(), cmp.Or(budget, s.problem.Budget))}
	if !l.copyTable() {
		l.trySmall()
		l.search(bitset.New(s.open.Len()).SetAll(), bitset.New(s.open.Len()))
	}
	for _, conflict := range l.found {
		conflicts = append(conflicts, s.list(conflict))
	}
	slices.SortFunc(conflicts, func(a, b []engine.Decision) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), slices.CompareFunc(a, b, s.byPosition))
	})
	return conflicts, !l.cutShort
}

// A lister is one search for all minimal conflicts.
type lister struct {
	*Space
	finder   *finder
	found    []*bitset.BitSet
	cutShort bool
}

// copyTable takes the conflicts from the theory's table, if that lists them.
func (l *lister) copyTable() bool {
	if l.table == nil {
		return false
	}
	conflicts, ok := l.table.Conflicts()
	for i := 0; ok && i < len(conflicts); i++ {
		l.found = append(l.found, l.setOf(l.listWord(conflicts[i])))
	}
	return ok
}

// trySmall spends at most half the budget on single decisions and pairs, so that a
// partial list has the conflicts that are easiest to read.
func (l *lister) trySmall() {
	reserve := l.finder.budget / 2
	var possible []engine.Decision
	for _, d := range l.problem.Decisions {
		if l.finder.budget <= reserve {
			return
		}
		if !l.test(d) {
			continue
		}
		for _, earlier := range possible {
			l.test(earlier, d)
		}
		possible = append(possible, d)
	}
}

// test reports whether some decisions are consistent, and otherwise lists them.
func (l *lister) test(decisions ...engine.Decision) bool {
	ok := l.finder.allows(decisions)
	if !ok {
		l.found = append(l.found, l.setOf(decisions))
	}
	return ok
}

// search finds the minimal conflicts within a set that hold all required decisions. It
// takes one conflict of the set. Any other lacks a member of that one, so there is a
// branch for each member that could be the first one missing.
func (l *lister) search(within, required *bitset.BitSet) {
	conflict := l.conflictIn(within, required)
	if conflict == nil {
		return
	}
	required = required.Clone()
	for i := range conflict.Difference(required).EachSet() {
		l.search(within.Clone().Clear(i), required)
		required.Set(i)
	}
}

// conflictIn returns a minimal conflict within a set, or nil. It prefers a known one
// with few members that are not required, since each of those makes a branch.
func (l *lister) conflictIn(within, required *bitset.BitSet) *bitset.BitSet {
	const scansPerTest = 64
	l.finder.budget -= len(l.found) / scansPerTest
	if l.finder.spent() {
		l.cutShort = true
		return nil
	}
	var best *bitset.BitSet
	for _, known := range l.found {
		if within.IsSuperSet(known) && (best == nil || known.DifferenceCardinality(required) < best.DifferenceCardinality(required)) {
			best = known
		}
	}
	if best != nil {
		l.finder.budget--
		return best
	}
	members := l.list(within)
	if l.finder.allows(members) {
		return nil
	}
	conflict := l.finder.shrink(nil, members)
	if l.finder.spent() { // it may not be minimal
		l.cutShort = true
		return nil
	}
	best = l.setOf(conflict)
	l.found = append(l.found, best)
	return best
}
