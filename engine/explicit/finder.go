package explicit

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// narrowingCost is what a call of [Narrower.Relevant] takes from the budget.
const narrowingCost = 4

// A finder looks for live counterarguments within a budget. The budget counts
// the questions put to the theory, not time, so that the outcome is the same on
// every machine and however well the theory remembers earlier ones.
type finder struct {
	ctx    context.Context
	theory Theory
	meter  Meter // nil if all tests cost the same
	budget int
	buf    []engine.Decision
}

// spent reports whether the finder must give up. A search that has found
// nothing proves nothing once it is.
func (f *finder) spent() bool { return f.budget < 0 || f.ctx.Err() != nil }

func (f *finder) allows(parts ...[]engine.Decision) bool {
	f.buf = f.buf[:0]
	for _, part := range parts {
		f.buf = append(f.buf, part...)
	}
	ok := f.theory.Consistent(f.buf)
	if f.meter == nil {
		f.budget--
	} else {
		f.budget -= f.meter.Cost()
	}
	return ok
}

// spares reports whether Γ allows made and c together with spare, which is no decision
// or one. That may be among them, and a theory that counts must not see it twice.
func (f *finder) spares(made, spare, c []engine.Decision) bool {
	if len(spare) > 0 && (slices.Contains(c, spare[0]) || slices.Contains(made, spare[0])) {
		return f.allows(made, c)
	}
	return f.allows(made, spare, c)
}

// counterargument returns a minimal C ⊆ pool that refutes alpha together with
// made, while Γ allows made, C and spare, which is no decision or one.
func (f *finder) counterargument(made []engine.Decision, alpha engine.Decision, pool, spare []engine.Decision) ([]engine.Decision, bool) {
	target := []engine.Decision{alpha}
	if !f.allows(made, target) {
		return nil, true
	}
	pool = f.relevant(made, alpha, without(pool, target))
	if f.allows(made, target, pool) {
		return nil, false
	}
	// One decision is the usual counterargument, and the easiest to read.
	for i := 0; i < len(pool) && !f.spent(); i++ {
		if one := pool[i : i+1 : i+1]; !f.allows(made, target, one) && f.spares(made, spare, one) {
			return one, true
		}
	}
	c, ok := f.search(made, target, pool, spare)
	if !ok {
		return nil, false
	}
	c = f.shrink(slices.Concat(made, target), c)
	return c, !f.spent() // else it may not be minimal
}

// search takes a minimal conflict K of the pool with made and the target. Either
// K is a counterargument, or no counterargument holds all of K, and there is a
// branch for each member that could be the first one missing.
func (f *finder) search(made, target, pool, spare []engine.Decision) ([]engine.Decision, bool) {
	if f.spent() || f.allows(made, target, pool) {
		return nil, false
	}
	k := f.shrink(slices.Concat(made, target), pool)
	if f.spares(made, spare, k) {
		return k, true
	}
	for i := len(k) - 1; i >= 0 && !f.spent(); i-- {
		if len(spare) > 0 && !f.spares(made, spare, k[:i]) {
			continue
		}
		more := slices.Concat(made, k[:i])
		rest := f.relevant(more, target[0], without(pool, k[:i+1]))
		rest = slices.DeleteFunc(rest, func(d engine.Decision) bool {
			return f.spent() || !f.spares(more, spare, []engine.Decision{d})
		})
		if c, ok := f.search(more, target, rest, spare); ok {
			return slices.Concat(k[:i], c), true
		}
	}
	return nil, false
}

func without(set, gone []engine.Decision) []engine.Decision {
	return slices.DeleteFunc(slices.Clone(set), func(d engine.Decision) bool { return slices.Contains(gone, d) })
}

func (f *finder) relevant(made []engine.Decision, alpha engine.Decision, pool []engine.Decision) []engine.Decision {
	if n, ok := f.theory.(Narrower); ok && len(pool) > 0 {
		f.budget -= narrowingCost
		return n.Relevant(made, alpha, pool)
	}
	return pool
}

// shrink returns a minimal subset of from that is inconsistent with base. All of
// from must be. Past the budget the result is inconsistent but not minimal.
func (f *finder) shrink(base, from []engine.Decision) []engine.Decision {
	return engine.MinimalSubset(from, func(part []engine.Decision) bool { return !f.spent() && !f.allows(base, part) })
}
