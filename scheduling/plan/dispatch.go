package plan

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Rule is a dispatch rule of the textbooks, such as "spt". [Rules] lists them.
type Rule string

// A candidate is an activity that can start now, as a rule sees it. Its due date is the
// least, and its weight the greatest, of its own and those of anything after it.
type candidate struct {
	now, ready, duration float64
	due, weight          float64
	workLeft             float64 // the longest chain that it begins
}

type rule struct {
	name  Rule
	about string
	key   func(candidate) float64 // the least goes first
}

var rules = []rule{
	{"fifo", "first in, first out", func(c candidate) float64 { return c.ready }},
	{"spt", "shortest processing time", func(c candidate) float64 { return c.duration }},
	{"lpt", "longest processing time", func(c candidate) float64 { return -c.duration }},
	{"wspt", "weighted shortest processing time", func(c candidate) float64 { return c.duration / c.weight }},
	{"edd", "earliest due date", func(c candidate) float64 { return c.due }},
	{"mwkr", "most work remaining", func(c candidate) float64 { return -c.workLeft }},
	{"slack", "least slack", func(c candidate) float64 { return c.due - c.workLeft }},
	{"cr", "least critical ratio", func(c candidate) float64 { return (c.due - c.now) / c.workLeft }},
}

// Rules lists the dispatch rules.
func Rules() []Rule {
	names := make([]Rule, len(rules))
	for i, r := range rules {
		names[i] = r.name
	}
	return names
}

func (r Rule) find() rule {
	if i := slices.Index(Rules(), r); i >= 0 {
		return rules[i]
	}
	return rule{}
}

// About spells the rule's name out.
func (r Rule) About() string { return r.find().about }

// Dispatch returns a rule's schedule without delay. It takes the least time at which an
// activity can start whose predecessors are all placed. Among those that can start then it
// places the rule's first, on the machine where it is shortest. Ties go to the file's order.
//
// The schedule is preferred under the chronological order, but may miss a deadline.
func Dispatch(ctx context.Context, p *model.Problem, r Rule) (model.Schedule, error) {
	key := r.find().key
	if key == nil {
		return nil, fmt.Errorf("unknown dispatch rule %q", r)
	}
	next := p.Successors()
	b, all := newBuilder(p), candidates(p, next)
	keys := make([]float64, len(all))
	propose := func(a int) model.Placement {
		at := slices.MinFunc(b.options(a, 0), func(x, y model.Placement) int { return cmp.Or(x.Start-y.Start, x.End-y.End) })
		c := all[a]
		c.now, c.ready, c.duration = float64(at.Start), float64(ready(p, b.schedule, a)), float64(at.End-at.Start)
		keys[a] = key(c)
		if c.duration == 0 {
			keys[a] = math.Inf(-1) // so that what follows it competes at the same time
		}
		return at
	}
	compare := func(x, y model.Placement) int {
		return cmp.Or(x.Start-y.Start, cmp.Compare(keys[x.Activity], keys[y.Activity]))
	}
	if err := b.run(ctx, next, propose, compare); err != nil {
		return nil, err
	}
	return b.schedule, nil
}

// candidates fills in what does not depend on the time.
func candidates(p *model.Problem, next [][]int) []candidate {
	all := make([]candidate, len(p.Activities))
	for _, a := range slices.Backward(p.Topological()) {
		act := &p.Activities[a]
		c := candidate{due: math.Inf(1), weight: float64(act.Importance())}
		if due := LastInTime(act); due < model.Never {
			c.due = float64(due)
		}
		for _, b := range next[a] {
			c.due = min(c.due, all[b].due)
			c.weight = max(c.weight, all[b].weight)
			c.workLeft = max(c.workLeft, float64(act.Wait)+all[b].workLeft)
		}
		c.workLeft += float64(act.Shortest())
		all[a] = c
	}
	return all
}
