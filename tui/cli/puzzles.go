package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

func (a *app) convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert PUZZLE",
		Short: "Print any readable input as a puzzle file",
		Long: `Convert prints a puzzle file that reads back to the same problem. Use it to see
how a file was understood, or to start a puzzle of your own from a built-in one.`,
		Example: `  pbsviz convert workshop > mine.yaml`,
		Args:    onePuzzle,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.printPuzzle(a.load(cmd, args[0]))
		},
	}
	addInputFlags(cmd)
	return cmd
}

func (a *app) printPuzzle(p *puzzles.Puzzle, err error) error {
	if err != nil {
		return err
	}
	text, err := puzzles.Marshal(p)
	a.printf("%s", text)
	return err
}

type builtinJSON struct {
	Name     string       `json:"name"`
	Kind     puzzles.Kind `json:"kind"`
	Title    string       `json:"title"`
	Size     string       `json:"size"`
	About    string       `json:"about"`
	Question string       `json:"question"`
	Chapter  string       `json:"chapter"`
}

func (a *app) listCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:               "list",
		Short:             "List the built-in puzzles, in teaching order",
		Example:           "  pbsviz list\n  pbsviz list --json",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			var all []builtinJSON
			for _, chapter := range puzzles.Course() {
				for _, p := range chapter.Lessons {
					all = append(all, builtinJSON{p.Name, p.Kind(), p.Title, p.Size(), p.About, p.Question, chapter.Title})
				}
			}
			if asJSON {
				return printJSON(a, all)
			}
			a.table("lll", lists.Map(all, func(p builtinJSON) []string { return []string{p.Name, string(p.Kind), p.Title} }))
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON list")
	return cmd
}

func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return usageError(cmd, fmt.Errorf("%s takes no argument, but there is %q", cmd.Name(), args[0]))
	}
	return nil
}
