package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/export"
)

// A draw is what the flags of new say of a random puzzle.
type draw struct {
	family                  string
	jobs, machines, longest int
	seed                    uint64
}

func (d draw) puzzle() (*puzzles.Puzzle, error) {
	switch d.family {
	case "jobshop":
		return puzzles.JobShop(d.jobs, d.machines, d.longest, d.seed)
	case "flexible":
		return puzzles.FlexibleShop(d.jobs, d.machines, d.longest, d.seed)
	case "project":
		return puzzles.Project(d.jobs, d.machines, d.longest, d.seed)
	case "logic":
		return puzzles.LogicPuzzle(d.jobs, d.seed)
	default:
		return nil, fmt.Errorf("--kind %q: want one of jobshop, flexible, project, logic", d.family)
	}
}

func (a *app) newCommand() *cobra.Command {
	var d draw
	var needs []string
	var steps string
	cmd := &cobra.Command{
		Use:   "new",
		Short: "Print a random job shop, or an exercise",
		Long: `New prints a random puzzle file; the same flags always give the same one. In a
job shop each job visits each machine once. For a project, --jobs counts the
activities and --machines the resources; for a logic puzzle, --jobs counts the
decisions.

With --needs or --steps it draws puzzles until the search of one, as trace shows
it, uses those rules and has that length. Without --jobs it tries several sizes.
These are logic puzzles, unless --kind, --machines or --max-duration says otherwise.`,
		Example: `  pbsviz new --jobs 4 --machines 3 --seed 7 > shop.yaml
  pbsviz new --kind flexible | pbsviz solve -
  pbsviz new --needs P4,P6 --steps 10..16 --seed 7 > homework.yaml`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("needs") && !cmd.Flags().Changed("steps") {
				return a.printPuzzle(d.puzzle())
			}
			want, err := parseExercise(needs, steps)
			if err != nil {
				return err
			}
			if !slices.ContainsFunc([]string{"kind", "machines", "max-duration"}, cmd.Flags().Changed) {
				d.family = "logic"
			}
			sizes := []int{d.jobs}
			if !cmd.Flags().Changed("jobs") {
				sizes = []int{5, 4, 6, 3, 2}
			}
			return a.printPuzzle(want.find(cmd.Context(), d, sizes))
		},
	}
	cmd.Flags().IntVar(&d.jobs, "jobs", 3, "make `N` jobs")
	cmd.Flags().IntVar(&d.machines, "machines", 3, "make `M` machines")
	cmd.Flags().Uint64Var(&d.seed, "seed", 1, "draw from seed `S`")
	cmd.Flags().IntVar(&d.longest, "max-duration", 9, "draw durations from 1 to `D`")
	cmd.Flags().StringVar(&d.family, "kind", "jobshop", "`KIND` of puzzle: jobshop, flexible, project or logic")
	cmd.Flags().StringSliceVar(&needs, "needs", nil, "draw until the search uses these `RULES`, such as P4,P6")
	cmd.Flags().StringVar(&steps, "steps", fmt.Sprint("1..", export.MostSteps), "draw until the search has `FROM..TO` steps")
	completeFlag(cmd, "kind", "jobshop", "flexible", "project", "logic")
	return cmd
}
