package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// onePuzzle checks the arguments of a command that takes PUZZLE.
func onePuzzle(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return usageError(cmd, errors.New("name a puzzle: a file, - for standard input, or one of `pbsviz list`"))
	case len(args) > 1 && (args[1] == "true" || args[1] == "false"):
		return usageError(cmd, fmt.Errorf("a switch takes its value after an equals sign, as in --fast=%s", args[1]))
	case len(args) > 1:
		return usageError(cmd, fmt.Errorf("one puzzle at a time, but there are %q and %q", args[0], args[1]))
	}
	return nil
}

func inputOptions(cmd *cobra.Command) puzzles.Options {
	columns, _ := cmd.Flags().GetStringArray("column") // it exists with the others
	hours, _ := cmd.Flags().GetStringArray("hours")
	return puzzles.Options{
		Format:    cmd.Flag("format").Value.String(),
		Instance:  cmd.Flag("instance").Value.String(),
		Encoding:  cmd.Flag("encoding").Value.String(),
		Objective: model.Objective(cmd.Flag("objective").Value.String()),
		Columns:   strings.Join(columns, "\n"),
		Unit:      cmd.Flag("unit").Value.String(),
		Start:     cmd.Flag("start").Value.String(),
		Hours:     strings.Join(hours, ","),
		Dates:     cmd.Flag("dates").Value.String(),
		Plan:      cmd.Flag("plan").Value.String(),
		Planned:   cmd.Name() == "check" && cmd.Flags().NArg() == 1,
	}.Assuming(givenAssumptions(cmd)...)
}

// load reads PUZZLE as the flags of [addInputFlags] say, and reports how.
func (a *app) load(cmd *cobra.Command, name string) (p *puzzles.Puzzle, err error) {
	ctx, cancel := loadingContext(cmd)
	defer cancel()
	if name == "-" {
		if isTerminal(os.Stdin) {
			a.say("reading a puzzle from the keyboard; end it with ctrl+d")
		}
		p, err = puzzles.ReadContext(ctx, name, os.Stdin, inputOptions(cmd))
	} else {
		p, err = puzzles.LoadContext(ctx, name, inputOptions(cmd))
	}
	if errors.Is(err, context.DeadlineExceeded) {
		a.say("%v, at the time limit", err)
		return nil, exitStopped
	}
	if err != nil {
		return nil, err
	}
	a.say("%s: %s", p.Name, p.Reading)
	for _, warning := range p.Warnings {
		a.say("warning: %s", warning)
	}
	return p, nil
}

// loadingContext ends at --time-limit, which then also overrides the puzzle's own.
func loadingContext(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	text, _ := cmd.Flags().GetString("time-limit") // not every command has it
	limit, _ := time.ParseDuration(text)           // checked with the other settings
	return withTimeLimit(cmd.Context(), limit)
}

// open is [app.load] and [settingsFor].
func (a *app) open(cmd *cobra.Command, name string, defaults puzzles.Settings) (*puzzles.Puzzle, puzzles.Settings, error) {
	// A mistyped flag should not have to wait for the input.
	if _, err := givenSettings(cmd); err != nil {
		return nil, defaults, err
	}
	p, err := a.load(cmd, name)
	if err != nil {
		return nil, defaults, err
	}
	settings, err := settingsFor(cmd, defaults, p.Settings)
	return p, settings, err
}
