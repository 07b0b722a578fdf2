package bound

type shaver struct{}

func (w *Windows) addShaver() {}

func (w *Windows) shave() bool {
	if w.level < Shaving {
		return true
	}
	edges := 2 * len(w.tasks)
	for e, quiet := 0, 0; quiet < edges; e = (e + 1) % edges {
		if quiet++; w.tasks[e>>1].mode == anyMode || !w.certain(e>>1) {
			continue
		}
		slack := -w.cells[e^1] - w.cells[e] - w.tasks[e>>1].duration
		for step := slack / 8; slack > 0 && !w.survives(e, step); step *= 2 {
			if w.err != nil {
				return false
			}
			quiet = 0
			w.raise(e, w.cells[e]+step+1)
			if !w.settle() {
				return w.fail(Failure{Kind: Shaved, Activity: w.tasks[e>>1].activity})
			}
			slack = -w.cells[e^1] - w.cells[e] - w.tasks[e>>1].duration
			step = min(step, slack/4)
		}
	}
	return true
}

func (w *Windows) survives(e edge, step int) bool {
	before := w.mark()
	w.raise(e^1, -(w.cells[e] + step + w.tasks[e>>1].duration))
	ok := w.settle()
	w.undo(before)
	return ok
}
