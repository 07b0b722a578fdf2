package cli

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/tui/internal/kind"
)

func (a *app) checkCommand() *cobra.Command {
	return a.asking(&cobra.Command{
		Use:   "check PUZZLE [ANSWER]",
		Short: "Judge a plan of your own, or a list of solutions",
		Long: `Check exits with status 0 if the answer is valid, and with 1 if it is not.

On a schedule, ANSWER is a plan: a table of starts, the CSV of export, the JSON
of solve, or a line for each machine's order, as in "saw: shelf.2 table.1".
Without it, the puzzle's own table has the starts. Check names every violation.
It compares a valid plan with the optimum, and says whether it is a preferred
solution.

On a logic puzzle, ANSWER has a set of decisions on each line, as in
"{tea, cake}" or "tea cake". It is valid if these are exactly the preferred
solutions. Check gives an order for each that is, says what is wrong with each
that is not, and lists those that are missing.`,
		Example: `  pbsviz export workshop -o plan.csv
  pbsviz check workshop plan.csv
  pbsviz solve workshop --dispatch spt --json | pbsviz check workshop -
  echo "tea biscuit" | pbsviz check cafe -   # exit 1`,
	}, check)
}

func check(ctx context.Context, answerer kind.Answerer, q kind.Question, path string) (kind.Answer, error) {
	switch path {
	case "":
		return answerer.Check(ctx, q, path, nil)
	case "-":
		return answerer.Check(ctx, q, path, os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return kind.Answer{}, err
	}
	defer func() { _ = file.Close() }()
	return answerer.Check(ctx, q, path, file)
}
