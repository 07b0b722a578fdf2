package optimality

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// A finder shrinks a core, with a search for each test.
type finder struct {
	*shop
	ctx     context.Context
	value   int
	minimal bool // no test has run out of time
	// known has the schedules that the latest tests ended on.
	known []model.Schedule
}

// core frees whole resources first, then whole jobs, and single activities last. Each time
// it tries to keep those that the best schedule has the least room for.
func (f *finder) core(best model.Schedule) []int {
	loads := plan.Loads(f.Problem, best)
	kept := f.fewest(f.activities(), func(a int) []int { return f.needs[a] }, func(r int) float64 { return -loads[r].Share() })

	// An activity outside the jobs stands for itself, under a number below 0.
	jobs, slack := f.JobOf(), plan.Slack(f.Problem, best)
	jobOf := func(a int) []int {
		if jobs[a] < 0 {
			return []int{-1 - a}
		}
		return []int{jobs[a]}
	}
	critical := map[int]float64{}
	for _, a := range kept {
		critical[jobOf(a)[0]] += float64(f.Activities[a].Shortest()) / float64(1+slack[a])
	}
	kept = f.fewest(kept, jobOf, func(j int) float64 { return -critical[j] })
	if len(f.Jobs) == 0 {
		return kept
	}
	return f.fewestActivities(kept, best)
}

func (f *finder) fewestActivities(core []int, best model.Schedule) []int {
	slack := plan.Slack(f.Problem, best)
	return f.fewest(core, func(a int) []int { return []int{a} }, func(a int) float64 { return float64(slack[a]) })
}

// fewest returns the part of a core that lies in a minimal set of groups. An activity stays
// if all its groups do. Groups of low rank are favoured.
func (f *finder) fewest(core []int, groupsOf func(activity int) []int, rank func(group int) float64) []int {
	var groups []int
	for _, a := range core {
		groups = append(groups, groupsOf(a)...)
	}
	slices.SortFunc(groups, func(x, y int) int { return cmp.Or(cmp.Compare(rank(x), rank(y)), x-y) })
	within := func(groups []int) []int {
		has := map[int]bool{}
		for _, g := range groups {
			has[g] = true
		}
		return slices.DeleteFunc(slices.Clone(core), func(a int) bool {
			return slices.ContainsFunc(groupsOf(a), func(g int) bool { return !has[g] })
		})
	}
	return within(engine.MinimalSubset(slices.Compact(groups), func(groups []int) bool {
		f.minimal = f.minimal && f.ctx.Err() == nil
		return f.minimal && f.isCore(within(groups))
	}))
}

// isCore reports whether it is proved that nothing beats the value with all others freed.
func (f *finder) isCore(kept []int) bool {
	if f.strongestWork(kept).bound >= f.value {
		return true
	}
	p := change.Free(f.Problem, kept)
	p.Preferences = model.Chronological // which is sure to keep the optimum
	// The order of an earlier schedule often beats the value, with no search.
	for _, s := range slices.Backward(f.known) {
		s = plan.LeftShift(p, s)
		if scheduling.Value(p, s) < f.value && len(plan.Check(p, s)) == 0 {
			return false
		}
	}
	s, err := solver.Solve(f.ctx, &puzzles.Puzzle{Schedule: p}, func(step *engine.Step) bool {
		return (step.Effect == engine.Solve || step.Effect == engine.Propose) && step.Value < f.value
	})
	if err != nil {
		f.minimal = false
		return false
	}
	if best, found := s.Best(); found {
		f.known = append(f.known[max(0, len(f.known)-mostKnown):], s.Index().Schedule(best.Decisions))
		if best.Value < f.value {
			return false
		}
	}
	f.minimal = f.minimal && s.Done()
	return s.Done()
}

const mostKnown = 30

// smaller frees all but a core. It leaves out the jobs that then stand alone and do not
// add to the value.
func (s *shop) smaller(core []int) *model.Problem {
	p := change.Free(s.Problem, core)
	p.Preferences = model.Chronological // which is sure to keep the optimum
	matters := make([]bool, len(p.Activities))
	for _, a := range core {
		matters[a] = true
	}
	if len(core) == 0 {
		return p
	}
	for _, at := range plan.Deliveries(p, s.earliest) {
		adds := p.Objective == model.Completion || p.Objective == model.MaxLateness || plan.Lateness(p, at.Placement) > 0
		matters[at.Activity] = matters[at.Activity] || adds
	}
	order := p.Topological()
	for _, a := range order {
		matters[a] = matters[a] || slices.ContainsFunc(p.Activities[a].After, func(b int) bool { return matters[b] })
	}
	for _, a := range slices.Backward(order) {
		for _, before := range p.Activities[a].After {
			matters[before] = matters[before] || matters[a]
		}
	}
	p.RemoveActivities(func(a int) bool { return !matters[a] })
	return p
}
