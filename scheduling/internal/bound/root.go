package bound

import (
	"context"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// rootWork caps the work of [Root], at some tens of milliseconds.
const rootWork = 20_000_000

// Root returns a makespan that no schedule is below. It looks for the latest
// deadline that fails. If ctx ends it early the result is weaker.
func Root(ctx context.Context, p *model.Problem, level Level) int {
	w := New(p, level)
	low, high := 0, p.Horizon()
	for a := range p.Activities {
		low = max(low, w.ect(a))
	}
	for low < high && w.work < rootWork {
		deadline := low + (high-low)/2
		w.Push()
		ok, err := w.Propagate(ctx, deadline, false)
		w.Pop()
		switch {
		case err != nil:
			return low
		case ok:
			high = deadline
		default:
			low = deadline + 1
		}
	}
	return low
}
