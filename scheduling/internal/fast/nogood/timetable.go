package nogood

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
)

// A timetable keeps each user of a shared resource away from the times at which the parts
// of the others that are sure to run leave too little room.
type timetable struct {
	calendar calendar.Calendar
	capacity int
	first    int32  // the place of its first user in Search.users
	users    []user // the greatest amount first, which keeps reasons short
	steps    []step // scratch
}

// A user is an activity in a mode that holds some of a resource.
type user struct {
	start    endpoint
	duration int32
	chosen   literal
	amount   int
	table    *timetable
}

// A step is a time from which on the resource has a load.
type step struct {
	time int32
	load int
}

func (t *timetable) propagate(s *Search) bool {
	peak := t.findSteps(s)
	for i := range t.users {
		u := &t.users[i]
		fixed := s.width(u.start) == 0 && peak <= t.capacity
		if peak+u.amount > t.capacity && !fixed && s.holds(u.chosen) && !t.push(s, i) {
			return false
		}
	}
	return true
}

// findSteps works out the load over time, and returns its peak.
func (t *timetable) findSteps(s *Search) (peak int) {
	steps := t.steps[:0]
	for i := range t.users {
		u := &t.users[i]
		if from, to := -s.bounds[u.start^1], s.bounds[u.start]+u.duration; from < to && s.holds(u.chosen) {
			steps = insert(insert(steps, step{from, u.amount}), step{to, -u.amount})
		}
	}
	// Elsewhere a break meets one user at a time, which followBreaks sees to.
	if len(steps) > 0 && t.calendar.Partial() {
		for c := range t.calendar.During(int(steps[0].time), int(steps[len(steps)-1].time)) {
			steps = insert(insert(steps, step{int32(c.From), c.Amount}), step{int32(c.To), -c.Amount})
		}
	}
	s.work += 20*len(t.users) + len(steps)*(10+len(steps)/2)
	t.steps = steps[:0]
	load := 0
	for i, next := range steps {
		load += next.load
		if i+1 == len(steps) || steps[i+1].time > next.time {
			t.steps = append(t.steps, step{next.time, load})
			peak = max(peak, load)
		}
	}
	return peak
}

func insert(steps []step, s step) []step {
	i := len(steps)
	steps = append(steps, s)
	for ; i > 0 && steps[i-1].time > s.time; i-- {
		steps[i] = steps[i-1]
	}
	steps[i] = s
	return steps
}

// push narrows a user's range from both ends. Each change moves it past one point in
// time, so that what runs at that point is reason enough.
func (t *timetable) push(s *Search, i int) bool {
	u, steps := &t.users[i], t.steps
	est, negatedLst := &s.bounds[u.start], &s.bounds[u.start^1]
	ownFrom, ownTo := -*negatedLst, *est+u.duration
	full := func(at step) bool {
		counted := ownFrom <= at.time && at.time < ownTo
		return at.load+u.amount > t.capacity && (!counted || at.load > t.capacity)
	}
	s.work += 20 + 4*len(steps)
	for k := 0; k+1 < len(steps) && steps[k].time < *est+u.duration; k++ {
		for steps[k+1].time > *est && full(steps[k]) {
			time := min(steps[k+1].time, *est+u.duration) - 1
			if !s.raise(u.runsAt(time)[1].not(), cause{byTimetable, t.first + int32(i), time}) {
				return false
			}
		}
	}
	for k := len(steps) - 2; k >= 0 && steps[k+1].time > -*negatedLst; k-- {
		for steps[k].time < u.duration-*negatedLst && full(steps[k]) {
			time := max(steps[k].time, -*negatedLst)
			if !s.raise(u.runsAt(time)[0].not(), cause{byTimetable, t.first + int32(i), time}) {
				return false
			}
		}
	}
	return true
}

// runsAt returns the literals by which a user starts late enough, and early enough, to
// run at a time.
func (u *user) runsAt(time int32) [2]literal {
	return [2]literal{{u.start, time + 1 - u.duration}, {u.start ^ 1, -time}}
}

func (s *Search) timetableReasons(buf []literal, l literal, why cause, before int32) []literal {
	pushed := &s.users[why.index]
	buf = append(buf, pushed.runsAt(why.time)[l.endpoint&1], pushed.chosen)
	notYet := func(l literal) bool { return s.since(l) >= before }
	room := pushed.table.capacity - pushed.amount - pushed.table.calendar.At(int(why.time)).Amount
	for i := 0; room >= 0; i++ {
		u := &pushed.table.users[i]
		runs := u.runsAt(why.time)
		s.work += 10
		if u.start == pushed.start || !s.holds(runs[0]) || !s.holds(runs[1]) || !s.holds(u.chosen) {
			continue
		}
		if all := []literal{runs[0], runs[1], u.chosen}; !slices.ContainsFunc(all, notYet) {
			buf = append(buf, all...)
			room -= u.amount
		}
	}
	return buf
}
