package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/export"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

const (
	keptNodes     = 1 << 21 // past these, the search keeps the totals of subtrees
	drawableNodes = 5000
)

// An exportJob is what the flags of export ask for.
type exportJob struct {
	what, path string
	nodes      int

	subject export.Subject
	format  export.Format
}

func (a *app) exportCommand() *cobra.Command {
	var job exportJob
	cmd := &cobra.Command{
		Use:   "export PUZZLE --what tree|gantt -o FILE",
		Short: "Write the tree or the Gantt chart as SVG, DOT, TikZ or CSV",
		Long: `Export runs the search and writes its tree (.svg, .dot, .tex) or its best schedule
(.svg, .tex, .csv). The extension picks the format. A .tex file compiles on its
own, and can be read into a slide with \input.

A large tree is cut to --max-nodes: the way to the best solution and the top
levels stay, and the rest is counted where it hangs. For the schedule of a large
puzzle, add --fast and --time-limit.`,
		Example: `  pbsviz export workshop --what tree -o tree.svg
  pbsviz export workshop --what tree --algorithm pbs1 -o tree.dot
  pbsviz export workshop --what gantt --fast -o gantt.tex`,
		Args: onePuzzle,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := job.settle(args[0]); err != nil {
				return usageError(cmd, err)
			}
			p, settings, err := a.open(cmd, args[0], puzzles.Settings{})
			if err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			if job.subject == export.OfTree {
				return a.exportTree(ctx, job, p, settings)
			}
			return a.exportGantt(ctx, job, p, settings)
		},
	}
	cmd.Flags().StringVar(&job.what, "what", "", "the `tree|gantt` to write (default tree, but gantt for .csv)")
	cmd.Flags().StringVarP(&job.path, "output", "o", "", "write to `FILE`, replacing it")
	cmd.Flags().IntVar(&job.nodes, "max-nodes", export.DefaultNodes, "draw at most `N` nodes of the tree")
	completeFlag(cmd, "what", string(export.OfTree), string(export.OfGantt))
	_ = cmd.MarkFlagFilename("output", "svg", "dot", "tex", "csv")
	addSearchFlags(cmd, puzzles.Settings{})
	addInputFlags(cmd)
	return cmd
}

// settle checks the flags, before a search that may be long.
func (j *exportJob) settle(input string) (err error) {
	j.subject = export.Subject(j.what)
	switch {
	case j.what == "" && strings.EqualFold(filepath.Ext(j.path), string(export.CSV)):
		j.subject = export.OfGantt
	case j.what == "":
		j.subject = export.OfTree
	case j.subject != export.OfTree && j.subject != export.OfGantt:
		return fmt.Errorf("--what %q: want tree or gantt", j.what)
	}
	if j.path == "" {
		return errors.New("name the file to write with -o FILE")
	}
	if j.nodes < 1 || j.nodes > drawableNodes {
		return fmt.Errorf("--max-nodes %d: want 1 to %d", j.nodes, drawableNodes)
	}
	if j.format, err = j.subject.Format(j.path); err != nil {
		return err
	}
	if folder, err := os.Stat(filepath.Dir(j.path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", j.path, filepath.Dir(j.path))
	}
	from, _ := os.Stat(input)
	if input == "-" {
		from, _ = os.Stdin.Stat()
	}
	if to, _ := os.Stat(j.path); os.SameFile(from, to) {
		return fmt.Errorf("%s is the puzzle itself; name another file", j.path)
	}
	return nil
}

func (a *app) exportTree(ctx context.Context, job exportJob, p *puzzles.Puzzle, settings puzzles.Settings) error {
	var tree *export.Tree
	r, err := a.search(ctx, p, settings, plan{keep: keptNodes, finish: func(r *run) {
		ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
		defer cancel()
		tree = export.NewTree(ctx, r.Solver, engine.Root, job.nodes)
	}})
	if err != nil {
		return err
	}
	if err := atomicfile.Write(job.path, tree.Render(job.format)); err != nil {
		return err
	}
	if tree.Shown < tree.Total {
		a.say("wrote %s: %d of %s, the rest as counts; see --max-nodes", job.path, tree.Shown, words.Count(tree.Total, "node"))
	} else {
		a.say("wrote %s: %s", job.path, words.Count(tree.Total, "node"))
	}
	return a.conclude(r)
}

func (a *app) exportGantt(ctx context.Context, job exportJob, p *puzzles.Puzzle, settings puzzles.Settings) error {
	if p.Schedule == nil {
		return errors.New("a logic puzzle has no schedule; export it with --what tree")
	}
	r, err := a.search(ctx, p, settings, plan{})
	if err != nil {
		return err
	}
	best, ok := r.Best()
	if !ok {
		if status := a.conclude(r); status != nil {
			a.say("%s is not written: no schedule was found in time", job.path)
			return status
		}
		return fmt.Errorf("%s is not written: %s", job.path, r.verdict())
	}
	chart := export.Gantt{Puzzle: p, Placements: r.Index().Schedule(best.Decisions), Caption: p.Size() + " · " + r.verdict()}
	if err := atomicfile.Write(job.path, chart.Render(job.format)); err != nil {
		return err
	}
	a.say("wrote %s: %s", job.path, r.verdict())
	return a.conclude(r)
}
