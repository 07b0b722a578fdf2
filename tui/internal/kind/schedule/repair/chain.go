// Package repair demonstrates heuristic repair on one machine, as in the paper's
// example: of the first two activities that overlap, the earlier is pushed past the
// end of the other.
package repair

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// mostPushes ends a chain that neither finishes nor repeats itself soon.
const mostPushes = 40

// A push moves one activity past the end of another.
type push struct{ moved, past int }

// A chain is a run of repair. Push i leads from state i to state i+1.
type chain struct {
	states []model.Schedule
	pushes []push
	// repeats is the state that the last one repeats at a later time, or -1.
	repeats int
}

func newChain(p *model.Problem) *chain {
	state := make(model.Schedule, len(p.Activities))
	for a, act := range p.Activities {
		state[a] = model.Placement{Activity: a, Start: act.Release, End: act.Release + act.Modes[0].Duration}
	}
	c := &chain{states: []model.Schedule{state}, repeats: -1}
	for c.repeats < 0 && len(c.pushes) < mostPushes {
		rest := unsettled(state)
		if len(rest) == 0 {
			break
		}
		next := push{rest[0].Activity, rest[1].Activity}
		state = slices.Clone(state)
		state[next.moved] = shifted(rest[0], rest[1].End-rest[0].Start)
		c.repeats = slices.IndexFunc(c.states, func(earlier model.Schedule) bool { return samePattern(earlier, state) })
		c.states = append(c.states, state)
		c.pushes = append(c.pushes, next)
	}
	return c
}

func (c *chain) last() model.Schedule { return c.states[len(c.states)-1] }

// unsettled lists the activities by start, from the first that overlaps the next one.
// Those before it never move again, since every push goes to a later time.
func unsettled(s model.Schedule) []model.Placement {
	sorted := slices.Clone(s)
	slices.SortStableFunc(sorted, func(a, b model.Placement) int { return cmp.Compare(a.Start, b.Start) })
	for i := 1; i < len(sorted); i++ {
		if overlap(sorted[i-1], sorted[i]) {
			return sorted[i-1:]
		}
	}
	return nil
}

// samePattern reports whether what is unsettled in two states differs only by a shift
// in time. The pushes that led from one to the other then repeat for ever.
func samePattern(earlier, later model.Schedule) bool {
	a, b := unsettled(earlier), unsettled(later)
	return slices.EqualFunc(a, b, func(x, y model.Placement) bool { return shifted(x, b[0].Start-a[0].Start) == y })
}

func shifted(at model.Placement, by int) model.Placement {
	at.Start += by
	at.End += by
	return at
}

func overlap(a, b model.Placement) bool { return a.Start < b.End && b.Start < a.End }

// lostReason finds an activity whose last delay was for the one that push i moves
// away, and returns where it was before that delay.
func (c *chain) lostReason(i int) (model.Placement, bool) {
	gone := c.pushes[i].moved
	seen := map[int]bool{}
	for k := i - 1; k >= 0 && c.pushes[k].moved != gone; k-- {
		p := c.pushes[k]
		was := c.states[k][p.moved]
		if !seen[p.moved] && p.past == gone && !overlap(was, c.states[i+1][gone]) {
			return was, true
		}
		seen[p.moved] = true
	}
	return model.Placement{}, false
}
