// Package timetable is the step that all serial schedule generation shares: it finds the
// earliest start that the breaks and the activities placed so far leave.
package timetable

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/profile"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The work that things count as. A unit is roughly a nanosecond.
const (
	PlaceWork = 130 // placing an activity
	fitWork   = 15  // searching a profile
)

// A Timetable holds what is left of each resource over time.
type Timetable struct {
	problem   *model.Problem
	layout    profile.Layout
	calendars []calendar.Calendar // by resource; nil without breaks
	closed    []int               // by resource: up to when its profile has the breaks
	// Where breaks repeat too often to be put in a profile, a list takes its place.
	dense  bool
	placed []model.Placement
}

// A Mode is one way to run an activity, in the form that a timetable reads.
type Mode struct {
	activity, index int
	Duration        int
	needs           []profile.Need
	resources       []int
	blocking        model.Breaks
}

// New returns the empty timetable of a valid problem.
func New(p *model.Problem) *Timetable {
	tt := &Timetable{problem: p, layout: profile.NewLayout(p.Resources)}
	if len(p.Breaks) > 0 {
		tt.calendars = calendar.Of(p)
		tt.dense = calendar.Dense(p)
		tt.closed = make([]int, len(p.Resources))
	}
	tt.Clear()
	return tt
}

// Mode prepares a mode of an activity. Its demands must be within the capacities.
func (tt *Timetable) Mode(activity, index int) Mode {
	act := &tt.problem.Activities[activity]
	m := Mode{activity: activity, index: index, Duration: act.Modes[index].Duration, blocking: tt.problem.Blocking(activity, index)}
	for _, d := range act.Demands(index) {
		m.needs = tt.layout.Add(m.needs, d)
		m.resources = append(m.resources, d.Resource)
	}
	return m
}

// Clear takes all activities out.
func (tt *Timetable) Clear() {
	clear(tt.closed)
	tt.placed = tt.placed[:0]
	for i := range tt.layout.Profiles {
		tt.layout.Profiles[i].Clear()
	}
}

// Take places an activity at a start that [Timetable.Earliest] has given.
func (tt *Timetable) Take(m *Mode, start int) {
	if tt.dense {
		tt.placed = append(tt.placed, model.Placement{Activity: m.activity, Mode: m.index, Start: start, End: start + m.Duration})
		return
	}
	for _, n := range m.needs {
		tt.layout.Profiles[n.Profile].Take(start, start+m.Duration, n.Amounts)
	}
}

// Earliest returns the first start from t on at which a mode fits, or [model.Never].
func (tt *Timetable) Earliest(m *Mode, t int) (start, work int) {
	switch {
	case tt.calendars == nil:
		return tt.earliestInProfiles(m, t)
	case tt.dense:
		return tt.earliestAmongPlaced(m, t)
	default:
		return tt.earliestAroundBreaks(m, t)
	}
}

func (tt *Timetable) earliestAmongPlaced(m *Mode, t int) (start, work int) {
	later := slices.DeleteFunc(slices.Clone(tt.placed), func(at model.Placement) bool { return at.End <= t })
	return tt.problem.FirstFit(m.activity, m.index, t, later), PlaceWork * (2 + len(later))
}

// earliestInProfiles goes round the profiles of a mode until all agree on a start.
func (tt *Timetable) earliestInProfiles(m *Mode, t int) (start, work int) {
	for i, agreed := 0, 0; agreed < len(m.needs); agreed++ {
		n := m.needs[i]
		s, looked := tt.layout.Profiles[n.Profile].Earliest(t, m.Duration, model.Never, n.Amounts)
		if s > t {
			t, agreed = s, 0
		}
		work += fitWork + 2*looked
		i++
		if i == len(m.needs) {
			i = 0
		}
	}
	return t, work
}

// earliestAroundBreaks gives the profiles the breaks only as far as an activity reaches,
// since they may repeat for ever.
func (tt *Timetable) earliestAroundBreaks(m *Mode, t int) (start, work int) {
	for {
		t = m.blocking.FirstGap(t, m.Duration)
		if t >= model.Never {
			return t, work
		}
		for _, r := range m.resources {
			work += tt.closeUntil(r, t+m.Duration)
		}
		free, looked := tt.earliestInProfiles(m, t)
		work += looked
		if free == t {
			return t, work
		}
		t = free
	}
}

// closeUntil takes the breaks of a resource out of its profile. Nothing that uses the
// resource has been placed past tt.closed, so they fit.
func (tt *Timetable) closeUntil(r, until int) (work int) {
	var c calendar.Closure
	for c = range tt.calendars[r].During(tt.closed[r], until) {
		need := tt.layout.Add(nil, model.Demand{Resource: r, Amount: c.Amount})[0]
		tt.layout.Profiles[need.Profile].Take(c.From, c.To, need.Amounts)
		work += PlaceWork
	}
	tt.closed[r] = max(tt.closed[r], until, c.To)
	return work
}
