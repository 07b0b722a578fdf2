package schedule

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A dateConflict says why a puzzle has no schedule, once that is known.
type dateConflict struct{ text string }

type conflictFound struct {
	conflict *dateConflict
	text     string
}

// findConflict starts to look for the dates at fault, when a search has proved that there are some.
func (r *routes) findConflict() {
	sc := r.Snapshot()
	if r.conflict != nil || sc.Status != solver.Infeasible && (sc.Reference == nil || sc.Reference.Status != solver.Infeasible) {
		return
	}
	conflict, p := &dateConflict{"Looking for the dates that cannot be met together…"}, r.view.problem()
	r.conflict = conflict
	r.Send(ui.Background(func(ctx context.Context) tea.Msg {
		ctx, stop := context.WithTimeout(ctx, conflictTime)
		defer stop()
		return conflictFound{conflict, scheduling.FindDateConflict(ctx, p).Describe(p)}
	}))
}

// Report adds the dates at fault to the explanation.
func (r *routes) Report(status *ui.Status) {
	if sc := r.Snapshot(); r.conflict != nil && sc.Asked == nil && (sc.ShowsEnd() || sc.Reference != nil) {
		status.Remarks = append(status.Remarks, canvas.Line{canvas.Failure.Of(r.conflict.text)})
	}
}
