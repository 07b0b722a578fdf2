package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	schedules "github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

var dispatchRules = lists.Strings(schedules.Rules())

func plannerFor(cmd *cobra.Command, p *puzzles.Puzzle) (kind.Planner, error) {
	planner, ok := registry.For(p).(kind.Planner)
	if !ok {
		return nil, fmt.Errorf("--dispatch is for a schedule, and this is a %s puzzle", p.Kind())
	}
	if cmd.Flags().Changed("all") {
		return nil, errors.New("a rule gives one schedule, so --dispatch does not go with --all")
	}
	return planner, nil
}

// dispatch is solve --dispatch.
func (a *app) dispatch(cmd *cobra.Command, p *puzzles.Puzzle, settings puzzles.Settings, rule string) error {
	if !slices.Contains(dispatchRules, rule) {
		return fmt.Errorf("--dispatch %q: want %s", rule, words.Join(dispatchRules, "or"))
	}
	planner, err := plannerFor(cmd, p)
	if err != nil {
		return err
	}
	return a.ask(cmd, p, settings, func(ctx context.Context, q kind.Question) (kind.Answer, error) { return planner.Dispatch(ctx, q, rule) })
}

// compareRules is compare --dispatch.
func (a *app) compareRules(cmd *cobra.Command, p *puzzles.Puzzle) error {
	planner, err := plannerFor(cmd, p)
	if err != nil {
		return err
	}
	settings, err := settingsFor(cmd, solveDefaults, p.Settings)
	if err != nil {
		return err
	}
	return a.ask(cmd, p, settings, planner.CompareRules)
}
