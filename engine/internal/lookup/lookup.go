// Package lookup answers consistency tests and finds counterarguments by looking them
// up, for problems of at most 64 decisions. A table holds either all minimal conflicts
// or all maximal consistent sets. Each determines the other, and where one list is long
// the other is often short.
package lookup

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// MaxDecisions is the size of a [Set].
const MaxDecisions = 64

// A Set has bit i for decision i.
type Set uint64

// Of returns the set of one decision.
func Of(i int) Set { return 1 << i }

// Has reports whether t is a subset of s.
func (s Set) Has(t Set) bool { return t&^s == 0 }

// Len counts the members.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// First returns the least member.
func (s Set) First() int { return bits.TrailingZeros64(uint64(s)) }

// Members iterates from the least.
func (s Set) Members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.First()); {
			rest &= rest - 1
		}
	}
}

// A Provider is a theory that may have a table. Its Table is nil if it has none.
type Provider interface{ Table() *Table }

// A Table is not safe for concurrent use. Its answers depend on the question alone.
type Table struct {
	ofConflicts bool
	// views is a chain, each for more made decisions than the last. Most of a search is
	// deep in its tree, where few rows are left.
	views []view
}

// A view is the table as it looks once some decisions are made.
type view struct {
	made Set
	fits Set // the decisions that are consistent with made
	// rows are the maximal sets that hold made, or what is missing of each conflict
	// that could still come about.
	rows []Set
	// partners are, for each decision that fits, those that fit together with it.
	partners [MaxDecisions]Set
}

// OfConflicts returns the table of all minimal conflicts among n decisions.
func OfConflicts(conflicts []Set, n int) *Table { return newTable(conflicts, n, true) }

// OfMaximalSets returns the table of all maximal consistent sets of n decisions.
func OfMaximalSets(sets []Set, n int) *Table { return newTable(sets, n, false) }

func newTable(rows []Set, n int, ofConflicts bool) *Table {
	t := &Table{ofConflicts: ofConflicts, views: []view{{fits: Of(n) - 1, rows: rows}}}
	t.push(0)
	return t
}

// Conflicts returns the minimal conflicts, if the table is one of those.
func (t *Table) Conflicts() ([]Set, bool) { return t.views[0].rows, t.ofConflicts }

// Len counts the conflicts or the maximal sets.
func (t *Table) Len() int { return len(t.views[0].rows) }

// view returns the view for a consistent set, valid until the next call.
func (t *Table) view(made Set) *view {
	for !made.Has(t.top().made) {
		t.views = t.views[:len(t.views)-1]
	}
	if t.top().made != made {
		t.push(made)
	}
	return t.top()
}

func (t *Table) top() *view { return &t.views[len(t.views)-1] }

func (t *Table) push(made Set) {
	t.views = slices.Grow(t.views, 1)
	parent := t.top()
	t.views = t.views[:len(t.views)+1]
	v := t.top()
	v.made = made
	v.rows = v.rows[:0]
	if t.ofConflicts {
		v.takeConflicts(parent)
	} else {
		v.takeMaximalSets(parent)
	}
}

func (v *view) takeMaximalSets(parent *view) {
	v.fits = 0
	clear(v.partners[:])
	for _, row := range parent.rows {
		if !row.Has(v.made) {
			continue
		}
		v.rows = append(v.rows, row)
		v.fits |= row
		for i := range (row &^ v.made).Members() {
			v.partners[i] |= row
		}
	}
}

func (v *view) takeConflicts(parent *view) {
	v.fits = parent.fitsWith(v.made)
	for i := range (v.fits &^ v.made).Members() {
		v.partners[i] = v.fits
	}
	for _, row := range parent.rows {
		missing := row &^ v.made
		if !v.fits.Has(missing) {
			continue
		}
		v.rows = append(v.rows, missing)
		if missing.Len() == 2 {
			for i := range missing.Members() {
				v.partners[i] &^= missing &^ Of(i)
			}
		}
	}
	v.rows = slices.DeleteFunc(v.rows, v.holdsSmallerConflict)
}

func (v *view) holdsSmallerConflict(row Set) bool {
	if row.Len() == 2 {
		return false
	}
	for i := range row.Members() {
		if !v.partners[i].Has(row) {
			return true
		}
	}
	return false
}

// fitsWith returns the decisions that complete no conflict together with a set.
func (v *view) fitsWith(set Set) Set {
	fits := v.fits
	for _, row := range v.rows {
		if missing := row &^ set; missing&(missing-1) == 0 {
			fits &^= missing
		}
	}
	return fits
}

// mayFit returns the decisions that are consistent with each member of a set.
func (v *view) mayFit(set Set) Set {
	all := v.fits
	for i := range set.Members() {
		all &= v.partners[i]
	}
	return all
}

// allows reports whether a set is consistent with a view's made decisions.
func (t *Table) allows(v *view, set Set) bool {
	if !v.fits.Has(set) {
		return false
	}
	if t.ofConflicts {
		for _, row := range v.rows {
			if set.Has(row) {
				return false
			}
		}
		return true
	}
	for _, row := range v.rows {
		if row.Has(set) {
			return true
		}
	}
	return false
}

// Consistent reports whether a set is.
func (t *Table) Consistent(set Set) bool {
	i := len(t.views) - 1
	for !set.Has(t.views[i].made) {
		i--
	}
	return t.allows(&t.views[i], set)
}

// Fits returns the decisions that are each consistent with a consistent set.
func (t *Table) Fits(made Set) Set { return t.view(made).fits }

// Counterargument returns a minimal C within the pool that is consistent with made, but
// not with made and alpha.
func (t *Table) Counterargument(made Set, alpha int, pool Set) (Set, bool) {
	v := t.view(made)
	switch {
	case !v.fits.Has(Of(alpha)):
		return 0, true
	case made.Has(Of(alpha)):
		return 0, false
	}
	pool &= v.fits &^ made &^ Of(alpha)
	// One decision is the usual counterargument, and the easiest to read.
	if alone := pool &^ v.partners[alpha]; alone != 0 {
		return Of(alone.First()), true
	}
	for _, row := range v.rows {
		if t.refutes(v, row, Of(alpha), pool) {
			return t.shrink(v, row&pool, Of(alpha)), true
		}
	}
	return 0, false
}

// refutes reports whether a row's part in the pool is a counterargument to alpha. If
// there is any, some row has one.
func (t *Table) refutes(v *view, row, alpha, pool Set) bool {
	c := row & pool
	if t.ofConflicts {
		return row == c|alpha && t.allows(v, c)
	}
	return !row.Has(alpha) && !t.allows(v, c|alpha)
}

// Survivors returns the decisions that are consistent with made and some
// counterargument to alpha within the pool. Alpha is consistent with made, and not in it.
// The result may lack decisions that are not among those asked about.
func (t *Table) Survivors(made Set, alpha int, pool, asked Set) (survivors Set) {
	v := t.view(made)
	pool &= v.fits &^ made &^ Of(alpha)
	for alone := range (pool &^ v.partners[alpha]).Members() {
		survivors |= v.partners[alone]
	}
	for _, row := range v.rows {
		missing := asked & v.fits &^ survivors
		switch {
		case missing == 0:
			return survivors
		case t.ofConflicts && row.Len() > 2 && row == row&pool|Of(alpha) && v.mayFit(row&pool)&missing != 0 && t.allows(v, row&pool):
			survivors |= v.fitsWith(row & pool)
		case !t.ofConflicts && row&missing != 0 && t.refutes(v, row, Of(alpha), pool):
			survivors |= row
		}
	}
	return survivors
}

// shrink returns a minimal subset of c that is inconsistent with alpha.
func (t *Table) shrink(v *view, c, alpha Set) Set {
	if !t.ofConflicts {
		// One pass finds a few members that no maximal set has together with alpha.
		few := alpha
		for _, row := range v.rows {
			if row.Has(few) {
				few |= Of((c &^ row).First())
			}
		}
		c &= few
	}
	members := slices.AppendSeq(make([]int, 0, c.Len()), c.Members())
	slices.Reverse(members) // the late ones are favoured
	return setOf(engine.MinimalSubset(members, func(part []int) bool { return !t.allows(v, setOf(part)|alpha) }))
}

func setOf(members []int) (s Set) {
	for _, i := range members {
		s |= Of(i)
	}
	return s
}
