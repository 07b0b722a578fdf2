package bound

import "github.com/pbsviz/pbsviz/scheduling/model"

// A machine is a set of tasks of which no two can overlap.
type machine struct {
	resource int
	tasks    []int
}

// addMachine keeps tasks from overlapping. The resource may be NoResource.
func (w *Windows) addMachine(resource int, tasks []int) {
	if len(tasks) > 1 {
		w.watch(&machine{resource, tasks}, tasks)
	}
}

func (m *machine) propagate(w *Windows) bool {
	for _, i := range m.tasks {
		if w.work += len(m.tasks); w.interrupted() {
			return false
		}
		if !w.possible(i) || !w.certain(i) {
			continue
		}
		work, from := 0, model.Never
		for _, j := range m.tasks {
			if !w.possible(j) {
				continue
			}
			if w.certain(j) && w.lct(j) <= w.lct(i) && w.est(j) >= w.est(i) {
				work, from = work+w.tasks[j].duration, min(from, w.est(j))
			}
			if j != i && w.ect(j) > w.lst(i) {
				w.startFrom(j, w.ect(i))
			}
			if j != i && w.ect(i) > w.lst(j) {
				w.endBy(j, w.lst(i))
			}
		}
		if work > 0 && from+work > w.lct(i) {
			return w.fail(Failure{Kind: Overload, Resource: m.resource, From: from, To: w.lct(i), Work: work})
		}
	}
	return true
}
