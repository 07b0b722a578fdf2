// Package describe puts facts about one schedule into sentences and tables, which the commands
// and the screens share.
package describe

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// Objectives lists those that apply to a problem.
func Objectives(p *model.Problem) []model.Objective {
	dated := slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Due != nil })
	return slices.DeleteFunc(model.Objectives(), func(o model.Objective) bool { return o.HasTargets() && !dated && o != p.Objective })
}

// Value writes a value of the objective for a person to read, with the unit of a clock.
func Value(p *model.Problem, value int) string {
	named := scheduling.DescribeValue(p, value)
	return named[strings.LastIndex(named, " ")+1:]
}

// Measure writes the value of a schedule under any objective: as [Value] does, and as a plain number.
func Measure(p *model.Problem, s model.Schedule, o model.Objective) (text, number string) {
	under := *p
	under.Objective = o
	value := scheduling.Value(&under, s)
	return Value(&under, value), scheduling.FormatValue(&under, value)
}

// Measures has a cell for each of the [Objectives]. Without a schedule, each is a dash.
func Measures(p *model.Problem, s model.Schedule) []string {
	var row []string
	for _, o := range Objectives(p) {
		cell := "-"
		if s != nil {
			cell, _ = Measure(p, s, o)
		}
		row = append(row, cell)
	}
	return row
}

// Earlier tells of a placement from [plan.Earlier].
func Earlier(p *model.Problem, s model.Schedule, at model.Placement) string {
	now, where := s[at.Activity], ""
	if at.Mode != now.Mode {
		where = " on " + p.MachineName(at.Activity, at.Mode)
	}
	return fmt.Sprintf("%s could run%s from %s to %s, and not from %s to %s, with nothing else moved.",
		p.Activities[at.Activity].Name, where, p.FormatInstant(at.Start), p.FormatEnd(at.End), p.FormatInstant(now.Start), p.FormatEnd(now.End))
}

// Loads has a row of headings, and one for each resource.
func Loads(p *model.Problem, loads []plan.Load) [][]string {
	rows := [][]string{{"load", "used", "open", ""}}
	for i, load := range loads {
		rows = append(rows, []string{p.Resources[i].Name, p.FormatDuration(load.Used), p.FormatDuration(load.Open), load.String()})
	}
	return rows
}

// Slack has a row of headings, and one for each job, with a column for each step.
func Slack(p *model.Problem, slack []int) [][]string {
	rows := [][]string{{"slack"}}
	add := func(name string, steps ...int) {
		row := []string{name}
		for i, a := range steps {
			cell := "any"
			if slack[a] < model.Never {
				cell = p.FormatDuration(slack[a])
			}
			row = append(row, cell)
			if len(rows[0]) == i+1 && len(steps) > 1 {
				rows[0] = append(rows[0], fmt.Sprint("step ", i+1))
			}
		}
		rows = append(rows, row)
	}
	for _, job := range p.Jobs {
		add(job.Name, job.Steps...)
	}
	for a, job := range p.JobOf() {
		if job < 0 {
			add(p.Activities[a].Name, a)
		}
	}
	return rows
}
