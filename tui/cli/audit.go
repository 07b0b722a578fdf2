package cli

import (
	"cmp"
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
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type auditFlags struct {
	sample  auditor.Sample
	budget  int
	answers int
	whole   bool
	shrink  time.Duration
	save    string
	asJSON  bool
}

func (a *app) auditCommand() *cobra.Command {
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit [PUZZLE|FOLDER]...",
		Short: "Test a counterargument checker",
		Long: `Audit searches some puzzles, or many random ones, with no bound, and holds each
answer of the checker, and each P8 and P11 move, against an exact checker. On a
wrong "none" it shows what was overlooked and what is lost, shrinks the puzzle,
saves it, and prints the command that opens the explorer at that step. Without a
fault it sorts the needless "possible"s by cause, and does the same for one of
each, and for a wrong counterargument that the checker has named.

Exit status: 0 no fault found, 1 unsound or inconsistent, 2 a broken checker,
3 inconclusive.

Built-in checkers:
` + checkerList(),
		Example: `  pbsviz audit workshop
  pbsviz audit --random 1000 --checker wrong-off-by-one
  pbsviz audit --random 100 --kind project --checker 'exec:python3 mine.py'`,
		Args: auditArguments,
		RunE: func(cmd *cobra.Command, args []string) error { return a.audit(cmd, args, f) },
	}
	flags, kinds := cmd.Flags(), lists.Strings(append(auditor.Kinds(), auditor.All))
	flags.IntVar(&f.sample.Count, "random", 0, "audit on `N` random puzzles")
	flags.StringVar((*string)(&f.sample.Kind), "kind", string(auditor.JobShop), "`KIND` of the random puzzles: "+strings.Join(kinds, ", "))
	flags.Uint64Var(&f.sample.Seed, "seed", 1, "draw them from seed `S`")
	flags.IntVar(&f.sample.Size, "jobs", 0, "give each `N` jobs, activities or decisions (default: it varies)")
	flags.IntVar(&f.sample.Resources, "machines", 0, "give each `M` machines or resources (default: it varies)")
	flags.IntVar(&f.sample.MaxSize, "max-size", 0, "give each at most `N` activities or decisions")
	flags.IntVar(&f.sample.MaxTime, "max-time", 0, "give none a duration or a date above `T`")
	cmd.MarkFlagsMutuallyExclusive("jobs", "max-size")
	flags.DurationVar(&f.shrink, "shrink", 0, "shrink for at most `TIME`; 0 turns it off (default: as long as the audit took, or a minute for a fault)")
	flags.IntVar(&f.budget, "budget", 0, "let the exact checker try `N` cases a question before it is undecided")
	flags.IntVar(&f.answers, "answers", 0, "sample a large tree with about `N` answers (default 50,000, or 600 for a random puzzle of any size)")
	flags.BoolVar(&f.whole, "whole", false, "search each tree to its end, however large")
	cmd.MarkFlagsMutuallyExclusive("answers", "whole")
	cmd.MarkFlagsMutuallyExclusive("random", "whole")
	flags.StringVar(&f.save, "save", "", "save the shrunk puzzle as `FILE`, if that is new, not as a temporary file")
	flags.BoolVar(&f.asJSON, "json", false, "print the result as JSON")
	completeFlag(cmd, "kind", kinds...)
	addSearchFlags(cmd, puzzles.Settings{}, "all", "bound", "fast", "tree-only", "lds")
	addInputFlags(cmd)
	return cmd
}

func checkerList() string {
	return strings.Join(lists.Map(solver.Checkers(), func(c solver.BuiltinChecker) string {
		return fmt.Sprintf("  %-17s %s", c.Name, c.Summary)
	}), "\n")
}

func auditArguments(cmd *cobra.Command, args []string) error {
	flags := cmd.Flags()
	for _, name := range []string{"random", "jobs", "machines", "max-size", "max-time", "budget", "answers"} {
		if n, _ := flags.GetInt(name); flags.Changed(name) && n < 1 {
			return fmt.Errorf("--%s %d: want a number from 1", name, n)
		}
	}
	if limit, _ := flags.GetDuration("shrink"); limit < 0 {
		return fmt.Errorf("--shrink %v: want a time such as 30s, or 0", limit)
	}
	switch random := flags.Changed("random"); {
	case random && len(args) > 0:
		return usageError(cmd, errors.New("give a puzzle or --random, not both"))
	case random:
		return nil
	case len(args) == 0:
		return usageError(cmd, errors.New("name a puzzle, or ask for random ones, as in --random 1000"))
	}
	for _, name := range []string{"kind", "seed", "jobs", "machines", "max-size", "max-time"} {
		if flags.Changed(name) {
			return usageError(cmd, fmt.Errorf("--%s goes with --random, not with a puzzle", name))
		}
	}
	return nil
}

// answersOfGivenPuzzles is the default of --answers for files.
const answersOfGivenPuzzles = 50_000

// auditInput returns no puzzles for random ones. Only a single puzzle's own settings count.
func (a *app) auditInput(cmd *cobra.Command, args []string) (corpus, puzzles.Settings, error) {
	if len(args) > 0 && !isCorpus(args) {
		p, settings, err := a.open(cmd, args[0], puzzles.Settings{})
		return corpus{puzzles: []*puzzles.Puzzle{p}}, settings, err
	}
	settings, err := settingsFor(cmd, puzzles.Settings{}, nil)
	if err != nil || len(args) == 0 {
		return corpus{}, settings, err
	}
	c, err := a.loadCorpus(cmd, args)
	return c, settings, err
}

func (a *app) audit(cmd *cobra.Command, args []string, f auditFlags) error {
	given, settings, err := a.auditInput(cmd, args)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	limited, cancel := withTimeLimit(ctx, settings.TimeLimit)
	defer cancel()
	if cmd.Flags().Changed("shrink") && f.shrink == 0 {
		f.shrink = -1
	}
	out, err := a.runAudit(limited, given, settings, f)
	if err != nil {
		return a.keepFailure(out, f.save, err)
	}

	stopped := ""
	if limited.Err() != nil {
		stopped = whyStopped(ctx, settings.TimeLimit)
	}
	a.keepExamples(out, f.save, stopped)
	if f.asJSON {
		err = printJSON(a, out.json())
	} else {
		a.printAudit(out)
	}
	if stopped != "" {
		a.say("%s", stopped)
	}
	switch out.Verdict() {
	case audit.Unsound, audit.Inconsistent:
		return exitFault
	case audit.Inconclusive:
		return exitStopped
	default:
		return err
	}
}

func (a *app) runAudit(ctx context.Context, given corpus, settings puzzles.Settings, f auditFlags) (out *auditOutcome, err error) {
	out = &auditOutcome{random: given.puzzles == nil, skipped: given.skipped}
	started, meter := time.Now(), a.newMeter(true)
	defer meter.stop()
	opts := auditor.Options{Settings: settings, Budget: f.budget, Answers: f.answers, ShrinkTime: f.shrink, Progress: func(at auditor.Progress) {
		if meter.due() {
			meter.show(a.auditProgress(at, max(f.sample.Count, len(given.puzzles))))
		}
	}}
	if !out.random && !f.whole {
		opts.Answers = cmp.Or(f.answers, answersOfGivenPuzzles)
	}
	if out.random {
		out.Result, err = auditor.Random(ctx, f.sample, opts)
	} else {
		out.Result, err = auditor.Puzzles(ctx, given.puzzles, opts)
	}
	out.elapsed = time.Since(started)
	return out, err
}

// An auditOutcome is a result and what the command has made of it.
type auditOutcome struct {
	auditor.Result
	random  bool
	skipped []string
	elapsed time.Duration
	// These are the result's cases, as they were saved.
	fault, slowest *example
	findings       []*example
}

func (a *app) auditProgress(at auditor.Progress, puzzles int) string {
	if at.Shrinking {
		return "  shrinking the puzzle"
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
