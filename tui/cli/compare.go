package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

func (a *app) compareCommand() *cobra.Command {
	var asJSON, rules bool
	var checkers repeated
	cmd := &cobra.Command{
		Use:   "compare PUZZLE",
		Short: "Tabulate PBS1, PBS2 and all rules, several checkers, or the dispatch rules",
		Long: `Compare runs PBS1 (P1-P5), PBS2 (P1-P7) and all rules (P1-P11) on one puzzle, and
prints what each found and how often each rule fired. The other flags hold for
all three, and each gets the whole time limit. --algorithm plain adds ordinary
backtracking, after them.

With two or more --checker flags it compares those checkers instead: their searches,
their answers to the same questions, and the first question on which they differ.

With --dispatch it sets the schedule of each dispatch rule beside the optimum,
under every objective that applies.`,
		Example: `  pbsviz compare workshop
  pbsviz compare workshop --dispatch
  pbsviz compare workshop --all --without P10 --json
  pbsviz compare garden --all --checker default --checker none`,
		Args: onePuzzle,
		RunE: func(cmd *cobra.Command, args []string) error {
			p, settings, err := a.open(cmd, args[0], puzzles.Settings{})
			if err != nil {
				return err
			}
			if rules {
				return a.compareRules(cmd, p)
			}
			algorithms := puzzles.Algorithms()
			if cmd.Flags().Changed("algorithm") {
				if !settings.Plain() {
					return usageError(cmd, errors.New("compare always runs pbs1, pbs2 and full; --algorithm can only add plain"))
				}
				// A puzzle that is too large for it should not have to wait for the others.
				if _, err := solver.NewSpace(p, settings); err != nil {
					return err
				}
				algorithms = append(algorithms, puzzles.AlgorithmPlain)
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			if len(checkers.all) > 1 {
				return a.compareCheckers(ctx, p, settings, checkers.all, asJSON)
			}
			runs, err := a.compare(ctx, p, settings, algorithms, asJSON)
			if err != nil {
				return err
			}
			if !asJSON {
				a.table("l"+strings.Repeat("r", len(runs)), comparison(runs))
			}
			return a.conclude(runs...)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON list of results as from solve")
	cmd.Flags().BoolVar(&rules, "dispatch", false, "compare the dispatch rules with the optimum")
	addSearchFlags(cmd, puzzles.Settings{}, "algorithm")
	cmd.Flags().String("algorithm", "", "`plain` adds ordinary backtracking")
	completeFlag(cmd, "algorithm", puzzles.AlgorithmPlain)
	addInputFlags(cmd)
	checker := cmd.Flags().Lookup("checker")
	checkers.Value = checker.Value
	checker.Value = &checkers
	return cmd
}

// A repeated flag keeps all the values that it is given.
type repeated struct {
	pflag.Value
	all []string
}

func (r *repeated) Set(value string) error {
	r.all = append(r.all, value)
	return r.Value.Set(value)
}

// compare runs each algorithm. After an interrupt the rest stop before their first
// step, so the list always has them all.
func (a *app) compare(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings, algorithms []string, asJSON bool) ([]*run, error) {
	var runs []*run
	for i, algorithm := range algorithms {
		settings.Algorithm = algorithm
		w, want := resultWriter{app: a, lead: ",\n"}, plan{}
		if i == 0 {
			w.lead = "["
		}
		if asJSON {
			want = plan{solution: w.solution}
		}
		r, err := a.search(ctx, p, settings, want)
		if asJSON && r != nil {
			w.finish(r)
		}
		if r != nil {
			r.label = algorithm
			runs = append(runs, r)
		}
		if asJSON && len(runs) > 0 && (err != nil || i == len(algorithms)-1) {
			a.printf("]\n")
		}
		if err != nil {
			return nil, err
		}
	}
	return runs, nil
}

// comparison returns a table with a column for each run.
func comparison(runs []*run) [][]string {
	var rows [][]string
	row := func(name string, cell func(*run) string) {
		rows = append(rows, append([]string{name}, lists.Map(runs, cell)...))
	}
	row("", func(r *run) string { return r.label })
	row("status", func(r *run) string { return string(r.Status()) })
	if objective := runs[0].report.Objective(); objective != "" {
		row(objective, func(r *run) string {
			best, found := r.Best()
			return r.valueIf(found, best.Value)
		})
	}
	if !runs[0].Enumerates() {
		row("lower bound", func(r *run) string { return r.valueIf(r.Status() != solver.Infeasible, r.Lower) })
	}
	row("solutions", func(r *run) string { return words.Grouped(r.Stats().Solutions) })
	row("nodes", func(r *run) string { return words.Grouped(r.Stats().Nodes) })
	row("dead ends", func(r *run) string { return words.Grouped(r.Stats().Backtracks) })
	row("steps", func(r *run) string { return words.Grouped(r.Stats().Steps) })
	row("seconds", func(r *run) string { return fmt.Sprintf("%.3f", r.elapsed.Seconds()) })
	rows = append(rows, nil)
	for _, rule := range engine.EveryRule() {
		if rule > engine.P11 && !slices.ContainsFunc(runs, func(r *run) bool { return r.Stats().Fired(rule) > 0 }) {
			continue
		}
		row(rule.String(), func(r *run) string {
			if rule <= engine.P11 && r.Settings.Plain() || rule >= engine.Choice && !r.Settings.Plain() {
				return "-"
			}
			if engine.Full.Has(rule) && !r.Settings.Rules().Has(rule) {
				return "off"
			}
			return words.Grouped(r.Stats().Fired(rule))
		})
	}
	return rows
}

func (r *run) valueIf(known bool, value int) string {
	if !known {
		return "-"
	}
	return r.report.Value(value).String()
}
