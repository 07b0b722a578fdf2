package puzzles

import (
	"cmp"
	"context"
	"errors"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func loadBuiltin(name string, options Options) (*Puzzle, error) {
	p, err := builtin(name, options)
	if err != nil {
		return nil, err
	}
	p, err = p.changedBy(options)
	if err != nil {
		return nil, failure(name, err)
	}
	return p, nil
}

// changedBy applies the options that change a puzzle once it has been read.
func (p *Puzzle) changedBy(options Options) (*Puzzle, error) {
	if err := p.setObjective(options.Objective); err != nil {
		return nil, err
	}
	ctx := cmp.Or(options.ctx, context.Background())
	if err := p.follow(ctx, options); err != nil {
		return nil, err
	}
	return p.Assume(ctx, options.Assumptions()...)
}

// setObjective applies [Options.Objective].
func (p *Puzzle) setObjective(name model.Objective) error {
	if name == "" {
		return nil
	}
	objective, err := source.OneOf("objective", string(name), model.Objectives()...)
	switch {
	case err != nil:
		return err
	case p.Schedule == nil:
		return errors.New("only a schedule has an objective")
	case objective.String() != p.Schedule.Objective.String():
		p.Schedule.Objective = objective
		p.Notes = nil // they tell of another search
	}
	return p.Schedule.Validate()
}
