package nogood

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/bound"
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/fast/symmetry"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An activity is the variables of one. If all its modes take the same time, its start
// serves as its end too, with that time as the delay.
type activity struct {
	start, end endpoint
	delay      int32
	shortest   int // duration
	modes      []literal
	demands    [][]model.Demand // by mode
}

// endsBy returns the literal that the activity ends by a time.
func (a *activity) endsBy(time int) literal {
	return literal{a.end ^ 1, a.delay - int32(min(max(time, -1), longest))}
}

func (s *Search) encode() {
	p, horizon := s.problem, s.problem.Horizon()
	s.newVariable(0, 0)
	for a := range p.Activities {
		s.addActivity(&p.Activities[a], horizon)
		s.require(s.activities[a].endsBy(min(horizon, p.LatestEnd(a))))
		s.typical += float32(s.activities[a].shortest+1) / float32(len(p.Activities))
	}
	s.addPrecedences()
	s.addBreaks(horizon)
	ordered := bound.Ordered(p)
	for a := range p.Activities {
		for b := range a {
			if !ordered[a][b] && !ordered[b][a] {
				s.addPair(&s.activities[a], &s.activities[b])
			}
		}
	}
	for r, c := range calendar.Of(p) {
		if p.Resources[r].Capacity == 1 {
			s.addMachine(r)
		} else {
			s.addTimetable(r, c)
		}
	}
	if s.objective.Sum {
		s.addSum()
	}
	s.breakSymmetries()
}

func (s *Search) newVariable(least, greatest int) endpoint {
	s.bounds = append(s.bounds, int32(least), int32(-greatest))
	s.variables = append(s.variables, variable{score: leastScore})
	for range 2 {
		s.latest = append(s.latest, none)
		s.strongest = append(s.strongest, none)
		s.arcsAt = append(s.arcsAt, nil)
		s.watchers = append(s.watchers, nil)
	}
	s.constraintsAt = append(s.constraintsAt, nil)
	s.blockedAt = append(s.blockedAt, nil)
	return endpoint(len(s.bounds) - 2)
}

func (s *Search) newBoolean(c choice) literal {
	c.endpoint = s.newVariable(0, 1)
	s.choices = append(s.choices, c)
	return literal{c.endpoint, 1}
}

// require adds a clause of the problem.
func (s *Search) require(literals ...literal) {
	literals = slices.DeleteFunc(slices.Clone(literals), s.fails)
	switch {
	case slices.ContainsFunc(literals, s.holds):
	case len(literals) == 0:
		s.exhausted = true
	case len(literals) == 1:
		s.set(literals[0], cause{})
	default:
		s.addClause(clause{literals: literals})
	}
}

func (s *Search) addActivity(act *model.Activity, horizon int) {
	a := activity{start: s.newVariable(act.Release, horizon), delay: int32(act.Modes[0].Duration), modes: []literal{always}}
	a.end = a.start
	a.shortest = slices.MinFunc(act.Modes, func(m, n model.Mode) int { return m.Duration - n.Duration }).Duration
	for m := range act.Modes {
		a.demands = append(a.demands, act.Demands(m))
	}
	if len(act.Modes) > 1 {
		a.modes = s.addModes(len(act.Modes))
		s.addDurations(&a, act.Modes, horizon)
	}
	s.activities = append(s.activities, a)
}

// addModes returns literals of which exactly one holds.
func (s *Search) addModes(n int) []literal {
	var modes []literal
	for range n {
		chosen := s.newBoolean(choice{weight: modeWeight})
		for _, other := range modes {
			s.require(chosen.not(), other.not())
		}
		modes = append(modes, chosen)
	}
	s.require(modes...)
	return modes
}

// addDurations keeps the end after the start by the shortest mode that is left.
func (s *Search) addDurations(a *activity, modes []model.Mode, horizon int) {
	var durations []int
	for _, mode := range modes {
		durations = append(durations, mode.Duration)
	}
	slices.Sort(durations)
	durations = slices.Compact(durations)
	if len(durations) == 1 {
		return
	}
	a.end, a.delay = s.newVariable(0, horizon), 0
	s.separate(a.start, a.end, int32(durations[0]), always)
	for _, duration := range durations[1:] {
		takesAsLong := s.newBoolean(choice{weight: modeWeight})
		s.separate(a.start, a.end, int32(duration), takesAsLong)
		var shorter []literal
		for m, mode := range modes {
			if mode.Duration < duration {
				shorter = append(shorter, a.modes[m])
			} else {
				s.require(a.modes[m].not(), takesAsLong)
			}
		}
		s.require(append(shorter, takesAsLong)...)
	}
}

func (s *Search) precede(a, b *activity, condition literal) {
	s.separate(a.end, b.start, a.delay, condition)
}

func (s *Search) addPrecedences() {
	for _, a := range s.problem.Topological() {
		for _, before := range s.problem.Activities[a].After {
			s.precede(&s.activities[before], &s.activities[a], always)
		}
	}
}

// addPair orders two activities whenever they are in modes that cannot overlap.
func (s *Search) addPair(a, b *activity) {
	var clashes [][2]literal
	for m, mine := range a.demands {
		for n, theirs := range b.demands {
			if s.clash(mine, theirs) {
				clashes = append(clashes, [2]literal{a.modes[m], b.modes[n]})
			}
		}
	}
	if len(clashes) == 0 {
		return
	}
	before := s.newOrder(a, b)
	after := before.not()
	if len(clashes) < len(a.modes)*len(b.modes) {
		after = s.newOrder(b, a)
		s.require(before.not(), after.not())
		for _, modes := range clashes {
			s.require(before, after, modes[0].not(), modes[1].not())
		}
	}
	s.precede(a, b, before)
	s.precede(b, a, after)
}

// newOrder returns a literal for the order of two activities. That of long ones says more.
func (s *Search) newOrder(a, b *activity) literal {
	return s.newBoolean(choice{weight: float32(a.shortest) * float32(b.shortest) / s.typical, starts: [2]endpoint{a.start, b.start}})
}

func (s *Search) clash(mine, theirs []model.Demand) bool {
	for _, d := range mine {
		for _, e := range theirs {
			if d.Resource == e.Resource && d.Amount+e.Amount > s.problem.Resources[d.Resource].Capacity {
				return true
			}
		}
	}
	return false
}

func (s *Search) addMachine(r int) {
	m := &machine{}
	var watched []endpoint
	for i, a := range s.activities {
		act := &s.problem.Activities[i]
		for mode, chosen := range a.modes {
			if act.Amount(mode, r) > 0 {
				m.byStart = append(m.byStart, task{duration: int32(act.Modes[mode].Duration), start: a.start, end: a.end, delay: a.delay, chosen: chosen})
				watched = append(watched, a.start, a.end, chosen.endpoint)
			}
		}
	}
	s.addConstraint(m, watched)
}

func (s *Search) addTimetable(r int, c calendar.Calendar) {
	t := &timetable{calendar: c, capacity: s.problem.Resources[r].Capacity, first: int32(len(s.users))}
	var watched []endpoint
	for i, a := range s.activities {
		act := &s.problem.Activities[i]
		for mode, chosen := range a.modes {
			amount := act.Amount(mode, r)
			if amount == 0 {
				continue
			}
			t.users = append(t.users, user{a.start, int32(act.Modes[mode].Duration), chosen, amount, t})
			watched = append(watched, a.start, chosen.endpoint)
			// Orders of pairs do not settle a shared resource.
			if !slices.ContainsFunc(s.choices, func(c choice) bool { return c.endpoint == a.start }) {
				s.choices = append(s.choices, choice{endpoint: a.start, weight: startWeight})
			}
		}
	}
	slices.SortStableFunc(t.users, func(a, b user) int { return cmp.Compare(b.amount, a.amount) })
	s.users = append(s.users, t.users...)
	s.addConstraint(t, watched)
}

// breakSymmetries leaves one of many schedules that differ only in names.
func (s *Search) breakSymmetries() {
	// Identical jobs start in their order.
	for _, jobs := range symmetry.IdenticalJobs(s.problem) {
		for i, job := range jobs[1:] {
			s.separate(s.activities[jobs[i][0]].start, s.activities[job[0]].start, 0, always)
		}
	}
	// The nth activity that can use a group of machines takes one of its first n.
	for _, group := range symmetry.InterchangeableMachines(s.problem) {
		n := 0
		for a, act := range s.problem.Activities {
			if !slices.ContainsFunc(act.Modes, func(m model.Mode) bool { return m.Machine == group[0] && m.Duration > 0 }) {
				continue
			}
			n++
			for m, mode := range act.Modes {
				if slices.Index(group, mode.Machine) >= n {
					s.require(s.activities[a].modes[m].not())
				}
			}
		}
	}
}
