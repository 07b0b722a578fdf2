package schedule

import (
	"context"
	"slices"
	"sync"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// featureBudget keeps counting cheap. What the exact checker cannot settle with it is not counted.
const featureBudget = 500

// A rival is an entry of the pool.
type rival struct {
	model.Range
	*model.Problem
	act *model.Activity
}

func (r rival) follows(test func(*model.Activity) bool) bool {
	return slices.ContainsFunc(r.act.After, func(a int) bool { return test(&r.Activities[a]) })
}

// returns reports whether an earlier step of its job may use its machine.
func (r rival) returns() bool {
	machine := r.act.Modes[r.Mode].Machine
	return machine != model.NoMachine && slices.ContainsFunc(r.Jobs, func(job model.Job) bool {
		return slices.ContainsFunc(job.Steps[:max(slices.Index(job.Steps, r.Activity), 0)], func(a int) bool {
			return slices.ContainsFunc(r.Activities[a].Modes, func(m model.Mode) bool { return m.Machine == machine })
		})
	})
}

type decides = func(context.Context, engine.Call) bool

func (p instance) Features() []problem.Feature {
	index, exact := scheduling.NewIndex(p.Problem), checkers.NewExact(p.Problem, featureBudget)
	// rivals decide an answer if every counterargument has one of them.
	rivals := func(test func(rival) bool) decides {
		return func(ctx context.Context, c engine.Call) bool {
			return problem.Needs(ctx, exact, c, func(s engine.Span) bool {
				r := index.Range(s)
				return test(rival{r, p.Problem, &p.Activities[r.Activity]})
			})
		}
	}
	var names []string
	for _, a := range p.Activities {
		names = append(names, a.Name)
	}
	anyRival := rivals(func(rival) bool { return true })
	features := []problem.Feature{
		{Name: "precedences", Decides: rivals(func(r rival) bool { return len(r.act.After) > 0 })},
		{Name: "several predecessors", Decides: rivals(func(r rival) bool { return len(r.act.After) > 1 })},
		{Name: "release dates", Decides: rivals(func(r rival) bool { return r.act.Release > 0 && r.From == r.act.Release })},
		{Name: "due dates", Decides: rivals(func(r rival) bool { return r.LatestEnd(r.Activity) < model.Never })},
		{Name: "a bound", Decides: func(ctx context.Context, c engine.Call) bool { return c.Bound != nil && anyRival(ctx, c) }},
		{Name: "zero durations", Decides: rivals(func(r rival) bool { return r.follows(func(a *model.Activity) bool { return a.Shortest() == 0 }) })},
		{Name: "durations over 100", Decides: rivals(func(r rival) bool { return r.act.Modes[r.Mode].Duration > 100 })},
		{Name: "releases after 1,000", Decides: rivals(func(r rival) bool { return r.act.Release > 1000 })},
		{Name: "returns to a machine", Decides: rivals(rival.returns)},
		{Name: "alternative machines", Decides: rivals(func(r rival) bool { return len(r.act.Modes) > 1 })},
		{Name: "a machine with a crew", Decides: p.crews(func(a *model.Activity) bool { return a.Modes[0].Machine != model.NoMachine })},
		{Name: "alternatives with a crew", Decides: p.crews(func(a *model.Activity) bool { return len(a.Modes) > 1 })},
		{Name: "3 or more resources at once", Decides: rivals(func(r rival) bool { return len(r.act.Demands(r.Mode)) >= 3 })},
		{Name: "capacities over 4", Decides: p.without(func(c *model.Problem) (changed bool) {
			for r, resource := range c.Resources {
				if resource.Capacity > 4 {
					c.Resources[r].Capacity, changed = resource.Capacity*len(c.Activities), true
				}
			}
			return changed
		})},
		{Name: "over 12 activities", Decides: rivals(func(r rival) bool { return r.Activity >= 12 })},
		{Name: "breaks", Decides: p.breaks(func(model.Break) bool { return true })},
		{Name: "repeating breaks", Decides: p.breaks(func(b model.Break) bool { return b.Every > 0 })},
		{Name: "repeats that begin late", Decides: p.breaks(func(b model.Break) bool { return b.Every > 0 && b.From >= b.Every })},
		{Name: "overlapping breaks", Decides: p.breaks(p.overlapsAnother)},
		{Name: "waits", Decides: rivals(func(r rival) bool { return r.follows(func(a *model.Activity) bool { return a.Wait > 0 }) })},
		{Name: "setups", Decides: rivals(func(r rival) bool { return r.act.Setup > 0 })},
		{Name: "decimals", Decides: rivals(func(r rival) bool { return r.Decimals > 0 })},
		{Name: "due dates as targets", Decides: rivals(func(r rival) bool { return r.act.Due != nil && r.Objective.HasTargets() })},
		{Name: problem.AwkwardNames, Decides: rivals(func(r rival) bool { return problem.IsAwkward(r.act.Name, names) })},
	}
	// Where the decision's own activity can run elsewhere, a checker is not even asked.
	for i, f := range features {
		features[i].Decides = func(ctx context.Context, c engine.Call) bool {
			own := index.Placement(c.Decision).Activity
			return !slices.ContainsFunc(c.Counterargument, func(d engine.Decision) bool { return index.Placement(d).Activity == own }) && f.Decides(ctx, c)
		}
	}
	return features
}

// without decides an answer if a copy of the problem that lacks something has no counterargument.
func (p instance) without(remove func(*model.Problem) (changed bool)) decides {
	exact := sync.OnceValue(func() *checkers.Exact {
		if c := p.Clone(); remove(c) {
			return checkers.NewExact(c, featureBudget)
		}
		return nil
	})
	return func(ctx context.Context, c engine.Call) bool {
		return exact() != nil && problem.SaysNone(ctx, exact(), c.Question)
	}
}

func (p instance) crews(of func(*model.Activity) bool) decides {
	return p.without(func(c *model.Problem) (changed bool) {
		for a := range c.Activities {
			if act := &c.Activities[a]; len(act.Uses) > 0 && of(act) {
				act.Uses, changed = nil, true
			}
		}
		return changed
	})
}

func (p instance) breaks(test func(model.Break) bool) decides {
	return p.without(func(c *model.Problem) bool {
		c.Breaks = slices.DeleteFunc(c.Breaks, test)
		return len(c.Breaks) < len(p.Breaks)
	})
}

// overlapsAnother reports whether two breaks of a resource meet in the first occurrence of either.
func (p instance) overlapsAnother(b model.Break) bool {
	meets := func(x, y model.Break) bool {
		from, _ := y.Next(x.From)
		return from < x.To
	}
	return slices.ContainsFunc(p.Breaks, func(other model.Break) bool {
		return other != b && other.Resource == b.Resource && (meets(b, other) || meets(other, b))
	})
}
