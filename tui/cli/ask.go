package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
)

// An asker puts the question of why or check. The argument is the one after PUZZLE, or empty.
type asker func(ctx context.Context, k kind.Answerer, q kind.Question, argument string) (kind.Answer, error)

// asking completes a command that puts a question to a puzzle's kind.
func (a *app) asking(cmd *cobra.Command, ask asker) *cobra.Command {
	cmd.Flags().Bool("json", false, "print the answer as one JSON value")
	cmd.Flags().String("time-limit", "", "stop after `DURATION`, such as 10s, and say what is known by then")
	addInputFlags(cmd)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if len(args) > 2 {
			return usageError(cmd, fmt.Errorf("%q is one argument too many; put quotes around one that has blanks", args[2]))
		}
		return onePuzzle(cmd, args[:min(len(args), 1)])
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, settings, err := a.open(cmd, args[0], solveDefaults)
		if err != nil {
			return err
		}
		settings.Checker = "" // a lesson's own may be wrong on purpose
		return a.ask(cmd, p, settings, func(ctx context.Context, q kind.Question) (kind.Answer, error) {
			return ask(ctx, registry.For(p), q, cmd.Flags().Arg(1))
		})
	}
	return cmd
}

// ask prints an answer. For the exit status, that it is invalid matters more than a time limit.
func (a *app) ask(cmd *cobra.Command, p *puzzles.Puzzle, settings puzzles.Settings, answerTo func(context.Context, kind.Question) (kind.Answer, error)) error {
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	limited, cancel := withTimeLimit(ctx, settings.TimeLimit)
	defer cancel()
	settings.All = false
	q := kind.Question{Puzzle: p, Encoding: inputOptions(cmd).Encoding, Theme: a.theme, Width: columns(os.Stdout, 100), Table: a.tableText}
	q.AsJSON, _ = cmd.Flags().GetBool("json") // each command that asks has it
	q.Solve = func(p *puzzles.Puzzle) (kind.Solved, error) {
		r, err := a.search(limited, p, settings, plan{})
		if err != nil {
			return kind.Solved{}, err
		}
		if caveat := r.Caveat(); caveat != "" {
			a.say("warning: %s", caveat)
		}
		return kind.Solved{Outcome: r.Outcome, JSON: func(fields ...json.RawMessage) json.RawMessage { return r.resultWith(joinObjects(fields...)) }}, nil
	}
	answer, err := answerTo(limited, q)
	if err != nil {
		return err
	}
	if q.AsJSON {
		answer.Text = string(answer.JSON)
	}
	a.printf("%s\n", answer.Text)
	if answer.Stopped {
		a.say("%s", whyStopped(ctx, settings.TimeLimit))
	}
	switch {
	case answer.Invalid:
		return exitFault
	case answer.Stopped:
		return exitStopped
	}
	return nil
}
