package change

import (
	"errors"
	"fmt"
	"math"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Plan is a schedule by names, so that it outlasts changes of its problem. It may lack activities.
type Plan []Planned

// Planned is the place of one activity in a [Plan].
type Planned struct {
	Activity, Machine string
	Start             int // with [model.MaxDecimals]
}

// ErrNoPlan is the error of `now` without a plan.
var ErrNoPlan = errors.New("it needs a plan, to tell what has begun; give one with --plan FILE")

// PlanOf names some placements.
func PlanOf(p *model.Problem, placed []model.Placement) Plan {
	plan := make(Plan, len(placed))
	for i, at := range placed {
		plan[i] = Planned{p.Activities[at.Activity].Name, p.MachineName(at.Activity, at.Mode), at.Start * grain(p)}
	}
	return plan
}

// Finest returns a copy of a problem in the unit of a [Plan], to read and write its times.
func Finest(p *model.Problem) *model.Problem {
	p = p.Clone()
	refine(p)
	return p
}

// grain returns how many of the finest unit make that of a problem.
func grain(p *model.Problem) int { return int(math.Pow10(model.MaxDecimals - p.Decimals)) }

func (plan Plan) byName() map[string]Planned {
	index := make(map[string]Planned, len(plan))
	for _, at := range plan {
		index[at.Activity] = at
	}
	return index
}

// In returns the placements that a problem still allows, as far as its machines go. Starts
// are rounded down to its unit.
func (plan Plan) In(p *model.Problem) (placed []model.Placement) {
	index := plan.byName()
	for a, act := range p.Activities {
		at, planned := index[act.Name]
		for m, mode := range act.Modes {
			if start := at.Start / grain(p); planned && p.MachineName(a, m) == at.Machine {
				placed = append(placed, model.Placement{Activity: a, Mode: m, Start: start, End: start + mode.Duration})
			}
		}
	}
	return placed
}

// A Move is an activity's place in one plan, and its other place in a later one.
type Move struct{ From, To Planned }

// Moves lists the activities that have another start or machine in a later plan, in its order.
func (plan Plan) Moves(later Plan) (moves []Move) {
	index := plan.byName()
	for _, to := range later {
		if from, planned := index[to.Activity]; planned && from != to {
			moves = append(moves, Move{from, to})
		}
	}
	return moves
}

// now pins what the plan has begun, and lets nothing else start before a time.
func (s *assumer) now(r reading) error {
	if len(s.Plan) == 0 {
		return ErrNoPlan
	}
	now, index := r.numbers[0], s.Plan.byName()
	for a := range s.Activities {
		act := &s.Activities[a]
		at, planned := index[act.Name]
		switch begun := planned && at.Start < now; {
		case act.Shortest() == 0 && (begun || !planned): // it follows its predecessors
		case begun:
			if err := s.keepBegun(a, at, now); err != nil {
				return err
			}
		default:
			act.Release = max(act.Release, now)
		}
	}
	return nil
}

func (s *assumer) keepBegun(a int, at Planned, now int) error {
	act := &s.Activities[a]
	mode := modeOn(act, resourceNamed(s.Problem, at.Machine))
	if mode < 0 {
		return fmt.Errorf("%s has begun on %s at %s, and can no longer run there", act.Name, at.Machine, s.FormatInstant(at.Start))
	}
	end := at.Start + act.Modes[mode].Duration
	var hit model.Break // the last one
	for _, b := range s.Blocking(a, mode) {
		if from, to := b.Next(at.Start); now < end && from < end && to > hit.To {
			hit = model.Break{Resource: b.Resource, From: from, To: to}
		}
	}
	if hit.To == 0 {
		act.Modes = act.Modes[mode : mode+1]
		startAt(act, at.Start)
		return nil
	}
	act.Release = max(act.Release, now, hit.To)
	s.warn("%s began at %s, but %s is down from %s to %s, so it starts again after that",
		act.Name, s.FormatInstant(at.Start), s.Resources[hit.Resource].Name, s.FormatInstant(hit.From), s.FormatEnd(hit.To))
	return nil
}

// WithoutPins returns a copy of a replanned problem without the dates that `now` gave to its
// activities. The base is the problem before any assumption.
func (plan Plan) WithoutPins(replanned, base *model.Problem) *model.Problem {
	released := map[string]bool{}
	for _, act := range base.Activities {
		released[act.Name] = act.Release > 0
	}
	p := replanned.Clone()
	// A converted file has the pins as its own dates, so they are told by the plan.
	for _, at := range plan.In(p) {
		act := &p.Activities[at.Activity]
		if act.Release == at.Start && act.EndBy != nil && *act.EndBy == at.End {
			act.Release, act.EndBy = 0, nil
		}
	}
	for a := range p.Activities {
		act := &p.Activities[a]
		if !released[act.Name] {
			act.Release = 0
		}
	}
	return p
}
