// Package gantt draws a state of the search, or a finished schedule, as a Gantt
// chart.
//
// A [Chart] is what to show and a [View] is how. [Chart.Plan] changes neither. Drawing
// the plan returns a [Layout], which answers the mouse and gives the view after a
// zoom, a pan or a scroll.
//
// It shows what is made, what is in Q, and what can be chosen now. Any other activity
// comes onto it only when it is selected or named.
//
// Each bar takes at least a cell, so a very short one may push its neighbours
// aside. Bars that overlap get a lane each while there are rows to spare, and
// always when zoomed in. Otherwise the margin counts those that share a lane.
package gantt

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Chart is the content of a Gantt chart. Only Problem is required.
type Chart struct {
	Problem *model.Problem

	Made       []model.Placement // A, and what takes no time
	Queries    []model.Range     // Q
	Unexplored []model.Range     // U, drawn at the first start of an activity that is selected or named
	Best       []model.Placement // the ≺-best decisions in U

	Changed    []model.Range     // what the step moved, or failed on
	Overlooked []model.Placement // a counterargument that a checker missed

	Rivals []model.Range // who could refute the query at hand
	Named  []int         // the activities that the sentence names

	Finished bool  // Made is a whole schedule
	Critical []int // the activities of its critical path

	Bound int // the value to beat; 0 or [engine.Infinity] if there is none
	Lower int // a lower bound on the objective, or 0
	Until int // a time that the axis must reach, so that several charts share one
}

// OfSchedule returns the chart of a finished schedule, with a critical path.
func OfSchedule(p *model.Problem, s model.Schedule) *Chart {
	return &Chart{Problem: p, Made: s, Finished: true, Critical: CriticalPath(p, s)}
}

// OfState returns the chart of a state, given its best decisions in U and the
// step that led to it, which may be nil.
func OfState(x *scheduling.Index, state engine.State, best []engine.Decision, step *engine.Step) *Chart {
	c := &Chart{
		Problem: x.Problem(),
		Made:    lists.Map(state.A, x.Placement), Best: lists.Map(best, x.Placement),
		Queries: lists.Map(state.Q, x.Range), Unexplored: lists.Map(state.U, x.Range),
	}
	c.addInstants()
	if step == nil {
		return c
	}
	c.Bound = step.Bound
	switch step.Effect {
	case engine.Drop:
		// What is dropped is no longer on the chart.
	case engine.Solve:
		c.Finished, c.Critical = true, CriticalPath(c.Problem, x.Schedule(state.A))
		c.Bound = 0 // it is beaten
	case engine.Propose:
		c.Bound = step.Value
	default:
		c.Changed = lists.Map(step.Decisions, x.Range)
	}
	return c
}

// JobsOf returns the job of each activity, or -1.
func JobsOf(p *model.Problem) []int {
	jobs := slices.Repeat([]int{-1}, len(p.Activities))
	for j, job := range p.Jobs {
		for _, a := range job.Steps {
			jobs[a] = j
		}
	}
	return jobs
}

// addInstants places the activities of zero duration whose predecessors are made.
func (c *Chart) addInstants() {
	p := c.Problem
	if !slices.ContainsFunc(p.Activities, isInstant) {
		return
	}
	ends := slices.Repeat([]int{model.Never}, len(p.Activities))
	for _, m := range c.Made {
		ends[m.Activity] = m.End
	}
	for _, a := range p.Topological() {
		act := &p.Activities[a]
		if mode, ok := act.Instant(); ok {
			t := act.Release
			for _, before := range act.After {
				t = max(t, ends[before]+p.Activities[before].Wait)
			}
			ends[a] = t
			if t < model.Never {
				c.Made = append(c.Made, model.Placement{Activity: a, Mode: mode, Start: t, End: t})
			}
		}
	}
}

func isInstant(a model.Activity) bool {
	_, ok := a.Instant()
	return ok
}

func (c *Chart) bounded() bool { return 0 < c.Bound && c.Bound < engine.Infinity && c.forMakespan() }

// forMakespan reports whether the bounds are times, and the critical path matters.
func (c *Chart) forMakespan() bool { return c.Problem.Objective.String() == model.Makespan.String() }

// CriticalPath returns, in order of time, a chain of activities that ends at the
// makespan and in which each is held up by the one before it: by a precedence,
// or on a resource that is too full for it to start sooner.
func CriticalPath(p *model.Problem, s model.Schedule) []int {
	makespan := s.Makespan()
	var path []int
	for a := slices.IndexFunc(s, func(at model.Placement) bool { return at.End == makespan }); a >= 0; a = holdUp(p, s, a) {
		path = append(path, a)
	}
	slices.Reverse(path)
	return path
}

// holdUp returns an activity that keeps a from starting sooner, or -1.
func holdUp(p *model.Problem, s model.Schedule, a int) int {
	act, start := &p.Activities[a], s[a].Start
	if start <= act.Release {
		return -1
	}
	for _, before := range act.After {
		if s[before].End+p.Activities[before].Wait == start {
			return before
		}
	}
	for _, demand := range act.Demands(s[a].Mode) {
		load, ending := demand.Amount, -1
		for b, at := range s {
			if at.Start >= start || at.End < start {
				continue
			}
			if amount := p.Activities[b].Amount(at.Mode, demand.Resource); amount > 0 {
				load += amount
				if at.End == start {
					ending = b
				}
			}
		}
		if ending >= 0 && load > p.CapacityAt(demand.Resource, start-1) {
			return ending
		}
	}
	return -1
}
