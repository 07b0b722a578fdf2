package derive

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A user is a window of a task that holds an amount of some resources.
type user struct {
	window
	amount int
}

// users lists, by activity, the modes left to those that may need any of the resources.
func (pr *deriver) users(resources ...int) [][]user {
	var all [][]user
	var modes []user
	for a, windows := range pr.windows {
		modes = modes[:0]
		total := 0
		for _, w := range windows {
			if w.ruledOut() {
				continue
			}
			u := user{window: w}
			for _, r := range resources {
				u.amount += pr.problem.Activities[a].Amount(w.Mode, r)
			}
			modes = append(modes, u)
			total += u.amount
		}
		if total > 0 {
			all = append(all, slices.Clone(modes))
		}
	}
	pr.work += len(pr.windows)
	return all
}

// orderTasks moves each task past those that leave it no room and that it cannot pass
// on the other side. It reports whether a window has narrowed. No conclusion uses
// another of the same round, which keeps proofs short.
func (pr *deriver) orderTasks(side Side) bool {
	var found []*Fact
	for r := 0; r < len(pr.problem.Resources) && pr.work < pr.budget; r++ {
		users := pr.users(r)
		var certain []user
		for _, modes := range users {
			if len(modes) == 1 {
				certain = append(certain, modes[0])
			}
		}
		for _, u := range slices.Concat(users...) {
			if u.amount == 0 || pr.work > pr.budget {
				continue
			}
			if f := pr.pushPast(u, certain, r, side); f != nil && (!pr.restricted || slices.ContainsFunc(pr.allowed, f.sameOrder)) {
				found = append(found, f)
			}
		}
	}
	for _, f := range found {
		pr.learn(f)
	}
	return len(found) > 0
}

// pushPast is written for the Start side. It looks at the others that start before u
// can end, and end after u can start: at each alone, and at those sure to run together.
func (pr *deriver) pushPast(u user, certain []user, r int, side Side) *Fact {
	latestStart := func(v user) int { return -v.endpoint(1-side) - v.duration }
	earliestEnd := func(v user) int { return v.endpoint(side) + v.duration }
	var others []user
	for _, v := range certain {
		if v.Activity != u.Activity && latestStart(v) < earliestEnd(u) && earliestEnd(v) > u.endpoint(side) {
			others = append(others, v)
		}
	}
	pr.work += len(certain) + len(others)*len(others)
	if u.endpoint(side) < -unlimited {
		return nil
	}
	// The last to end come first, so the first set that is found pushes furthest.
	slices.SortStableFunc(others, func(a, b user) int { return cmp.Compare(earliestEnd(b), earliestEnd(a)) })
	room := pr.problem.Resources[r].Capacity - u.amount
	for i, first := range others {
		set, load := []user{first}, first.amount
		for _, v := range others[:i] {
			if load <= room && max(latestStart(first), latestStart(v)) < earliestEnd(first) {
				set = append(set, v)
				load += v.amount
			}
		}
		if load <= room {
			continue
		}
		premises := []*Fact{u.facts[side]}
		var tasks []Task
		for _, v := range set {
			premises = append(premises, pr.premises(v.Activity, Start, End)...)
			tasks = append(tasks, v.Task)
		}
		f := derive(u.Task, side, earliestEnd(first), Order, premises)
		f.Resource, f.Others = r, tasks
		return f
	}
	return nil
}

// groups lists each resource alone, and then the sets of machines that activities
// have left to choose from.
func (pr *deriver) groups() [][]int {
	var groups [][]int
	for r := range pr.problem.Resources {
		groups = append(groups, []int{r})
	}
	var all []int
	add := func(group []int) {
		slices.Sort(group)
		group = slices.Compact(group)
		pr.work += len(groups)
		if len(group) > 1 && pr.work < pr.budget && !slices.ContainsFunc(groups, func(g []int) bool { return slices.Equal(g, group) }) {
			groups = append(groups, group)
		}
	}
	for a, windows := range pr.windows {
		var machines []int
		for _, w := range windows {
			if len(windows) > 1 && !w.ruledOut() {
				machines = append(machines, pr.problem.Activities[a].Modes[w.Mode].Machine)
			}
		}
		all = append(all, machines...)
		add(machines)
	}
	add(all)
	return groups
}

// overload finds resources with more work in an interval than they have room for, by
// the fewest tasks. Unless whole, tasks count with the part that must fall inside.
func (pr *deriver) overload(whole bool) *Conflict {
	var best *Conflict
	for _, group := range pr.groups() {
		if pr.work > pr.budget {
			break
		}
		// What can go elsewhere is no load.
		users := slices.DeleteFunc(pr.users(group...), func(modes []user) bool {
			return slices.ContainsFunc(modes, func(u user) bool { return u.amount == 0 })
		})
		for _, span := range pr.intervals(group, users, whole) {
			pr.work += len(users)
			c := pr.load(group, users, span[0], span[1], whole)
			if c != nil && (best == nil || len(c.Tasks) < len(best.Tasks)) {
				best = c
			}
		}
	}
	if best != nil {
		for _, t := range best.Tasks {
			best.Premises = append(best.Premises, pr.premises(t.Activity, Start, End)...)
		}
	}
	return best
}

// intervals lists those worth testing, as many as the budget allows.
func (pr *deriver) intervals(group []int, users [][]user, whole bool) [][2]int {
	var starts, ends []int
	for _, u := range slices.Concat(users...) {
		if u.endpoint(End) < -unlimited {
			continue
		}
		starts = append(starts, u.endpoint(Start))
		ends = append(ends, -u.endpoint(End))
		if !whole {
			starts = append(starts, -u.endpoint(End)-u.duration)
			ends = append(ends, u.endpoint(Start)+u.duration)
		}
	}
	slices.Sort(starts)
	slices.Sort(ends)
	ends = slices.Compact(ends)
	var all [][2]int
	for _, from := range slices.Compact(starts) {
		if pr.work+len(all)*len(users) > pr.budget {
			break
		}
		due := pr.workDue(users, from, ends)
		for i, to := range slices.Backward(ends) {
			if to > from && (!whole || due[i] > pr.room(group, from, to)) {
				all = append(all, [2]int{from, to})
			}
		}
	}
	return all
}

// workDue returns, for each of some ends, the least work that lies wholly between a time and it.
func (pr *deriver) workDue(users [][]user, from int, ends []int) []int {
	due := make([]int, len(ends)+1)
	for _, modes := range users {
		work, first, last := model.Never, model.Never, 0
		for _, u := range modes {
			work, first, last = min(work, u.duration*u.amount), min(first, u.endpoint(Start)), max(last, -u.endpoint(End))
		}
		if i, _ := slices.BinarySearch(ends, last); first >= from {
			due[i] = min(due[i]+work, model.Never)
		}
	}
	for i := range ends {
		due[i+1] = min(due[i+1]+due[i], model.Never)
	}
	pr.work += len(users)
	return due
}

// room returns the capacity times the time that some resources have in an interval.
func (pr *deriver) room(group []int, from, to int) int {
	room := 0
	for _, r := range group {
		if pr.work > pr.budget {
			return model.Never
		}
		lost, looked := pr.calendars[r].Lost(from, to)
		room = min(room+(to-from)*pr.problem.Resources[r].Capacity-lost, model.Never)
		pr.work += looked
	}
	return room
}

// load returns the conflict of one interval, if it is overloaded.
func (pr *deriver) load(group []int, users [][]user, from, to int, whole bool) *Conflict {
	// least returns the work that an activity has in the interval, wherever it runs.
	least := func(modes []user) int {
		work := model.Never
		for _, u := range modes {
			inside := max(0, min(u.duration, to-from, u.endpoint(Start)+u.duration-from, to+u.endpoint(End)+u.duration))
			if whole && (u.endpoint(Start) < from || -u.endpoint(End) > to) {
				inside = 0
			}
			work = min(work, inside*u.amount)
		}
		return work
	}
	work, room := 0, pr.room(group, from, to)
	for _, modes := range users {
		work = min(work+least(modes), model.Never)
	}
	if work <= room {
		return nil
	}
	c := &Conflict{Resources: group, From: from, To: to, Work: work, Room: room, Whole: whole}
	for _, modes := range users {
		if least(modes) > 0 {
			c.Tasks = append(c.Tasks, Task{modes[0].Activity, AnyMode})
		}
	}
	return c
}
