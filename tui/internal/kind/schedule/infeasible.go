package schedule

import (
	"context"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A dateConflict says why a puzzle has no schedule, once that is known.
type dateConflict struct {
	task      ui.Task
	text      string
	leastLate *puzzles.Puzzle
}

// findConflict starts to look for the dates at fault, when a search has proved that there are some.
func (r *routes) findConflict() {
	sc := r.Snapshot()
	if r.conflict != nil || sc.Status != solver.Infeasible && (sc.Reference == nil || sc.Reference.Status != solver.Infeasible) {
		return
	}
	conflict, p := &dateConflict{text: "Looking for the dates that cannot be met together…"}, r.view.puzzle
	r.conflict = conflict
	conflict.task.Start(r, func(ctx context.Context) func() {
		ctx, stop := context.WithTimeout(ctx, conflictTime)
		defer stop()
		found := findConflict(ctx, p)
		return func() { conflict.text, conflict.leastLate = found.describe(p), found.leastLate }
	})
}

func (r *routes) showsConflict() bool {
	sc := r.Snapshot()
	return r.conflict != nil && sc.Asked == nil && (sc.ShowsEnd() || sc.Reference != nil)
}

// Actions offers the least late schedule.
func (r *routes) Actions() []ui.Action {
	relax := func() { r.Send(ui.Revise{Puzzle: r.conflict.leastLate}) }
	offer := ui.Bind("enter", "find the least late schedule", relax).Hint(ui.Urgent, change.LeastLate)
	return ui.Group("Change the puzzle", offer.If(r.showsConflict() && r.conflict.leastLate != nil))
}

// Report adds the dates at fault to the explanation.
func (r *routes) Report(status *ui.Status) {
	if r.showsConflict() {
		status.Remarks = append(status.Remarks, canvas.Line{canvas.Failure.Of(r.conflict.text)})
	}
}
