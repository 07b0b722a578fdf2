package derive

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// mostCases is how many a proof may have. Nobody would follow more.
const mostCases = 20

// ruleOutCases goes on where the rules are not enough. It supposes that an activity takes
// a mode, or starts early or late in its window. If that fails, the opposite is a fact.
func (pr *deriver) ruleOutCases() *Conflict {
	c := pr.narrow()
	// Machines first, since they are the easiest to follow. Then ever smaller parts of a window.
	for parts := 1; c == nil && parts <= 4 && pr.work < pr.budget; {
		learnt := false
		for a := 0; c == nil && a < len(pr.windows); a++ {
			for _, f := range pr.candidates(a, parts) {
				if c == nil && pr.refutesOpposite(f) {
					pr.learn(f)
					c, learnt = pr.narrow(), true
				}
			}
		}
		if !learnt {
			parts *= 2
		}
	}
	if c == nil || len(slices.DeleteFunc(c.Facts(), func(f *Fact) bool { return f.Case == nil })) > mostCases {
		return nil
	}
	return c
}

// candidates lists facts worth trying about an activity: that it avoids each mode, or, with
// one mode left, that it avoids the first or the last of so many parts of its window.
func (pr *deriver) candidates(a, parts int) []*Fact {
	var all []*Fact
	left := slices.DeleteFunc(slices.Clone(pr.windows[a]), func(w window) bool { return w.ruledOut() })
	for _, w := range left {
		slack := -w.endpoint(End) - w.endpoint(Start) - w.duration
		switch {
		case len(left) > 1:
			all = append(all, derive(w.Task, Start, model.Never, Refuted, nil))
		case parts > 1 && slack > 0 && slack < unlimited:
			for _, side := range [...]Side{End, Start} {
				all = append(all, derive(w.Task, side, w.endpoint(side)+slack/parts+1, Refuted, nil))
			}
		}
	}
	return all
}

// refutesOpposite reports whether the opposite of a fact fails, and then gives the fact its case.
func (pr *deriver) refutesOpposite(f *Fact) bool {
	if pr.work >= pr.budget {
		return false
	}
	outer := pr.windows
	defer func() { pr.windows = outer }()
	pr.windows = make([][]window, len(outer))
	for a := range outer {
		pr.windows[a] = slices.Clone(outer[a])
	}
	inCase := map[*Fact]bool{}
	for _, w := range outer[f.Activity] {
		var opposite *Fact
		switch {
		case w.Mode == f.Mode && w.endpoint(f.Side) >= f.endpoint():
			return false // it is known by now
		case w.Mode == f.Mode && f.endpoint() < model.Never:
			opposite = derive(w.Task, 1-f.Side, 1-f.endpoint()-w.duration, Supposed, nil)
		case w.Mode != f.Mode && f.endpoint() >= model.Never:
			opposite = derive(w.Task, Start, model.Never, Supposed, nil)
		default:
			continue
		}
		opposite.Conditional, inCase[opposite] = true, true
		pr.learn(opposite)
	}
	c := pr.narrow()
	if c == nil {
		return false
	}
	f.Case, f.Conditional = &Case{Conflict: c}, true
	used := slices.Clone(c.Premises)
	for _, g := range c.Facts() {
		inCase[g] = inCase[g] || slices.ContainsFunc(g.Premises, func(p *Fact) bool { return inCase[p] })
		if inCase[g] {
			f.Case.Facts = append(f.Case.Facts, g)
			used = append(used, g.Premises...)
		}
	}
	f.Premises = slices.DeleteFunc(used, func(g *Fact) bool { return inCase[g] })
	return true
}
