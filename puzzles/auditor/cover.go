package auditor

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

// evidence holds exact answers on one puzzle, each with another counterargument.
type evidence struct {
	calls []engine.Call
	seen  map[evidenceKey]bool
}

type evidenceKey struct {
	decision, rival engine.Family
	size            int
	bounded         bool
}

// mostEvidence keeps counting the features cheaper than the audit.
const mostEvidence = 60

func (e *evidence) add(c engine.Call) {
	n := len(c.Counterargument)
	if n == 0 || len(e.calls) >= mostEvidence && c.Bound == nil || len(e.calls) > 2*mostEvidence {
		return
	}
	if key := (evidenceKey{c.Decision.Family, c.Counterargument[n-1].Family, n, c.Bound != nil}); !e.seen[key] {
		e.seen[key] = true
		e.calls = append(e.calls, c)
	}
}

// cover counts the features of a puzzle that have decided an answer.
func (r *run) cover(ctx context.Context, p *puzzles.Puzzle, e *evidence) {
	covered := r.result.Covered
	for _, f := range problemOf(p).Features() {
		i := slices.IndexFunc(covered, func(c Coverage) bool { return c.Feature == f.Name })
		if i < 0 {
			i = len(covered)
			covered = append(covered, Coverage{Feature: f.Name})
		}
		if slices.ContainsFunc(e.calls, func(c engine.Call) bool { return f.Decides(ctx, c) }) {
			covered[i].Puzzles++
		}
	}
	r.result.Covered = covered
}
