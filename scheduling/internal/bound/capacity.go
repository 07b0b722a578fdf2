package bound

// addCapacities adds the constraints of the resources with a capacity above 1.
// It is given the users of every resource, machines included.
func (w *Windows) addCapacities(users [][]user) {
	for r, resource := range w.problem.Resources {
		if resource.Capacity > 1 && len(users[r]) > 1 {
			w.watch(&timetable{r, resource.Capacity, users[r]}, tasksOf(users[r]))
		}
	}
}

// A timetable keeps tasks out of the times at which the compulsory parts of the
// others leave them no room.
type timetable struct {
	resource, capacity int
	users              []user
}

func (c *timetable) propagate(w *Windows) bool {
	compulsory := func(t int) bool { return w.possible(t) && w.certain(t) && w.lst(t) < w.ect(t) }
	for _, u := range c.users {
		if !compulsory(u.task) {
			continue
		}
		from, to, height := w.lst(u.task), w.ect(u.task), 0
		for _, v := range c.users {
			if compulsory(v.task) && w.lst(v.task) <= from && from < w.ect(v.task) {
				to, height = min(to, w.ect(v.task)), height+v.amount
			}
		}
		if height > c.capacity {
			return w.fail(Failure{Kind: Peak, Resource: c.resource, From: from, To: to, Work: height})
		}
		for _, v := range c.users {
			t := v.task
			if !w.possible(t) || height+v.amount <= c.capacity || compulsory(t) && w.lst(t) <= from && from < w.ect(t) {
				continue
			}
			if w.ect(t) > from {
				w.startFrom(t, to)
			} else if w.lst(t) < to {
				w.endBy(t, from)
			}
		}
		if w.work += 2 * len(c.users); w.interrupted() {
			return false
		}
	}
	return true
}
