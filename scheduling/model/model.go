// Package model describes scheduling problems and their schedules as plain
// data. One [Problem] type covers job shops, flexible shops and projects: a job
// shop is a project whose activities form chains and need one machine each.
//
// Fill in a problem, or read one with package puzzles. Its methods assume that
// [Problem.Validate] has passed it. Package scheduling searches it.
package model

import "math"

const (
	// NoMachine is the machine of a mode that only needs [Activity.Uses].
	NoMachine = -1
	// Never is later than any time, yet safe to add a few times to.
	Never = math.MaxInt / 4
)

// A Problem asks for the schedule that is best under its objective. Activities and
// resources are referred to by their index.
type Problem struct {
	Resources  []Resource
	Activities []Activity
	// Jobs group activities for display. Their order is in [Activity.After].
	Jobs        []Job
	Preferences Preferences
	Objective   Objective // empty means Makespan
	Breaks      Breaks
	// Decimals is how many digits of every time stand after the point: with 1, a
	// duration of 15 is 1.5 in the user's unit. See [Problem.FormatTime].
	Decimals int
	// Clock gives times a unit and dates. It may be nil.
	Clock *Clock
}

// A Resource is renewable. A machine is a resource, as a rule of capacity 1.
type Resource struct {
	Name     string
	Capacity int
}

// An Activity runs without interruption in one of its modes. With a mode of zero
// duration it is no decision: it takes that mode, uses no resource, and starts
// as soon as its release date and predecessors allow.
type Activity struct {
	Name    string
	Label   string   // what people call the work, such as "Weld"; it may be empty, and need not be unique
	Modes   []Mode   // at least one; several are alternative machines
	Uses    []Demand // needed in every mode
	After   []int    // predecessors
	Release int
	// Due is the latest end, part of Δ, unless the objective takes it as a target.
	// EndBy, the puzzle file's deadline, is one under every objective. Both may be nil.
	Due, EndBy *int
	Weight     *int // in the objective; nil means 1
	Setup      int  // the part at the start of each mode's duration that is not work
	Wait       int  // the least time from its end to the start of a successor
}

// A Mode is one way to run an activity. It takes one unit of its machine.
type Mode struct {
	Machine  int // a resource, or NoMachine
	Duration int
}

// A Demand is an amount of a resource, held while an activity runs.
type Demand struct {
	Resource int
	Amount   int
}

// A Job is a chain of activities: each step is After the one before it.
type Job struct {
	Name  string
	Steps []int
}

// Preferences names the order ≺ on start times.
type Preferences uint8

const (
	// Chronological is the paper's ≺₁, extended to alternative machines.
	Chronological Preferences = iota
	// Paper is the paper's ≺₂, which prefers faster machines.
	Paper
)

// Instant returns a mode of zero duration, if the activity has one.
func (a *Activity) Instant() (mode int, ok bool) {
	for m, mode := range a.Modes {
		if mode.Duration == 0 {
			return m, true
		}
	}
	return 0, false
}

// DueDate returns the due date, or [Never].
func (a *Activity) DueDate() int { return valueOr(a.Due, Never) }

// Deadline returns the due date, or [Never].
//
// Deprecated: a due date is not always a deadline. Use [Activity.DueDate] or [Problem.LatestEnd].
func (a *Activity) Deadline() int { return a.DueDate() }

// Importance returns the weight, which is 1 unless one is given.
func (a *Activity) Importance() int { return valueOr(a.Weight, 1) }

func valueOr(given *int, otherwise int) int {
	if given == nil {
		return otherwise
	}
	return *given
}

// LatestEnd returns the time by which Δ wants an activity to end, or [Never].
func (p *Problem) LatestEnd(activity int) int {
	a := &p.Activities[activity]
	if p.Objective.HasTargets() {
		return valueOr(a.EndBy, Never)
	}
	return min(a.DueDate(), valueOr(a.EndBy, Never))
}

// Demands lists all that the activity holds in a mode, the machine first, with
// one entry a resource.
func (a *Activity) Demands(mode int) []Demand {
	m := a.Modes[mode]
	if m.Duration == 0 {
		return nil
	}
	var all []Demand
	if m.Machine != NoMachine {
		all = append(all, Demand{m.Machine, 1})
	}
	for _, use := range a.Uses {
		switch {
		case use.Resource == m.Machine:
			all[0].Amount += use.Amount
		case use.Amount > 0:
			all = append(all, use)
		}
	}
	return all
}

// Amount returns how much of one resource the activity holds in a mode.
func (a *Activity) Amount(mode, resource int) int {
	m, amount := a.Modes[mode], 0
	if m.Duration == 0 {
		return 0
	}
	if m.Machine == resource {
		amount++
	}
	for _, use := range a.Uses {
		if use.Resource == resource {
			amount += use.Amount
		}
	}
	return amount
}

// MachineName names the machine of an activity in a mode. It is empty if there is none.
func (p *Problem) MachineName(activity, mode int) string {
	if m := p.Activities[activity].Modes[mode].Machine; m != NoMachine {
		return p.Resources[m].Name
	}
	return ""
}
