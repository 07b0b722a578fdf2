package engine

import "slices"

// MinimalSubset returns a subset of the members that fails a test, and from which none can
// be left out. It keeps their order, and favours the early ones. All members together must
// fail, and so must every superset of a failing set. This is QuickXplain (Junker 2004).
//
// The test gets its set in any order, and must not keep it. A test that has run out of time
// answers false: the result then still fails, but may not be minimal.
func MinimalSubset[T any](members []T, fails func([]T) bool) []T {
	return needed(make([]T, 0, len(members)), members, fails)
}

// needed returns the candidates that must join those kept, for the test to fail.
func needed[T any](kept, candidates []T, fails func([]T) bool) []T {
	if len(candidates) == 0 || fails(kept) {
		return nil
	}
	for len(candidates) > 1 {
		early, late := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
		late = needed(append(kept, early...), late, fails)
		if len(late) > 0 {
			return slices.Concat(needed(append(kept, late...), early, fails), late)
		}
		candidates = early
	}
	return slices.Clip(candidates)
}
