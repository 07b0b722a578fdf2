package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
)

func (a *app) whyCommand() *cobra.Command {
	var path string
	cmd := &cobra.Command{
		Use:   "why PUZZLE [FORMULA]",
		Short: "Say whether a formula follows, or why no schedule is better",
		Long: `On a logic puzzle, why says whether FORMULA follows: sceptically, in every
preferred solution, or only credulously, in some. It gives a solution for it,
one against it, and the facts and decisions behind it. With no formula it lists
all conclusions.

On a schedule, why finds the optimum and says why nothing is better, by the
smallest argument: a chain, one machine's work, or a few jobs and machines. It
also gives each machine's load and each activity's slack.

Those few jobs and machines are a smaller puzzle, whose PBS tree is the proof.
--save writes it to a file, for the explorer.`,
		Example: `  pbsviz why tweety 'not flies'
  pbsviz why nixon --prefer 'dove < hawk'
  pbsviz why workshop
  pbsviz why factory --save core.yaml
  pbsviz why factory --time-limit 10s --json`,
	}
	cmd.Flags().StringVar(&path, "save", "", "write the smaller puzzle to `FILE`, replacing it")
	return a.asking(cmd, func(ctx context.Context, k kind.Answerer, q kind.Question, formula string) (kind.Answer, error) {
		if path == "" {
			return k.Why(ctx, q, formula)
		}
		if err := checkOutput(cmd.Flags().Arg(0), path); err != nil {
			return kind.Answer{}, err
		}
		answer, err := k.Why(ctx, q, formula)
		if err != nil {
			return answer, err
		}
		if answer.Puzzle == nil {
			a.say("%s is not written: this answer has no smaller puzzle", path)
			return answer, nil
		}
		if err := save(answer.Puzzle, path); err != nil {
			return answer, err
		}
		a.say("wrote %s: %s; `pbsviz %[1]s` steps through its tree", path, answer.Puzzle.Size())
		return answer, nil
	})
}

func save(p *puzzles.Puzzle, path string) error {
	text, err := puzzles.Marshal(p)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, text)
}
