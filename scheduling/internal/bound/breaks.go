package bound

import (
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// avoidBreaks moves an endpoint on until its task runs into no break that it cannot run in.
// Breaks that leave it room are left to the search, which is weaker but sound.
func (w *Windows) avoidBreaks(e endpoint) {
	t := e >> 1
	breaks, duration := w.tasks[t].breaks, w.tasks[t].duration
	w.work += 4 * len(breaks)
	if e&1 == 0 {
		w.startFrom(t, breaks.FirstGap(w.est(t), duration))
		return
	}
	end := w.lct(t)
	if end > w.horizon {
		return // there is nothing to gain, and it might take a long way back
	}
	for _, b := range breaks {
		if from, to, ok := b.Previous(end); ok && to > end-duration {
			end = from
		}
	}
	if start := end - duration; end < w.lct(t) && breaks.FirstGap(start, duration) >= model.Never {
		end = calendar.AfterLastGap(breaks, start, duration) - 1 + duration
	}
	w.endBy(t, end)
}
