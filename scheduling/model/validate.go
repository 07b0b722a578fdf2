package model

import (
	"fmt"
	"slices"
	"strings"
)

// Limits that keep every sum of times, and every amount times a time, in range.
const (
	maxHorizon  = min(1_000_000_000_000, Never/4)
	maxCapacity = 1_000_000
)

// An Error says what is wrong with a problem, and where.
type Error struct {
	Activity int // the activity at fault, or -1
	Resource int // the resource at fault, or -1
	Cause    string
}

func (e *Error) Error() string { return e.Cause }

// Validate returns an [*Error] unless Γ is well formed and has a solution. Due
// dates that cannot be met are no error: finding that out takes a search.
func (p *Problem) Validate() error {
	for r, res := range p.Resources {
		if res.Capacity < 0 || res.Capacity > maxCapacity {
			return &Error{-1, r, fmt.Sprintf("resource %s has capacity %d; want 0 to %d", res.Name, res.Capacity, maxCapacity)}
		}
	}
	names := make(map[string]bool, len(p.Activities))
	for a := range p.Activities {
		act := &p.Activities[a]
		cause := p.fault(act)
		if names[act.Name] {
			cause = "is defined twice"
		}
		if cause != "" {
			return &Error{a, -1, fmt.Sprintf("activity %s %s", act.Name, cause)}
		}
		names[act.Name] = true
	}
	if err := p.checkHorizon(); err != nil {
		return err
	}
	for _, job := range p.Jobs {
		if slices.ContainsFunc(job.Steps, func(a int) bool { return a < 0 || a >= len(p.Activities) }) {
			return &Error{-1, -1, fmt.Sprintf("job %s has a step that is no activity", job.Name)}
		}
	}
	return p.checkCycle()
}

// fault says what is wrong with one activity, if anything.
func (p *Problem) fault(a *Activity) string {
	isResource := func(r int) bool { return 0 <= r && r < len(p.Resources) }
	switch {
	case len(a.Modes) == 0:
		return "has no duration"
	case a.Release < 0:
		return fmt.Sprintf("has a negative release date, %d", a.Release)
	case a.Deadline() < 0:
		return fmt.Sprintf("has a negative due date, %d", *a.Due)
	case slices.ContainsFunc(a.After, func(b int) bool { return b < 0 || b >= len(p.Activities) }):
		return "comes after an activity that does not exist"
	}
	for i, use := range a.Uses {
		switch {
		case !isResource(use.Resource):
			return "uses a resource that does not exist"
		case use.Amount < 0 || use.Amount > maxCapacity:
			return fmt.Sprintf("needs %d of %s; want 0 to %d", use.Amount, p.Resources[use.Resource].Name, maxCapacity)
		case slices.ContainsFunc(a.Uses[:i], func(d Demand) bool { return d.Resource == use.Resource }):
			return fmt.Sprintf("uses %s twice", p.Resources[use.Resource].Name)
		}
	}
	_, instant := a.Instant()
	for m, mode := range a.Modes {
		switch {
		case mode.Duration < 0:
			return fmt.Sprintf("has a negative duration, %d", mode.Duration)
		case mode.Machine == NoMachine && len(a.Modes) > 1:
			return "has an alternative without a machine"
		case mode.Machine != NoMachine && !isResource(mode.Machine):
			return "runs on a machine that does not exist"
		case slices.ContainsFunc(a.Modes[:m], func(o Mode) bool { return o.Machine == mode.Machine }):
			return fmt.Sprintf("lists machine %s twice", p.Resources[mode.Machine].Name)
		}
		for _, d := range a.Demands(m) {
			if r := p.Resources[d.Resource]; d.Amount > r.Capacity && !instant {
				return fmt.Sprintf("needs %d of %s, whose capacity is %d", d.Amount, r.Name, r.Capacity)
			}
		}
	}
	return ""
}

// checkHorizon adds up as Horizon does, but stops before a sum can overflow.
func (p *Problem) checkHorizon() error {
	release, work := 0, 0
	for a, act := range p.Activities {
		longest := slices.MaxFunc(act.Modes, func(x, y Mode) int { return x.Duration - y.Duration }).Duration
		release, work = max(release, min(act.Release, Never)), work+min(longest, Never)
		if release+work > maxHorizon || (act.Due != nil && *act.Due > maxHorizon) {
			return &Error{a, -1, fmt.Sprintf("with activity %s the times pass the limit of %d; use a coarser unit", act.Name, maxHorizon)}
		}
	}
	return nil
}

func (p *Problem) checkCycle() error {
	sorted := make([]bool, len(p.Activities))
	for _, a := range p.Topological() {
		sorted[a] = true
	}
	a := slices.Index(sorted, false)
	if a < 0 {
		return nil
	}
	// Each unsorted activity has an unsorted predecessor, so walking back must repeat.
	var walk []int
	seen := make([]bool, len(sorted))
	for !seen[a] {
		seen[a], walk = true, append(walk, a)
		after := p.Activities[a].After
		a = after[slices.IndexFunc(after, func(b int) bool { return !sorted[b] })]
	}
	names := []string{p.Activities[a].Name}
	for _, b := range slices.Backward(walk[slices.Index(walk, a):]) {
		names = append(names, p.Activities[b].Name)
	}
	return &Error{a, -1, "the precedences form a cycle: " + strings.Join(names, " → ")}
}
