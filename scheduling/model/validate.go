package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Limits that keep every sum of times, and every amount times a time, in range.
const (
	maxHorizon  = min(1_000_000_000_000, Never/4)
	maxCapacity = 1_000_000
	maxWeight   = 1_000_000
	// maxRepeats caps how often a break comes round before all of them do together.
	maxRepeats = 100_000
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
	if err := cmp.Or(p.checkSettings(), p.checkBreaks()); err != nil {
		return err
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
	if err := p.checkGaps(); err != nil {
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
		return fmt.Sprintf("has a negative release date, %s", p.FormatInstant(a.Release))
	case a.DueDate() < 0 && !p.Clock.HasStart(): // with one, the order is late already
		return fmt.Sprintf("has a negative due date, %s", p.FormatInstant(*a.Due))
	case valueOr(a.EndBy, 0) < 0 && !p.Clock.HasStart():
		return fmt.Sprintf("has a negative deadline, %s", p.FormatInstant(*a.EndBy))
	case a.Wait < 0 || a.Setup < 0:
		return "has a negative wait or setup time"
	case a.Importance() < 0 || a.Importance() > maxWeight:
		return fmt.Sprintf("has weight %d; want 0 to %d", *a.Weight, maxWeight)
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
			return fmt.Sprintf("has a negative duration, %s", p.FormatDuration(mode.Duration))
		case mode.Duration < a.Setup:
			return "is shorter than its own setup time"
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

func (p *Problem) checkSettings() error {
	switch {
	case p.Objective != "" && !slices.Contains(Objectives(), p.Objective):
		return &Error{-1, -1, fmt.Sprintf("unknown objective %q", p.Objective)}
	case p.Objective == MaxLateness && !slices.ContainsFunc(p.Activities, func(a Activity) bool { return a.Due != nil }):
		return &Error{-1, -1, "the objective max-lateness needs a due date, and nothing has one"}
	case p.Clock != nil && p.Clock.unit == "":
		return &Error{-1, -1, "a clock must be made by NewClock"}
	case p.Decimals < 0 || p.Decimals > MaxDecimals:
		return &Error{-1, -1, fmt.Sprintf("times have %d decimals; want 0 to %d", p.Decimals, MaxDecimals)}
	}
	return nil
}

func (p *Problem) checkBreaks() error {
	_, period := p.Breaks.cycle()
	for _, b := range p.Breaks {
		if b.Resource < 0 || b.Resource >= len(p.Resources) {
			return &Error{-1, -1, "a break is on a resource that does not exist"}
		}
		var cause string
		switch r := p.Resources[b.Resource]; {
		case b.From < 0 || b.To <= b.From:
			cause = "must end after it begins, and begin at 0 or later"
		case b.To > maxHorizon || b.Every > maxHorizon:
			cause = "is too late; use a coarser unit"
		case b.Every != 0 && b.Every < b.To-b.From:
			cause = fmt.Sprintf("cannot repeat every %s, before it has ended", p.FormatDuration(b.Every))
		case b.Every != 0 && period/b.Every > maxRepeats:
			cause = "and the other breaks take too long to repeat together; give them periods with a smaller common multiple"
		case b.Capacity < 0 || b.Capacity > r.Capacity:
			cause = fmt.Sprintf("has capacity %d; want 0 to %d. Give a resource its greatest capacity, and let breaks lower it", b.Capacity, r.Capacity)
		default:
			continue
		}
		return &Error{-1, b.Resource, fmt.Sprintf("the break of %s from %s to %s %s", p.Resources[b.Resource].Name, p.FormatInstant(b.From), p.FormatEnd(b.To), cause)}
	}
	return nil
}

// checkHorizon blames the activity with the largest time.
func (p *Problem) checkHorizon() error {
	worst, largest := 0, 0
	weights := 0
	for a, act := range p.Activities {
		longest := slices.MaxFunc(act.Modes, func(x, y Mode) int { return cmp.Compare(x.Duration, y.Duration) }).Duration
		due, deadline := valueOr(act.Due, 0), valueOr(act.EndBy, 0)
		if own := max(longest, act.Release, act.Wait, due, -due, deadline, -deadline); own >= largest {
			worst, largest = a, own
		}
		weights += act.Importance()
	}
	limit := maxHorizon
	if p.Objective == Completion || p.Objective == Tardiness {
		limit = min(limit, Never/16/max(weights, 1))
	}
	if len(p.Activities) > 0 && max(largest, p.Horizon()) > limit {
		return &Error{worst, -1, fmt.Sprintf("with activity %s the times pass the limit of %s; use a coarser unit", p.Activities[worst].Name, p.FormatDuration(limit))}
	}
	return nil
}

// checkGaps wants every activity to fit between the breaks however late it comes.
// Whether Γ allows a decision would otherwise take a search.
func (p *Problem) checkGaps() error {
	late, _ := p.Breaks.cycle()
	for a := range p.Activities {
		act := &p.Activities[a]
		fits := false
		var resources []string
		for m, mode := range act.Modes {
			blocking := p.Blocking(a, m)
			fits = fits || blocking.FirstGap(late, mode.Duration) < Never
			for _, b := range blocking {
				if name := p.Resources[b.Resource].Name; b.Every > 0 && !slices.Contains(resources, name) {
					resources = append(resources, name)
				}
			}
		}
		if !fits {
			return &Error{a, -1, fmt.Sprintf("activity %s takes %s and fits in no gap between the repeating breaks of %s; an activity is never interrupted, so split it into steps",
				act.Name, p.FormatDuration(act.Shortest()), strings.Join(resources, " and "))}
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
		seen[a] = true
		walk = append(walk, a)
		after := p.Activities[a].After
		a = after[slices.IndexFunc(after, func(b int) bool { return !sorted[b] })]
	}
	names := []string{p.Activities[a].Name}
	for _, b := range slices.Backward(walk[slices.Index(walk, a):]) {
		names = append(names, p.Activities[b].Name)
	}
	return &Error{a, -1, "the precedences form a cycle: " + strings.Join(names, " → ")}
}
