package plan

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/words"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Violation is a constraint that a plan does not meet.
type Violation struct {
	// Kind is overlap (also above a capacity, or in a break), precedence, release, deadline,
	// duration, machine or missing.
	Kind       string
	Activities []int
	Why        string // a sentence
}

// An Entry is what a plan says of one activity. It may be wrong in any way.
type Entry struct {
	Activity int
	Machine  int // a resource, or [model.NoMachine] if it is not said
	Start    int
	End      int // or [model.Never] if it is not said
}

// Check returns all that is wrong with some placements, at most one for each activity.
// It shares no code with the search, or with the building of schedules.
func Check(p *model.Problem, placed []model.Placement) []Violation {
	entries := make([]Entry, len(placed))
	for i, at := range placed {
		entries[i] = Entry{at.Activity, p.Activities[at.Activity].Modes[at.Mode].Machine, at.Start, at.End}
	}
	_, violations := Place(p, entries)
	return violations
}

// Place is [Check] for a plan as a person wrote it. It also returns, by activity, the
// placements of those on a machine that they can use. With no violation these are a whole
// [model.Schedule]. What takes no time needs no entry.
func Place(p *model.Problem, entries []Entry) ([]model.Placement, []Violation) {
	c := checker{Problem: p, given: unplaced(p)}
	for _, e := range entries {
		c.enter(e)
	}
	for _, at := range WithInstants(p, slices.DeleteFunc(slices.Clone(c.given), isUnplaced)) {
		c.given[at.Activity] = at
	}
	var placed []model.Placement
	for a, at := range c.given {
		if isUnplaced(at) {
			if !isInstant(p.Activities[a]) {
				c.report("missing", []int{a}, "%s is not in the plan.", c.name(a))
			}
			continue
		}
		c.checkTimes(at)
		if at.Mode != anyMode {
			placed = append(placed, at)
		}
	}
	for r, order := range OrdersOf(p, placed) {
		c.checkResource(r, order)
	}
	return placed, c.violations
}

type checker struct {
	*model.Problem
	given      model.Schedule // with anyMode where the machine is wrong
	violations []Violation
}

func (c *checker) report(kind string, activities []int, format string, args ...any) {
	c.violations = append(c.violations, Violation{kind, activities, fmt.Sprintf(format, args...)})
}

func (c *checker) name(a int) string { return c.Activities[a].Name }

// enter finds the mode that an entry means, and checks its duration.
func (c *checker) enter(e Entry) {
	a, act := e.Activity, &c.Activities[e.Activity]
	at := model.Placement{Activity: a, Mode: c.modeOf(e), Start: e.Start, End: e.End}
	duration := act.Shortest()
	if at.Mode != anyMode {
		duration = act.Modes[at.Mode].Duration
	}
	if e.End == model.Never {
		at.End = e.Start + duration
	}
	var machines []string
	for m := range act.Modes {
		machines = append(machines, c.MachineName(a, m))
	}
	switch where := words.Join(machines, "or"); {
	case at.Mode == anyMode && e.Machine == model.NoMachine:
		c.report("machine", []int{a}, "%s runs on %s, and the plan does not say which.", act.Name, where)
	case at.Mode == anyMode && where == "":
		c.report("machine", []int{a}, "%s is on %s, but needs no machine.", act.Name, c.Resources[e.Machine].Name)
	case at.Mode == anyMode:
		c.report("machine", []int{a}, "%s is on %s, but runs only on %s.", act.Name, c.Resources[e.Machine].Name, where)
	case at.End-at.Start != duration:
		c.report("duration", []int{a}, "%s runs %s, but takes %s.", act.Name, c.during(at.Start, at.End), c.FormatDuration(duration))
	}
	c.given[a] = at
}

// modeOf returns the mode on an entry's machine. If it names none, or only a resource that
// every mode needs, it is the one mode that has its duration.
func (c *checker) modeOf(e Entry) int {
	act := &c.Activities[e.Activity]
	isUsed := slices.ContainsFunc(act.Uses, func(d model.Demand) bool { return d.Resource == e.Machine })
	if mode := modeOn(c.Problem, e.Activity, e.Machine); mode != anyMode || e.Machine != model.NoMachine && !isUsed {
		return mode
	}
	if mode, ok := act.Instant(); len(act.Modes) == 1 || ok && (e.End == model.Never || e.End == e.Start) {
		return mode
	}
	fits := func(m model.Mode) bool { return m.Duration == e.End-e.Start }
	mode := slices.IndexFunc(act.Modes, fits)
	if slices.ContainsFunc(act.Modes[mode+1:], fits) {
		return anyMode
	}
	return mode
}

func (c *checker) during(from, to int) string {
	return "from " + c.FormatInstant(from) + " to " + c.FormatEnd(to)
}

func (c *checker) checkTimes(at model.Placement) {
	a, act := at.Activity, &c.Activities[at.Activity]
	start := c.FormatInstant(at.Start)
	if at.Start < act.Release {
		c.report("release", []int{a}, "%s starts at %s, before its release date, %s.", act.Name, start, c.FormatInstant(act.Release))
	}
	for _, b := range act.After {
		switch before, wait := c.given[b], c.Activities[b].Wait; {
		case isUnplaced(before) || before.End+wait <= at.Start:
		case wait == 0:
			c.report("precedence", []int{b, a}, "%s starts at %s, but must follow %s, which ends at %s.", act.Name, start, c.name(b), c.FormatEnd(before.End))
		default:
			c.report("precedence", []int{b, a}, "%s starts at %s, but must wait %s after %s, which ends at %s.", act.Name, start, c.FormatDuration(wait), c.name(b), c.FormatEnd(before.End))
		}
	}
	switch latest := c.LatestEnd(a); {
	case at.End <= latest:
	case act.EndBy != nil && *act.EndBy == latest:
		c.report("deadline", []int{a}, "%s ends at %s, after its deadline, %s.", act.Name, c.FormatEnd(at.End), c.FormatEnd(latest))
	default:
		c.report("deadline", []int{a}, "%s ends at %s, after its due date, %s, which must be met under the objective %s.",
			act.Name, c.FormatEnd(at.End), c.FormatEnd(latest), c.Objective)
	}
}

func (c *checker) amount(a, resource int) int {
	return c.Activities[a].Amount(c.given[a].Mode, resource)
}

// checkResource goes through the stretches of time in which the same activities hold a resource.
func (c *checker) checkResource(r int, order []int) {
	order = slices.DeleteFunc(order, func(a int) bool { return c.given[a].End <= c.given[a].Start })
	breaks := slices.DeleteFunc(slices.Clone(c.Breaks), func(b model.Break) bool { return b.Resource != r })
	var running []int
	grown := false // since the last one ended, so that no later stretch has all of these
	for now := -model.Never; len(order)+len(running) > 0; {
		for ; len(order) > 0 && c.given[order[0]].Start == now; order = order[1:] {
			running, grown = append(running, order[0]), true
			c.checkAlone(order[0], breaks)
		}
		firstEnd, load := model.Never, 0
		for _, a := range running {
			firstEnd = min(firstEnd, c.given[a].End)
			load += c.amount(a, r)
		}
		until := firstEnd
		if len(order) > 0 {
			until = min(until, c.given[order[0]].Start)
		}
		switch capacity := c.Resources[r].Capacity; {
		case load <= capacity:
			c.checkTogether(running, load, breaks, now, until)
		case grown && until == firstEnd:
			c.overloaded(r, running, load, capacity, now, until)
		}
		grown = grown && until < firstEnd
		now = until
		running = slices.DeleteFunc(running, func(a int) bool { return c.given[a].End == now })
	}
}

// checkAlone reports the breaks that leave too little even for one activity.
func (c *checker) checkAlone(a int, breaks model.Breaks) {
	at := c.given[a]
	for _, b := range breaks {
		switch from, to := b.Next(at.Start); {
		case from >= at.End || c.amount(a, b.Resource) <= b.Capacity:
		case b.Capacity == 0:
			c.report("overlap", []int{a}, "%s runs %s, but %s has a break %s.", c.name(a), c.during(at.Start, at.End), c.Resources[b.Resource].Name, c.during(from, to))
		default:
			c.overloaded(b.Resource, []int{a}, c.amount(a, b.Resource), b.Capacity, max(from, at.Start), min(to, at.End))
		}
	}
}

// checkTogether reports the breaks that leave enough for each of some activities, but not for all.
func (c *checker) checkTogether(running []int, load int, breaks model.Breaks, now, until int) {
	for _, b := range breaks {
		from, to := b.Next(now)
		if from < until && load > b.Capacity && !slices.ContainsFunc(running, func(a int) bool { return c.amount(a, b.Resource) > b.Capacity }) {
			c.overloaded(b.Resource, running, load, b.Capacity, max(from, now), min(to, until))
		}
	}
}

func (c *checker) overloaded(r int, running []int, load, capacity, from, to int) {
	running = slices.Clone(running)
	who, resource, when := names(c.Problem, running), c.Resources[r], c.during(from, to)
	if resource.Capacity == 1 {
		c.report("overlap", running, "%s overlap on %s %s.", who, resource.Name, when)
		return
	}
	verb := "need"
	if len(running) == 1 {
		verb = "needs"
	}
	c.report("overlap", running, "%s %s %d of %s %s, when it has %d.", who, verb, load, resource.Name, when, capacity)
}

// names lists some activities, or the first few of many.
func names(p *model.Problem, activities []int) string {
	const most = 8
	var all []string
	for i, a := range activities {
		if i == most-1 && len(activities) > most {
			all = append(all, fmt.Sprint(len(activities)-i, " more"))
			break
		}
		all = append(all, p.Activities[a].Name)
	}
	return words.Join(all, "and")
}
