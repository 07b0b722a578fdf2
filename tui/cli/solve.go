package cli

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
)

var solveDefaults = puzzles.Settings{Fast: true}

func (a *app) solveCommand() *cobra.Command {
	var asJSON bool
	var rule string
	cmd := &cobra.Command{
		Use:   "solve PUZZLE",
		Short: "Run to the optimum, or list the preferred solutions",
		Long: `Solve runs to the optimum and prints a Gantt chart. For a logic puzzle, and with
--all, it lists every preferred solution.

At a time limit or ctrl+c it prints the best so far, with a lower bound and the
gap, and exits with status 3. Solve has --fast on by default: give --fast=false
for the tree that trace and the explorer show.`,
		Example: `  pbsviz solve workshop
  pbsviz solve workshop --all --json
  pbsviz solve workshop --dispatch spt
  pbsviz solve workshop --algorithm pbs1 --fast=false
  pbsviz new --jobs 8 --machines 8 | pbsviz solve - --time-limit 10s`,
		Args: onePuzzle,
		RunE: func(cmd *cobra.Command, args []string) error {
			p, settings, err := a.open(cmd, args[0], solveDefaults)
			if err != nil {
				return err
			}
			if cmd.Flags().Changed("dispatch") {
				return a.dispatch(cmd, p, settings, strings.ToLower(rule))
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			return a.solve(ctx, p, settings, asJSON)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the result as one JSON value")
	cmd.Flags().StringVar(&rule, "dispatch", "", "build one schedule by `RULE`, with no search: "+strings.Join(dispatchRules, ", "))
	completeFlag(cmd, "dispatch", dispatchRules...)
	addSearchFlags(cmd, solveDefaults)
	addInputFlags(cmd)
	return cmd
}

func (a *app) solve(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings, asJSON bool) error {
	own, err := p.OwnPlan()
	if err != nil {
		a.say("warning: the plan in the table is not compared: %v", errors.Unwrap(err))
	}
	if own != nil {
		p = own.Puzzle // in whose unit the two values can be compared
	}
	solve := a.solveText
	if asJSON {
		solve = a.solveJSON
	}
	r, err := solve(ctx, p, settings)
	if err != nil {
		return err
	}
	a.sayWhyInfeasible(r)
	if planner, ok := registry.For(p).(kind.Planner); ok && own != nil {
		a.say("%s", planner.Remark(own, r.Outcome))
	}
	return a.conclude(r)
}

func (a *app) solveJSON(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings) (*run, error) {
	w := resultWriter{app: a}
	r, err := a.search(ctx, p, settings, plan{solution: w.solution})
	if err == nil || w.begun {
		w.finish(r)
		a.printf("\n")
	}
	return r, err
}

func (a *app) solveText(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings) (*run, error) {
	r, err := a.search(ctx, p, settings, plan{solution: a.printSolution})
	if err != nil {
		return nil, err
	}
	if r.Enumerates() && r.Stats().Solutions > 0 {
		a.printf("\n")
	}
	if summary := r.report.Summary(r.Outcome, a.theme, columns(os.Stdout, 100)); summary != "" {
		a.printf("%s\n\n", summary)
	}
	a.printf("%s\n%s\n%s\n", r.verdict(), r.effort(), r.firings())
	return r, nil
}

// sayWhyInfeasible repeats the reason where the user sees it, if the result goes to a file or a program.
func (a *app) sayWhyInfeasible(r *run) {
	if r.Status() != solver.Infeasible || isTerminal(os.Stdout) {
		return
	}
	if why := r.report.Summary(r.Outcome, a.theme, 100); why != "" {
		a.say("%s", why)
	}
}
