package audit

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A needless "possible" costs the nodes that a "none" would have cut off. For P6 and P9
// those are all below its node. For P7 they are the branch that puts the decision off;
// if the search chooses on another decision first, the question comes again and is
// charged then. For P10 no single branch is to blame.

// mostNeedless is how many of them a report keeps.
const mostNeedless = 32

// costs counts those nodes while a depth-first search passes them.
type costs struct {
	open      []charge // from the root down
	costliest []*Fault
	groups    groups
}

type charge struct {
	fault *Fault
	depth int // of the node in which the question was asked
	// after is the number of the last node that is not charged, or 0 until the search has
	// come to the branch that puts the decision off.
	after int
	// inner says that its nodes are charged to an answer nearer the root as well.
	inner bool
}

// chargeNeedless starts to count for the needless answers that led to a step.
func (a *auditor) chargeNeedless(ctx context.Context, step *engine.Step) error {
	depth, node := a.space.depth, step.Node
	if step.Enters() {
		node--
	}
	if step.Rule == engine.Backtrack {
		a.costs.close(depth, node)
	}
	for _, f := range a.needless {
		deadEnd, err := a.provesDeadEnd(ctx, f.Call.Question)
		switch {
		case err != nil:
			return err
		case deadEnd:
			a.costs.charge(f, depth, node)
		case f.Call.Rule == engine.P7 && step.Rule == engine.P5 && step.Decisions[0].First() == f.Call.Decision:
			a.costs.charge(f, depth, 0)
		default:
			a.costs.rank(f)
		}
	}
	return nil
}

// provesDeadEnd reports whether the judge, which says "none" to q, would end the node.
func (a *auditor) provesDeadEnd(ctx context.Context, q engine.Question) (bool, error) {
	if q.Rule != engine.P9 {
		return q.Rule == engine.P6, nil
	}
	for _, q.Decision = range q.Y {
		answer, err := a.Judge.Check(ctx, q)
		if err != nil || answer.Possible {
			return false, err
		}
	}
	return true, nil
}

func (c *costs) charge(f *Fault, depth, after int) {
	inner := slices.ContainsFunc(c.open, func(o charge) bool { return o.after > 0 })
	c.open = append(c.open, charge{f, depth, after, inner})
}

// close is called when the search, after so many nodes, goes back to a choice at some depth.
func (c *costs) close(depth, nodes int) {
	first := slices.IndexFunc(c.open, func(o charge) bool { return o.depth > depth })
	if first >= 0 {
		for _, o := range c.open[first:] {
			o.fault.Wasted = nodes - o.after
			c.rank(o.fault)
			share := Group{Cause: o.fault.Cause, Example: o.fault}
			if !o.inner {
				share.Nodes = o.fault.Wasted
			}
			c.groups.add(share)
		}
		c.open = c.open[:first]
	}
	for i, o := range c.open {
		if o.depth == depth && o.after == 0 {
			c.open[i].after = nodes
		}
	}
}

func (c *costs) rank(f *Fault) {
	i := len(c.costliest)
	for i > 0 && c.costliest[i-1].Wasted < f.Wasted {
		i--
	}
	c.costliest = slices.Insert(c.costliest, i, f)
	c.costliest = c.costliest[:min(len(c.costliest), mostNeedless)]
}
