// Package figures draws shops and projects for slides and paper.
package figures

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// Figures draw one problem.
type Figures struct {
	*model.Problem
	index *scheduling.Index
	jobs  []int // of each activity
}

const noJob = -1

// New returns the figures of a valid problem.
func New(p *model.Problem) *Figures {
	return &Figures{p, scheduling.NewIndex(p), p.JobOf()}
}

// Routine is true of the rules that drop the other start times of what is made.
func (*Figures) Routine(rule engine.Rule) bool { return rule == engine.P3 || rule == engine.Conflict }

// Value names the objective before its value.
func (f *Figures) Value(value int) string { return scheduling.DescribeValue(f.Problem, value) }

// placements adds the activities of no duration, once all others are made.
func (f *Figures) placements(made []engine.Decision) []model.Placement {
	timed := 0
	for i := range f.Activities {
		if _, instant := f.Activities[i].Instant(); !instant {
			timed++
		}
	}
	if len(made) == timed {
		return f.index.Schedule(made)
	}
	return lists.Map(made, f.index.Placement)
}

// Table has a row for each activity that is placed. Where due dates are targets, it
// has two more columns, and so it has for the dates of a clock.
func (f *Figures) Table(made []engine.Decision) [][]string {
	rows := [][]string{{"activity", "job", "machine", "start", "end", "duration"}}
	if f.Objective.HasTargets() {
		rows[0] = append(rows[0], "due", "lateness")
	}
	numbers := len(rows[0])
	if f.Clock.HasStart() {
		rows[0] = append(rows[0], "start_at", "end_at")
	}
	for _, at := range f.placements(made) {
		var due, lateness string
		if date := f.Activities[at.Activity].Due; date != nil {
			due, lateness = f.FormatTime(*date), f.FormatTime(plan.Lateness(f.Problem, at))
		}
		row := []string{
			f.Activities[at.Activity].Name, f.jobName(at.Activity), f.MachineName(at.Activity, at.Mode),
			f.FormatTime(at.Start), f.FormatTime(at.End), f.FormatTime(at.End - at.Start), due, lateness,
		}
		start, end := f.dates(at)
		row = append(row[:numbers], start, end)
		rows = append(rows, row[:len(rows[0])])
	}
	return rows
}

// Gantt draws made decisions.
func (f *Figures) Gantt(made []engine.Decision) *drawing.Drawing { return f.draw(f.madeBars(made)) }

func (f *Figures) madeBars(decisions []engine.Decision) []bar {
	return lists.Map(f.placements(decisions), func(at model.Placement) bar { return bar{at, made, f.Activities[at.Activity].Name} })
}

// State draws what is made, each query at its first start, and what can be chosen now.
func (f *Figures) State(space solver.Space) *drawing.Drawing {
	state := space.State()
	bars := f.madeBars(state.A)
	for _, span := range state.Q {
		bars = append(bars, bar{f.index.Placement(span.First()), query, space.Name(span)})
	}
	for _, d := range space.Best(nil) {
		at := f.index.Placement(d)
		// The other starts of what has just been made are about to be dropped.
		if !slices.ContainsFunc(bars, func(b bar) bool { return b.status == made && b.Activity == at.Activity }) {
			bars = append(bars, bar{at, best, space.Name(d.Span())})
		}
	}
	return f.draw(bars)
}
