package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui"
)

func (a *app) exploreCommand() *cobra.Command {
	var options tui.Options
	cmd := &cobra.Command{
		Use:   "pbsviz [PUZZLE]",
		Short: "Preference-based Search, step by step",
		Long: `pbsviz shows Preference-based Search (Junker, AAAI 2000) step by step, on job
shops, projects and logic puzzles. Without a command it opens the explorer, where
? lists the keys.

PUZZLE is a file, - for standard input, or the name of a built-in puzzle.

Exit status: 0 the search finished, 1 an audit found a fault, 2 bad input, usage
or a broken checker, 3 stopped by a limit or an interrupt.`,
		Example: `  pbsviz                        # pick a built-in puzzle
  pbsviz workshop --step 5      # open one, five steps in
  pbsviz solve workshop         # print its optimal schedule
  pbsviz compare workshop       # see what the rules save`,
		Args: explorerArguments,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			options.Settings, err = givenSettings(cmd)
			if err != nil {
				return err
			}
			if options.Step < 0 {
				return fmt.Errorf("--step %d: want a number of steps from 0", options.Step)
			}
			if cmd.Flags().Changed("plan") && len(args) == 0 {
				return errors.New("--plan needs the puzzle too, as in `pbsviz shop.csv --plan plan.csv`")
			}
			options.ASCII = a.theme.Look().ASCII
			options.Theme = cmd.Flag("theme").Value.String()
			options.Load = inputOptions(cmd)
			if len(options.Load.Assumptions()) == 0 { // or else the plan is for another puzzle
				options.Plan = options.Load.Plan
			}
			if len(args) > 0 {
				options.Puzzle = args[0]
			}
			err = tui.Run(cmd.Context(), options)
			if errors.Is(err, tui.ErrNoTerminal) && len(args) > 0 && args[0] != "-" {
				// What is wrong with the file would stop solve and trace as well.
				if _, bad := puzzles.Load(args[0], options.Load); bad != nil && !errors.Is(bad, puzzles.ErrExploration) {
					return bad
				}
			}
			return err
		},
	}
	cmd.SuggestionsMinimumDistance = 2
	cmd.Flags().IntVar(&options.Step, "step", 0, "open after `N` steps")
	cmd.Flags().BoolVar(&options.Audit, "audit", false, "stop where the checker and the exact one disagree")
	cmd.Flags().BoolVar(&options.Quiz, "quiz", false, "ask for a prediction before each step")
	addSearchFlags(cmd, puzzles.Settings{})
	addInputFlags(cmd)
	return cmd
}

// explorerArguments tells a mistyped command from a puzzle.
func explorerArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if near := cmd.SuggestionsFor(args[0]); len(near) > 0 && !namesPuzzle(args[0]) {
		return usageError(cmd, fmt.Errorf("no such command or puzzle as %q; did you mean `pbsviz %s`?", args[0], near[0]))
	}
	if len(args) > 1 && !namesPuzzle(args[0]) {
		return usageError(cmd, fmt.Errorf("no such command as %q", args[0]))
	}
	return onePuzzle(cmd, args)
}

func namesPuzzle(name string) bool {
	if _, err := os.Stat(name); err == nil || name == "-" {
		return true
	}
	_, err := puzzles.Load(name, puzzles.Options{})
	return !errors.Is(err, fs.ErrNotExist)
}
