package schedule

import (
	"context"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A dateConflict says why a puzzle has no schedule, once that is known.
type dateConflict struct {
	task ui.Task
	text string
}

// findConflict starts to look for the dates at fault, when a search has proved that there are some.
func (r *routes) findConflict() {
	sc := r.Snapshot()
	if r.conflict != nil || sc.Status != solver.Infeasible && (sc.Reference == nil || sc.Reference.Status != solver.Infeasible) {
		return
	}
	conflict, p := &dateConflict{text: "Looking for the dates that cannot be met together…"}, r.view.problem()
	r.conflict = conflict
	conflict.task.Start(r, func(ctx context.Context) func() {
		ctx, stop := context.WithTimeout(ctx, conflictTime)
		defer stop()
		text := scheduling.FindDateConflict(ctx, p).Describe(p)
		return func() { conflict.text = text }
	})
}

// Report adds the dates at fault to the explanation.
func (r *routes) Report(status *ui.Status) {
	if sc := r.Snapshot(); r.conflict != nil && sc.Asked == nil && (sc.ShowsEnd() || sc.Reference != nil) {
		status.Remarks = append(status.Remarks, canvas.Line{canvas.Failure.Of(r.conflict.text)})
	}
}
