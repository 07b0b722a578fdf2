package schedule

import (
	"context"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// Parts implements [kind.Changer].
func (Kind) Parts(p *puzzles.Puzzle) []kind.Part {
	return lists.Map(p.Schedule.Jobs, func(job model.Job) kind.Part { return kind.Part{Sort: "job", Text: job.Name} })
}

// Names implements [kind.Changer].
func (Kind) Names(p *puzzles.Puzzle) []string {
	names := slices.Concat(
		lists.Map(p.Schedule.Jobs, func(j model.Job) string { return j.Name }),
		lists.Map(p.Schedule.Activities, func(a model.Activity) string { return a.Name }),
		lists.Map(p.Schedule.Resources, func(r model.Resource) string { return r.Name }))
	slices.Sort(names)
	return slices.Compact(names)
}

// Prompt implements [kind.Changer].
func (Kind) Prompt(p *puzzles.Puzzle) string {
	return "As in: " + strings.Join(change.Examples(p.Schedule), " · ")
}

// Verb implements [kind.Changer].
func (Kind) Verb(*puzzles.Puzzle, string) puzzles.Verb { return puzzles.VerbAssume }

// WithPlan implements [kind.Replanner].
func (Kind) WithPlan(ctx context.Context, p *puzzles.Puzzle, own session.Plan) (*puzzles.Puzzle, error) {
	const searchTime = 5 * time.Second
	base := p.Base().Clone()
	base.Plan = lists.Map(own, func(at session.Planned) change.Planned {
		return change.Planned{Activity: at.Activity, Machine: at.Machine, Start: int(math.Round(at.Start * math.Pow10(model.MaxDecimals)))}
	})
	if own == nil {
		searching, stop := context.WithTimeout(ctx, searchTime)
		defer stop()
		base.Plan = solve(searching, p.Base()).plan()
	}
	return base.WhatIf(ctx, p.Assumptions())
}
