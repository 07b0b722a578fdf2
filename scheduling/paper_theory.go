package scheduling

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/bound"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// completion is Γ for decisions made in any order: they are consistent if some
// schedule contains them. Only their missing predecessors are in doubt, because
// all other activities can run at the end. Sets of activities are bits.
type completion struct {
	*Index
	ancestors [maxPaperActivities]uint // of positive duration, through any others
	release   [maxPaperActivities]int  // the latest of an activity and its ancestors
	windows   *bound.Windows           // without due dates, to cut the search short

	partial
	known map[partial]outcome
	cost  int
}

// A partial schedule has a decision for each placed activity, and zero elsewhere.
type partial struct {
	placed uint
	at     [maxPaperActivities]engine.Decision
}

type outcome struct {
	ok   bool
	cost int
}

func newCompletion(x *Index) *completion {
	c := &completion{Index: x, known: map[partial]outcome{}}
	gamma := x.inGrains()
	for _, a := range x.order {
		act := &x.problem.Activities[a]
		c.release[a] = act.Release
		gamma.Activities[a].Due, gamma.Activities[a].EndBy = nil, nil
		for _, b := range act.After {
			c.ancestors[a] |= c.ancestors[b]
			if _, instant := x.problem.Activities[b].Instant(); !instant {
				c.ancestors[a] |= 1 << b
			}
			c.release[a] = max(c.release[a], c.release[b])
		}
	}
	c.windows = bound.New(gamma, bound.Resource)
	return c
}

func (c *completion) activity(d engine.Decision) int { return c.families[d.Family].activity }

// each iterates over a set of activities.
func each(set uint) iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := set; rest != 0 && yield(bits.TrailingZeros(rest)); {
			rest &= rest - 1
		}
	}
}

func (c *completion) Cost() int { return c.cost }

func (c *completion) Consistent(made []engine.Decision) bool {
	c.partial, c.cost = partial{}, 1
	var missing uint
	for _, d := range made {
		a := c.activity(d)
		if c.placed>>a&1 != 0 && c.at[a] == d {
			continue
		}
		if c.placed>>a&1 != 0 || !c.inOrder(d) || !c.hasRoom(d) {
			return false
		}
		c.placed |= 1 << a
		c.at[a] = d
		missing |= c.ancestors[a]
	}
	missing &^= c.placed
	if missing == 0 {
		return true
	}
	const remembered = 1 << 16
	key := c.partial
	result, ok := c.known[key]
	if !ok {
		if len(c.known) == remembered {
			clear(c.known)
		}
		result.ok = c.completes(missing, -1, 0)
		result.cost = c.cost
		c.known[key] = result
	}
	c.cost = result.cost
	return result.ok
}

// inOrder reports whether d comes after its placed ancestors and its release, and
// before its placed descendants.
func (c *completion) inOrder(d engine.Decision) bool {
	a := c.activity(d)
	for b := range each(c.placed) {
		if c.ancestors[a]>>b&1 != 0 && c.end(c.at[b]) > d.Value || c.ancestors[b]>>a&1 != 0 && c.end(d) > c.at[b].Value {
			return false
		}
	}
	return d.Value >= c.release[a]
}

// hasRoom checks the capacities at the start of d and at each start during it.
func (c *completion) hasRoom(d engine.Decision) bool {
	var overlapping uint
	for b := range each(c.placed) {
		if c.overlap(d, c.at[b]) {
			overlapping |= 1 << b
		}
	}
	for first := range each(overlapping) {
		t := max(d.Value, c.at[first].Value)
		for _, demand := range c.families[d.Family].demands {
			load := demand.Amount
			for b := range each(overlapping) {
				if c.at[b].Value <= t && t < c.end(c.at[b]) {
					load += c.amount(c.at[b].Family, demand.Resource)
				}
			}
			if load > c.problem.Resources[demand.Resource].Capacity {
				return false
			}
		}
	}
	return true
}

func (c *completion) overlap(a, b engine.Decision) bool {
	return a.Value < c.end(b) && b.Value < c.end(a)
}

// completes places the missing activities, each as early as it can go. If they fit
// at all they fit left-shifted, so it is enough to take them by start time: after
// the last one placed, which began at the given time.
func (c *completion) completes(missing uint, last, time int) bool {
	if missing == 0 {
		return true
	}
	c.cost++
	if bits.OnesCount(missing) > 3 && !c.mayFit() {
		return false
	}
	for a := range each(missing) {
		if c.ancestors[a]&missing != 0 {
			continue
		}
		for mode := range c.problem.Activities[a].Modes {
			d := c.earliest(a, mode)
			if d.Value < time || d.Value == time && a < last || !c.inOrder(d) {
				continue
			}
			c.placed, c.at[a] = c.placed|1<<a, d
			ok := c.completes(missing&^(1<<a), a, d.Value)
			c.placed, c.at[a] = c.placed&^(1<<a), (engine.Decision{})
			if ok {
				return true
			}
		}
	}
	return false
}

// earliest returns the first start after the placed ancestors at which there is room.
func (c *completion) earliest(a, mode int) engine.Decision {
	d := c.Decision(a, mode, c.release[a])
	for b := range each(c.ancestors[a] & c.placed) {
		d.Value = max(d.Value, c.end(c.at[b]))
	}
	for !c.hasRoom(d) {
		next := never
		for b := range each(c.placed) {
			if end := c.end(c.at[b]); end > d.Value {
				next = min(next, end)
			}
		}
		d.Value = next
	}
	return d
}

func (c *completion) mayFit() bool {
	const cost = 20 // in plain tests, roughly
	c.cost += cost
	c.windows.Push()
	defer c.windows.Pop()
	for a := range each(c.placed) {
		c.windows.Fix(a, c.families[c.at[a].Family].mode, c.at[a].Value/c.grain)
	}
	ok, _ := c.windows.Propagate(context.Background(), model.Never, false) // only a context makes it err
	return ok
}

// Relevant puts first what competes with alpha directly. The rest can act on it
// only by pushing an activity that others wait for.
func (c *completion) Relevant(made []engine.Decision, alpha engine.Decision, pool []engine.Decision) []engine.Decision {
	var awaited uint
	for _, ancestors := range c.ancestors {
		awaited |= ancestors
	}
	for _, d := range made {
		awaited &^= 1 << c.activity(d)
	}
	var direct, rest []engine.Decision
	for _, d := range pool {
		shares := func(demand model.Demand) bool { return c.amount(d.Family, demand.Resource) > 0 }
		if c.activity(d) == c.activity(alpha) || c.overlap(d, alpha) && slices.ContainsFunc(c.families[alpha.Family].demands, shares) {
			direct = append(direct, d)
		} else if awaited != 0 {
			rest = append(rest, d)
		}
	}
	return append(direct, rest...)
}
