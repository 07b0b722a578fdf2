package auditor

import (
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
)

// edits lists the ways to simplify a puzzle, the boldest first. None brings in a
// feature that the puzzle lacks, such as a zero duration, for which the checker
// may never have been meant.
func edits(p *puzzles.Puzzle) []audit.Edit[*puzzles.Puzzle] {
	if p.Logic != nil {
		return onCopies(p, logicChanges(p.Logic), func(c *puzzles.Puzzle, change logicChange) { change(c.Logic) })
	}
	return onCopies(p, scheduleChanges(p.Schedule), func(c *puzzles.Puzzle, change scheduleChange) { change(c.Schedule) })
}

func onCopies[C any](p *puzzles.Puzzle, changes []C, apply func(*puzzles.Puzzle, C)) []audit.Edit[*puzzles.Puzzle] {
	all := make([]audit.Edit[*puzzles.Puzzle], len(changes))
	for i, change := range changes {
		all[i] = func() (*puzzles.Puzzle, bool) {
			c := p.Clone()
			apply(c, change)
			return c, c.Validate() == nil
		}
	}
	return all
}

// few is the size up to which changes are also tried two at a time.
const few = 8

// cuts returns sets of the numbers below n to remove, never all: halves, quarters
// and so on down to single ones, and then pairs if there are few.
func cuts(n int) []func(int) bool {
	var all []func(int) bool
	for size := n / 2; size > 0; size /= 2 {
		for end := n; end > 0; end -= size {
			all = append(all, func(i int) bool { return end-size <= i && i < end })
		}
	}
	for a := 0; a < n && 2 < n && n <= few; a++ {
		for b := range a {
			all = append(all, func(i int) bool { return i == a || i == b })
		}
	}
	return all
}

// lower returns values to try in place of n, none below least.
func lower(n, least int) []int {
	var all []int
	for _, v := range []int{least, n / 2, n - n/8, n - 1} {
		if least <= v && v < n && (all == nil || all[len(all)-1] < v) {
			all = append(all, v)
		}
	}
	return all
}
