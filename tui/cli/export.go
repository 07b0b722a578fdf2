package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/export"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

const (
	keptNodes     = 1 << 21 // past these, the search keeps the totals of subtrees
	drawableNodes = 5000
	// detailTime is what a tree may spend on recomputing states, after the search.
	detailTime = 10 * time.Second
)

// An exportJob is what the flags of export ask for.
type exportJob struct {
	subject      export.Subject
	path         string
	tree         export.TreeOptions
	step         int
	stepGiven    bool
	subjectGiven bool
	format       export.Format
}

func (a *app) exportCommand() *cobra.Command {
	var job exportJob
	cmd := &cobra.Command{
		Use:   "export PUZZLE --what SUBJECT -o FILE",
		Short: "Write the tree, the schedule, a sheet for the floor, a state, a worksheet or a web page",
		Long: `Export runs the search and writes a file, in the format that its extension names.

  tree       the search tree                              .svg .tex .dot
  gantt      the best schedule                            .svg .tex .csv
  sheet      each machine's work in it, for the floor     .txt .csv
  state      A, Q, U and the picture after --step N       .svg .tex
  worksheet  an exercise to fill in, and its answer key   .svg .tex
  exercise   the same with no key and no hint             .svg .tex
  lesson     the explorer's screens, to step through      .html

A .tex file compiles on its own, and can be read into a slide with \input.

A large tree is cut to --max-nodes: the way to the best solution and the top
levels stay, and the rest is counted where it hangs.

The best schedule is the one that solve prints, so it too has --fast on by
default. All else, and anything with --step, follows the search that trace shows.`,
		Example: `  pbsviz export workshop --what tree -o tree.svg
  pbsviz export nixon --what tree --sets --algorithm pbs1 -o tree.dot
  pbsviz export workshop --what gantt -o gantt.tex
  pbsviz export workshop --what sheet -o floor.txt
  pbsviz export drivers --what state --step 12 -o slide.svg
  pbsviz export drivers --what worksheet -o exercise.tex
  pbsviz export drivers -o lesson.html`,
		Args: onePuzzle,
		RunE: func(cmd *cobra.Command, args []string) error {
			job.subjectGiven = job.subject != ""
			job.stepGiven = cmd.Flags().Changed("step")
			if err := job.checkFlags(args[0]); err != nil {
				return usageError(cmd, err)
			}
			p, settings, err := a.open(cmd, args[0], job.defaults())
			if err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			if job.subject != export.OfLesson {
				return a.export(ctx, job, p, settings)
			}
			given, err := givenSettings(cmd)
			if err != nil {
				return err
			}
			return a.exportLesson(ctx, job, p, given, settings.TimeLimit)
		},
	}
	cmd.Flags().StringVar((*string)(&job.subject), "what", "", "the `SUBJECT` to write (default tree, but gantt for .csv, sheet for .txt, lesson for .html, and state with --step)")
	cmd.Flags().StringVarP(&job.path, "output", "o", "", "write to `FILE`, replacing it")
	cmd.Flags().IntVar(&job.step, "step", 0, "stop the search after `N` steps, as numbered by trace")
	cmd.Flags().IntVar(&job.tree.Nodes, "max-nodes", export.DefaultNodes, "draw at most `N` nodes of the tree")
	cmd.Flags().BoolVar(&job.tree.Sets, "sets", false, "show A, Q and U in each node of the tree")
	completeFlag(cmd, "what", lists.Strings(export.Subjects)...)
	_ = cmd.MarkFlagFilename("output", "svg", "dot", "tex", "csv", "txt", "html")
	addSearchFlags(cmd, puzzles.Settings{})
	addInputFlags(cmd)
	return cmd
}

// checkFlags checks the flags, before a search that may be long.
func (j *exportJob) checkFlags(input string) error {
	j.format = export.FormatOf(j.path)
	j.subject = cmp.Or(j.subject, j.defaultSubject())
	switch {
	case !slices.Contains(export.Subjects, j.subject):
		return fmt.Errorf("--what %q: want %s", j.subject, words.Join(lists.Strings(export.Subjects), "or"))
	case j.path == "":
		return errors.New("name the file to write with -o FILE")
	case j.tree.Nodes < 1 || j.tree.Nodes > drawableNodes:
		return fmt.Errorf("--max-nodes %d: want 1 to %d", j.tree.Nodes, drawableNodes)
	case j.tree.Sets && j.subject != export.OfTree:
		return errors.New("--sets is for --what tree")
	case j.stepGiven && j.subject == export.OfSheet:
		return errors.New("a sheet lists a whole schedule, so it takes no --step")
	case j.step < 0:
		return fmt.Errorf("--step %d: want a number of steps from 0", j.step)
	case (j.subject == export.OfWorksheet || j.subject == export.OfExercise) && j.stepGiven && (j.step < 1 || j.step > export.MostSteps):
		return fmt.Errorf("--step %d: a worksheet has 1 to %d steps", j.step, export.MostSteps)
	}
	if err := j.subject.Check(j.path); err != nil {
		return err
	}
	return checkOutput(input, j.path)
}

func (j *exportJob) defaultSubject() export.Subject {
	switch {
	case j.format == export.CSV:
		return export.OfGantt
	case j.format == export.Text:
		return export.OfSheet
	case j.format == export.HTML:
		return export.OfLesson
	case j.stepGiven && j.format != export.DOT && !j.tree.Sets:
		return export.OfState
	default:
		return export.OfTree
	}
}

func checkOutput(input, output string) error {
	if folder, err := os.Stat(filepath.Dir(output)); err != nil || !folder.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", output, filepath.Dir(output))
	}
	from, _ := os.Stat(input)
	if input == "-" {
		from, _ = os.Stdin.Stat()
	}
	if to, _ := os.Stat(output); os.SameFile(from, to) {
		return fmt.Errorf("%s is the puzzle itself; name another file", output)
	}
	return nil
}

func (j *exportJob) isSchedule() bool {
	return j.subject == export.OfGantt || j.subject == export.OfSheet
}

// defaults are those of solve for its result, since another search may end on another
// optimal schedule. Anything about steps needs the search that trace numbers.
func (j *exportJob) defaults() puzzles.Settings {
	if j.isSchedule() && !j.stepGiven {
		return solveDefaults
	}
	return puzzles.Settings{}
}

// plan says how far to search, and how much to keep.
func (j *exportJob) plan() plan {
	switch {
	case j.subject == export.OfExercise:
		return plan{steps: new(0)}
	case j.stepGiven || j.subject == export.OfState:
		return plan{keep: keptNodes, steps: &j.step}
	case j.subject == export.OfWorksheet:
		return plan{keep: keptNodes, steps: new(export.DefaultSteps)}
	case j.subject == export.OfTree:
		return plan{keep: keptNodes}
	default:
		return plan{}
	}
}

func (a *app) export(ctx context.Context, job exportJob, p *puzzles.Puzzle, settings puzzles.Settings) error {
	if job.isSchedule() && !export.HasGantt(p) {
		return fmt.Errorf("a %s puzzle has no schedule; export it with --what tree", p.Kind())
	}
	var file export.File
	var unwritten error
	want := job.plan()
	want.finish = func(r *run) { file, unwritten = job.render(r.Context, r) }
	r, err := a.search(ctx, p, settings, want)
	if err != nil {
		return err
	}
	if late := ctx.Err() != nil || r.Context.Err() != nil; late && (file.Cut || unwritten != nil) {
		r.stopped = whyStopped(ctx, settings.TimeLimit)
	}
	if errors.Is(unwritten, context.Canceled) {
		unwritten = errors.New("there was no time left to draw it")
	}
	switch {
	case unwritten != nil && r.stopped != "":
		a.say("%s is not written: %v", job.path, unwritten)
		return a.conclude(r)
	case unwritten != nil:
		return fmt.Errorf("%s is not written: %w", job.path, unwritten)
	}
	if err := atomicfile.Write(job.path, file.Data); err != nil {
		return err
	}
	a.say("wrote %s: %s", job.path, file.Remark)
	if !job.subjectGiven && job.subject == export.OfTree && job.format != export.DOT && export.HasGantt(p) {
		a.say("that is the search tree; for the Gantt chart of the best schedule, add --what gantt")
	}
	return a.conclude(r)
}

func (j *exportJob) render(ctx context.Context, r *run) (export.File, error) {
	s := export.From(r.Solver)
	steps := s.Stats().Steps
	best, found := s.Best()
	switch {
	case j.subject == export.OfExercise:
		return s.Exercise(ctx, cmp.Or(j.step, export.DefaultSteps), j.format)
	case steps < j.step && r.stopped != "":
		return export.File{}, fmt.Errorf("--step %d: the search got as far as step %d", j.step, steps)
	case steps < j.step:
		return export.File{}, fmt.Errorf("--step %d: the search ended after %s", j.step, words.Count(steps, "step"))
	case j.subject == export.OfTree:
		ctx, cancel := context.WithTimeout(ctx, detailTime)
		defer cancel()
		return s.TreeFile(ctx, j.tree, j.format), nil
	case j.subject == export.OfState:
		return s.StateFile(ctx, s.After(steps), j.format)
	case j.subject == export.OfWorksheet:
		return s.Worksheet(ctx, steps, j.format)
	case j.stepGiven:
		return s.GanttAt(ctx, s.After(steps), j.format)
	case found && j.subject == export.OfSheet:
		return s.Sheet(best.Decisions, r.verdict(), j.format), nil
	case found:
		return s.Gantt(best.Decisions, r.verdict(), j.format), nil
	case r.stopped != "":
		return export.File{}, errors.New("no schedule was found in time")
	default:
		return export.File{}, errors.New(r.verdict())
	}
}
