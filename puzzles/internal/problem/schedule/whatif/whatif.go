// Package whatif applies assumptions to a schedule.
package whatif

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/schedule"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Following returns what changes a problem, given the plan in force, which may be nil.
func Following(p *model.Problem, plan change.Plan) problem.Changer { return changer{p, plan} }

type changer struct {
	*model.Problem
	plan change.Plan
}

// choiceTime limits the searches for the best machine of a pinned start.
const choiceTime = 20 * time.Second

func (c changer) Change(ctx context.Context, changes []problem.Change) ([]string, error) {
	what := change.Assumptions{Plan: c.plan}
	for _, one := range changes {
		switch one.Verb {
		case problem.Assume:
			what.Phrases = append(what.Phrases, one.Text)
		case problem.Retract:
			what.Retracted = append(what.Retracted, one.Text)
		default:
			return nil, fmt.Errorf("%s is for logic puzzles; on a schedule, assume a phrase such as `%s`", one.Verb, change.Examples(c.Problem)[0])
		}
	}
	ctx, cancel := context.WithTimeout(ctx, choiceTime)
	defer cancel()
	changed, warnings, err := assume(ctx, c.Problem, what)
	if unknown, ok := errors.AsType[*change.NameError](err); ok {
		err = fmt.Errorf("%w%s", err, source.Suggest(unknown.Name, unknown.Known))
	}
	if err != nil {
		return nil, err
	}
	*c.Problem = *changed
	return warnings, schedule.New(c.Problem).Validate()
}

// assume is [change.Assume], but tries each machine where a phrase must name one, and takes the best.
func assume(ctx context.Context, p *model.Problem, what change.Assumptions) (*model.Problem, []string, error) {
	best, warnings, unsaid := change.Assume(p, what)
	open, ok := errors.AsType[*change.MachineError](unsaid)
	if !ok {
		return best, warnings, unsaid
	}
	i, least, failure := slices.Index(what.Phrases, open.Phrase), 0.0, unsaid
	what.Phrases = slices.Clone(what.Phrases)
	for _, machine := range open.Machines {
		what.Phrases[i] = open.Phrase + " on " + machine
		changed, own, err := assume(ctx, p, what)
		if err != nil {
			failure = err
			continue
		}
		value := optimum(ctx, changed)
		if ctx.Err() != nil {
			return nil, nil, unsaid
		}
		if best == nil || value < least {
			best, least = changed, value
			warnings = slices.Concat(own, []string{fmt.Sprintf("%q is taken to be on %s, since no other machine gives a better schedule", open.Phrase, machine)})
		}
	}
	if best == nil {
		return nil, nil, failure
	}
	return best, warnings, nil
}

// optimum is in the user's unit, and infinite if there is no schedule.
func optimum(ctx context.Context, p *model.Problem) float64 {
	space, err := scheduling.NewSpace(p, scheduling.Options{Fast: true})
	if err != nil {
		return math.Inf(1)
	}
	search := engine.New(space, engine.Options{Rules: engine.Full})
	_ = search.Run(ctx, nil) // only ctx can end it
	best, found := search.Best()
	if !found {
		return math.Inf(1)
	}
	value, _ := strconv.ParseFloat(scheduling.FormatValue(p, best.Value), 64) // it is a number
	return value
}
