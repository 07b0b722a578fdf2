package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type auditFlags struct {
	sample auditor.Sample
	budget int
	save   string
	asJSON bool
}

func (a *app) auditCommand() *cobra.Command {
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit [PUZZLE]",
		Short: "Test a counterargument checker",
		Long: `Audit searches one puzzle, or many random ones, with no bound and no due dates,
and holds each answer of the checker, and each P8 and P11 move, against an exact
checker. On a wrong "none" it shows what was overlooked and what is lost, shrinks
the puzzle, saves it, and prints the command that opens the explorer at that step.

Exit status: 0 no fault found, 1 unsound, 2 a broken checker, 3 inconclusive.

Built-in checkers:
` + checkerList(),
		Example: `  pbsviz audit workshop
  pbsviz audit --random 1000 --checker wrong-off-by-one
  pbsviz audit --random 100 --kind project --checker 'exec:python3 mine.py'`,
		Args: auditArguments,
		RunE: func(cmd *cobra.Command, args []string) error { return a.audit(cmd, args, f) },
	}
	flags := cmd.Flags()
	flags.IntVar(&f.sample.Count, "random", 0, "audit on `N` random puzzles")
	flags.StringVar((*string)(&f.sample.Kind), "kind", string(auditor.JobShop), "`KIND` of the random puzzles: "+strings.Join(asStrings(auditor.Kinds()), ", "))
	flags.Uint64Var(&f.sample.Seed, "seed", 1, "draw them from seed `S`")
	flags.IntVar(&f.sample.Size, "jobs", 0, "give each `N` jobs, activities or decisions (default 3, 6 or 7)")
	flags.IntVar(&f.sample.Resources, "machines", 0, "give each `M` machines or resources (default 3 in a job shop, else 2)")
	flags.IntVar(&f.budget, "budget", 0, "let the exact checker try `N` cases a question before it is undecided")
	flags.StringVar(&f.save, "save", "", "save the shrunk puzzle as `FILE`, if that is new, not as a temporary file")
	flags.BoolVar(&f.asJSON, "json", false, "print the result as JSON")
	completeFlag(cmd, "kind", asStrings(auditor.Kinds())...)
	addSearchFlags(cmd, puzzles.Settings{}, "all", "bound", "fast", "lds")
	addInputFlags(cmd)
	return cmd
}

func checkerList() string {
	return strings.Join(kind.Each(solver.Checkers(), func(c solver.BuiltinChecker) string {
		return fmt.Sprintf("  %-17s %s", c.Name, c.Summary)
	}), "\n")
}

func auditArguments(cmd *cobra.Command, args []string) error {
	flags := cmd.Flags()
	for _, name := range []string{"random", "jobs", "machines", "budget"} {
		if n, _ := flags.GetInt(name); flags.Changed(name) && n < 1 {
			return fmt.Errorf("--%s %d: want a number from 1", name, n)
		}
	}
	switch random := flags.Changed("random"); {
	case random && len(args) > 0:
		return usageError(cmd, errors.New("give a puzzle or --random, not both"))
	case random:
		return nil
	case len(args) == 0:
		return usageError(cmd, errors.New("name a puzzle, or ask for random ones, as in --random 1000"))
	}
	for _, name := range []string{"kind", "seed", "jobs", "machines"} {
		if flags.Changed(name) {
			return usageError(cmd, fmt.Errorf("--%s goes with --random, not with a puzzle", name))
		}
	}
	return onePuzzle(cmd, args)
}

func (a *app) audit(cmd *cobra.Command, args []string, f auditFlags) (err error) {
	var p *puzzles.Puzzle
	opts := auditor.Options{Budget: f.budget}
	if len(args) > 0 {
		p, opts.Settings, err = a.open(cmd, args[0], puzzles.Settings{})
	} else {
		opts.Settings, err = settingsFor(cmd, puzzles.Settings{}, nil)
	}
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	ctx, cancel := withTimeLimit(ctx, opts.Settings.TimeLimit)
	defer cancel()

	started, meter := time.Now(), a.newMeter(true)
	opts.Progress = func(at auditor.Progress) {
		if meter.due() {
			meter.show(a.auditProgress(at, f.sample.Count))
		}
	}
	var out auditOutcome
	if p != nil {
		out.Result, err = auditor.Puzzle(ctx, p, opts)
	} else {
		out.Result, err = auditor.Random(ctx, f.sample, opts)
	}
	meter.stop()
	if err != nil {
		return err
	}
	out.elapsed = time.Since(started)
	if out.Shrunk != nil {
		a.keepFault(&out, f.save)
	}
	if f.asJSON {
		err = printJSON(a, out.json())
	} else {
		a.printAudit(&out)
	}
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		a.say("stopped at the time limit of %v", opts.Settings.TimeLimit)
	case ctx.Err() != nil:
		a.say("interrupted")
	case out.ShrinkErr != nil:
		a.say("warning: the shrinking ended early: %v", out.ShrinkErr)
	}
	switch out.Verdict() {
	case audit.Unsound:
		return exitFault
	case audit.Inconclusive:
		return exitStopped
	default:
		return err
	}
}

// An auditOutcome is a result and what the command has made of it.
type auditOutcome struct {
	auditor.Result
	elapsed time.Duration
	// These are empty if there is no fault, or it could not be saved.
	file, command string
}

func (a *app) auditProgress(at auditor.Progress, puzzles int) string {
	if at.Shrinking {
		return "  found a fault; shrinking the puzzle"
	}
	const width = 24
	full, empty := "█", "░"
	filled := int(at.Done * width)
	if a.theme.Look().ASCII {
		full, empty = "#", "."
	}
	line := fmt.Sprintf("  %s%s %2.0f%%", strings.Repeat(full, filled), strings.Repeat(empty, width-filled), 100*at.Done)
	if puzzles > 1 {
		line += fmt.Sprintf("  %s of %s", words.Grouped(at.Puzzles), words.Count(puzzles, "puzzle"))
	}
	return line + "  " + words.Count(at.Calls, "answer")
}
