package schedule

import (
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func (p instance) Features() []problem.Feature {
	some := func(test func(model.Activity) bool) bool { return slices.ContainsFunc(p.Activities, test) }
	lasts := func(test func(int) bool) bool {
		return some(func(a model.Activity) bool {
			return slices.ContainsFunc(a.Modes, func(m model.Mode) bool { return test(m.Duration) })
		})
	}
	names := make([]string, 0, len(p.Activities)+len(p.Resources))
	for _, a := range p.Activities {
		names = append(names, a.Name)
	}
	for _, r := range p.Resources {
		names = append(names, r.Name)
	}
	return []problem.Feature{
		{Name: "precedences", Present: some(func(a model.Activity) bool { return len(a.After) > 0 })},
		{Name: "release dates", Present: some(func(a model.Activity) bool { return a.Release > 0 })},
		{Name: "due dates", Present: some(func(a model.Activity) bool { return a.EndBy != nil || a.Due != nil && !p.Objective.HasTargets() })},
		{Name: "zero durations", Present: lasts(func(d int) bool { return d == 0 })},
		{Name: "durations over 100", Present: lasts(func(d int) bool { return d > 100 })},
		{Name: "releases after 1,000", Present: some(func(a model.Activity) bool { return a.Release > 1000 })},
		{Name: "returns to a machine", Present: slices.ContainsFunc(p.Jobs, p.returns)},
		{Name: "alternative machines", Present: some(func(a model.Activity) bool { return len(a.Modes) > 1 })},
		{Name: "a machine with a crew", Present: some(func(a model.Activity) bool { return a.Modes[0].Machine != model.NoMachine && len(a.Uses) > 0 })},
		{Name: "3 or more resources at once", Present: some(func(a model.Activity) bool { return len(a.Demands(0)) >= 3 })},
		{Name: "capacities over 4", Present: slices.ContainsFunc(p.Resources, func(r model.Resource) bool { return r.Capacity > 4 })},
		{Name: "over 12 activities", Present: len(p.Activities) > 12},
		{Name: "breaks", Present: len(p.Breaks) > 0},
		{Name: "repeating breaks", Present: slices.ContainsFunc(p.Breaks, func(b model.Break) bool { return b.Every > 0 })},
		{Name: "waits", Present: some(func(a model.Activity) bool { return a.Wait > 0 })},
		{Name: "setups", Present: some(func(a model.Activity) bool { return a.Setup > 0 })},
		{Name: "decimals", Present: p.Decimals > 0},
		{Name: "due dates as targets", Present: p.Objective.HasTargets()},
		problem.AwkwardNames(names),
	}
}

// returns reports whether a job may visit a machine twice.
func (p instance) returns(job model.Job) bool {
	seen := map[int]bool{}
	for _, a := range job.Steps {
		for _, mode := range p.Activities[a].Modes {
			if seen[mode.Machine] {
				return true
			}
			seen[mode.Machine] = mode.Machine != model.NoMachine
		}
	}
	return false
}
