package model

import (
	"cmp"
	"slices"
)

// A loadChange is where a placement takes or gives back some of a demand's resource.
type loadChange struct{ time, demand, amount int }

// FirstFit returns the first start from t on at which the breaks and some placements of
// other activities leave room for an activity in a mode, or [Never]. It ignores precedences
// and dates. The time that it takes does not grow with how often a break repeats.
func (p *Problem) FirstFit(activity, mode, t int, placed []Placement) int {
	duration := p.Activities[activity].Modes[mode].Duration
	loads := p.Activities[activity].Demands(mode) // with what the others hold
	changes := make([]loadChange, 0, 16)
	for i, d := range loads {
		for _, at := range placed {
			if amount := p.Activities[at.Activity].Amount(at.Mode, d.Resource); amount > 0 && at.End > t {
				changes = append(changes, loadChange{at.Start, i, amount}, loadChange{at.End, i, -amount})
			}
		}
	}
	slices.SortFunc(changes, func(a, b loadChange) int { return cmp.Compare(a.time, b.time) })
	changes = append(changes, loadChange{time: Never})

	// There is room from t until from. Each round looks at the next stretch of even load.
	blocking := make(Breaks, 0, 8)
	for from := t; t < Never && from < t+duration; {
		for ; changes[0].time <= from; changes = changes[1:] {
			loads[changes[0].demand].Amount += changes[0].amount
		}
		to := changes[0].time
		blocking = p.tooLittle(blocking[:0], loads, from, to)
		end := min(to, t+duration)
		over := min(blocking.lastEnd(end), to)
		if over <= from {
			from = end
			continue
		}
		t = blocking.FirstGap(over, duration)
		if to < Never {
			t = max(over, min(t, to-duration+1)) // later starts outlast the stretch
		}
		from = t
	}
	return t
}

// tooLittle appends the breaks that leave too little for some loads, and the span of time
// as one more if the full capacity is too little.
func (p *Problem) tooLittle(blocking Breaks, loads []Demand, from, to int) Breaks {
	for _, load := range loads {
		if load.Amount > p.Resources[load.Resource].Capacity {
			blocking = append(blocking, Break{From: from, To: to})
		}
		for _, b := range p.Breaks {
			if b.Resource == load.Resource && load.Amount > b.Capacity {
				blocking = append(blocking, b)
			}
		}
	}
	return blocking
}

// lastEnd returns when all occurrences that begin before t are over, or 0 if there is none.
func (breaks Breaks) lastEnd(t int) int {
	end := 0
	for _, b := range breaks {
		if _, to, ok := b.Previous(t); ok {
			end = max(end, to)
		}
	}
	return end
}
