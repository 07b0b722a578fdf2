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
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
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

	Marks map[int]Mark // by activity

	Finished bool  // Made is a whole schedule
	Critical []int // the activities of its critical path

	Bound int // the value to beat; 0 or [engine.Infinity] if there is none
	Lower int // a lower bound on the objective, or 0
	Until int // a time that the axis must reach, so that several charts share one
}

// A Mark is a glyph at the start of a bar, with what the legend says of it.
type Mark struct {
	Glyph   rune
	Meaning string
}

// OfSchedule returns the chart of a finished schedule, with a critical path.
func OfSchedule(p *model.Problem, s model.Schedule) *Chart {
	c := &Chart{Problem: p, Made: s}
	c.finish(s)
	return c
}

func (c *Chart) finish(s model.Schedule) {
	c.Finished = true
	if c.forMakespan() {
		c.Critical = plan.CriticalPath(c.Problem, s)
	}
}

// OfState returns the chart of a state, given its best decisions in U and the
// step that led to it, which may be nil.
func OfState(x *scheduling.Index, state engine.State, best []engine.Decision, step *engine.Step) *Chart {
	c := &Chart{
		Problem: x.Problem(),
		Made:    plan.WithInstants(x.Problem(), lists.Map(state.A, x.Placement)), Best: lists.Map(best, x.Placement),
		Queries: lists.Map(state.Q, x.Range), Unexplored: lists.Map(state.U, x.Range),
	}
	if step == nil {
		return c
	}
	c.Bound = step.Bound
	switch step.Effect {
	case engine.Drop:
		// What is dropped is no longer on the chart.
	case engine.Solve:
		c.finish(x.Schedule(state.A))
		c.Bound = 0 // it is beaten
	case engine.Propose:
		c.Bound = step.Value
	default:
		c.Changed = lists.Map(step.Decisions, x.Range)
	}
	return c
}

func (c *Chart) bounded() bool { return 0 < c.Bound && c.Bound < engine.Infinity && c.forMakespan() }

// forMakespan reports whether the bounds are times, and the critical path matters.
func (c *Chart) forMakespan() bool { return c.Problem.Objective.String() == model.Makespan.String() }
