package explicit

import (
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/internal/lookup"
)

// Exclude finds an application of P8, or of P11 in its repaired form: for a set
// Y of queries, every live counterargument to a member within U − succ(Y) also
// excludes β. Within its budget it finds one whenever there is one. It leaves
// out what A already excludes, which P3 drops, and a Y without any
// counterargument, which is the business of P6 and P9.
func (s *Space) Exclude(rule engine.Rule) (engine.Exclusion, bool) {
	queries := s.Queries(make([]engine.Decision, 0, s.in[Query].Count()))
	if len(queries) == 0 || rule == engine.P11 && len(queries) == 1 {
		return engine.Exclusion{}, false
	}
	if s.shortcut != nil {
		if _, exists := s.byShortcut().Exclude(rule); !exists {
			return engine.Exclusion{}, false
		}
	}
	x := exclusion{
		Space: s, finder: s.finder(context.Background(), 4*s.problem.Budget),
		candidates: s.pool(nil), known: map[engine.Decision][][]engine.Decision{}, pool: bitset.New(s.open.Len()),
	}
	if rule == engine.P8 {
		for i := range queries {
			if found, ok := x.apply(queries[i : i+1 : i+1]); ok {
				return found, true
			}
		}
		return engine.Exclusion{}, false
	}
	buf := make([]engine.Decision, len(queries))
	for beta := range members(x.worthTrying(queries)) {
		copy(buf, queries)
		if y := x.greatest(buf, s.problem.Decisions[beta]); len(y) > 1 {
			if found, ok := x.apply(y); ok {
				return found, true
			}
		}
	}
	return engine.Exclusion{}, false
}

// An exclusion is one search for P8 or P11.
type exclusion struct {
	*Space
	finder     *finder
	candidates *bitset.BitSet                          // for β
	known      map[engine.Decision][][]engine.Decision // counterarguments, by query

	pool *bitset.BitSet // scratch space
}

// poolOf returns U − succ(y), valid until the next call.
func (x *exclusion) poolOf(y []engine.Decision) *bitset.BitSet {
	x.candidates.Copy(x.pool)
	return x.takeSucc(x.pool, y)
}

// apply returns all that the queries y exclude.
func (x *exclusion) apply(y []engine.Decision) (engine.Exclusion, bool) {
	pool := x.poolOf(y)
	if x.table != nil {
		return x.applyTable(y, word(pool))
	}
	refutable := false
	for _, alpha := range y {
		answer := x.checkWhole(alpha, y)
		if answer.Undecided {
			return engine.Exclusion{}, false
		}
		if answer.Possible {
			refutable = true
			x.known[alpha] = append(x.known[alpha], answer.Counterargument)
		}
	}
	if !refutable {
		return engine.Exclusion{}, false
	}
	spans := x.spans(nil, func(i int) bool {
		return x.candidates.Test(uint(i)) && !slices.ContainsFunc(y, func(alpha engine.Decision) bool {
			return x.mayLeave(alpha, pool, x.problem.Decisions[i])
		})
	})
	return engine.Exclusion{Y: y, Spans: spans}, len(spans) > 0
}

// greatest returns the greatest subset of y that excludes beta, if that has two
// members or more. A member that fails fails in every subset, as the pool grows.
func (x *exclusion) greatest(y []engine.Decision, beta engine.Decision) []engine.Decision {
	for size := 0; len(y) > 1 && len(y) != size; {
		size = len(y)
		pool := x.poolOf(y)
		y = slices.DeleteFunc(y, func(alpha engine.Decision) bool { return x.mayLeave(alpha, pool, beta) })
	}
	return y
}

// mayLeave reports whether alpha may have a counterargument in the pool that
// leaves beta consistent.
func (x *exclusion) mayLeave(alpha engine.Decision, pool *bitset.BitSet, beta engine.Decision) bool {
	if x.table != nil {
		return x.survivors(alpha, word(pool)).Has(lookup.Of(x.position(beta)))
	}
	f, spare := x.finder, []engine.Decision{beta}
	if f.spent() {
		return true
	}
	outside := func(d engine.Decision) bool { return !pool.Test(uint(x.position(d))) }
	for _, c := range x.known[alpha] {
		if slices.ContainsFunc(c, outside) {
			continue
		}
		// Most candidates end here. That is linear work, so a plain test is free.
		f.budget++
		if f.spares(x.made, spare, c) {
			return true
		}
	}
	c, found := f.counterargument(x.made, alpha, x.list(pool), spare)
	if found {
		x.known[alpha] = append(x.known[alpha], c)
	}
	return found || f.spent()
}
