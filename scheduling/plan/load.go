package plan

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Use is the amount of a resource that is held from From until just before To.
type Use struct{ From, To, Amount int }

// Usage returns how much of a resource some placements hold, in order of time, from the
// first start to the last end. Neighbours differ in their amount, which may be 0.
func Usage(p *model.Problem, placed []model.Placement, resource int) []Use {
	changes := map[int]int{}
	for _, at := range placed {
		amount := p.Activities[at.Activity].Amount(at.Mode, resource)
		changes[at.Start] += amount
		changes[at.End] -= amount
	}
	maps.DeleteFunc(changes, func(_, change int) bool { return change == 0 })
	times := slices.Sorted(maps.Keys(changes))
	var usage []Use
	amount := 0
	for i := 1; i < len(times); i++ {
		amount += changes[times[i-1]]
		usage = append(usage, Use{times[i-1], times[i], amount})
	}
	return usage
}

// A Load is how much of a resource a schedule uses, and how much it has outside its breaks
// up to the makespan. Both are an amount times a time.
type Load struct{ Used, Open int }

// Share returns the part that is used, from 0 to 1.
func (l Load) Share() float64 { return float64(l.Used) / float64(max(l.Open, 1)) }

// String writes the share in whole percent. Only a full resource has 100%, and only an idle one 0%.
func (l Load) String() string {
	percent := math.Round(100 * l.Share())
	if 0 < l.Used && l.Used < l.Open {
		percent = min(max(percent, 1), 99)
	}
	return fmt.Sprint(percent, "%")
}

// Loads returns the load of each resource in a valid schedule.
func Loads(p *model.Problem, s model.Schedule) []Load {
	loads, end := make([]Load, len(p.Resources)), s.Makespan()
	for r := range loads {
		loads[r].Open = Open(p, r, 0, end)
	}
	for _, at := range s {
		for _, d := range p.Activities[at.Activity].Demands(at.Mode) {
			loads[d.Resource].Used += d.Amount * (at.End - at.Start)
		}
	}
	return loads
}

// Open returns the amount times the time that a resource has in a span of time, outside its breaks.
func Open(p *model.Problem, resource, from, to int) int {
	lost := 0
	if len(p.Breaks) > 0 {
		lost, _ = calendar.Of(p)[resource].Lost(from, to)
	}
	return p.Resources[resource].Capacity*(to-from) - lost
}

// RoughMakespan is a quick lower bound on the makespan: the longest job, or the busiest resource.
func RoughMakespan(p *model.Problem) int {
	least, work := 0.0, make([]float64, len(p.Resources))
	for a := range p.Activities {
		act := &p.Activities[a]
		d := float64(act.Shortest())
		if m := act.Modes[0].Machine; len(act.Modes) == 1 && m != model.NoMachine {
			work[m] += d
		}
		for _, use := range act.Uses {
			work[use.Resource] += d * float64(use.Amount)
		}
		least = max(least, float64(act.Release)+d)
	}
	for r, w := range work {
		least = max(least, w/float64(max(1, p.Resources[r].Capacity)))
	}
	for _, job := range p.Jobs {
		length := 0
		for _, a := range job.Steps {
			length = max(length, p.Activities[a].Release) + p.Activities[a].Shortest()
		}
		least = max(least, float64(length))
	}
	return int(least)
}
