package puzzles

import (
	"bytes"
	"context"
	"errors"
	"os"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// follow applies [Options.Plan]. The plan is from before the assumptions, but may have jobs that they add.
func (p *Puzzle) follow(ctx context.Context, options Options) error {
	if options.Plan == "" {
		return nil
	}
	if p.Schedule == nil {
		return errors.New("only a schedule has plans")
	}
	data, err := readOnce(options.Plan)
	if err != nil {
		return failure(options.Plan, err)
	}
	given, err := p.ReadPlan(options.Plan, bytes.NewReader(data), options.Encoding)
	jobs := slices.DeleteFunc(options.Assumptions(), func(a Assumption) bool { return !change.AddsJob(p.Schedule, a.Text) })
	if err != nil && len(jobs) > 0 {
		var larger *Puzzle
		larger, err = p.Assume(ctx, jobs...)
		if err != nil {
			return err
		}
		given, err = larger.ReadPlan(options.Plan, bytes.NewReader(data), options.Encoding)
	}
	if err != nil {
		return err
	}
	for _, v := range given.Violations {
		if v.Kind == "machine" {
			p.Warnings = append(p.Warnings, "left out of the plan: "+v.Why)
		}
	}
	p.Plan = change.Plan{}
	for _, at := range change.PlanOf(given.Puzzle.Schedule, given.Placed) {
		if at.Start < 0 {
			p.Warnings = append(p.Warnings, "left out of the plan: "+at.Activity+" begins before the puzzle does.")
		} else {
			p.Plan = append(p.Plan, at)
		}
	}
	p.refineForPlan()
	return nil
}

// readOnce returns all of a file, which may be a pipe that cannot be read again.
func readOnce(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return readLimited(file)
}

// refineForPlan gives a schedule the decimals that it takes to keep the starts of its plan.
func (p *Puzzle) refineForPlan() {
	for len(p.Plan) > 0 && len(p.Plan.Moves(change.PlanOf(p.Schedule, p.Plan.In(p.Schedule)))) > 0 {
		p.Schedule.MapTimes(func(t int) int { return t * 10 })
		p.Schedule.Decimals++
	}
}

// readPlanKey reads `plan`. It may name what only an assumption adds, or an edit has removed.
func (p *Puzzle) readPlanKey(r *source.Fault, node *yamljson.Node) {
	if node.Is(yamljson.Null) {
		return
	}
	if p.Schedule == nil {
		r.Failf(node.Line, "only a schedule has a plan")
		return
	}
	finest := change.Finest(p.Schedule)
	for _, item := range node.List(r, "the plan") {
		item.Map(r, "an entry of the plan", "activity", "machine", "start")
		at := change.Planned{Activity: item.Get("activity").Prose(r, "the activity"), Machine: item.Get("machine").Prose(r, "the machine")}
		start, err := finest.ParseInstant(item.Get("start").Prose(r, "the start"))
		if err != nil || start < 0 || at.Activity == "" {
			r.Failf(item.Line, "an entry of the plan needs an activity and a start, as in {activity: table.1, machine: saw, start: 3}")
		}
		at.Start = start
		a := slices.IndexFunc(p.Schedule.Activities, func(act model.Activity) bool { return act.Name == at.Activity })
		switch {
		case slices.ContainsFunc(p.Plan, func(other change.Planned) bool { return other.Activity == at.Activity }):
			r.Failf(item.Line, "%s is in the plan twice", source.Quote(at.Activity))
		case a < 0:
			p.Warnings = append(p.Warnings, "the plan has "+source.Quote(at.Activity)+", which the puzzle itself lacks")
		case at.Machine == "":
			at.Machine = p.Schedule.MachineName(a, 0)
		}
		p.Plan = append(p.Plan, at)
	}
	if !r.Failed() {
		p.refineForPlan()
		r.Fail(p.Schedule.Validate())
	}
}

func (p *Puzzle) writePlanKey() *yamljson.Out {
	list := yamljson.BlockList()
	if p.Schedule == nil || len(p.Plan) == 0 {
		return list
	}
	finest := change.Finest(p.Schedule)
	for _, at := range p.Plan {
		entry := yamljson.Flow().Set("activity", yamljson.Text(at.Activity))
		entry.SetIfAny("machine", yamljson.Text(at.Machine))
		list.Add(entry.Set("start", yamljson.Number(finest.FormatTime(at.Start))))
	}
	return list
}
