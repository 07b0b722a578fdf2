package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

func (a *app) traceCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "trace PUZZLE",
		Short: "Print every step, a line each",
		Long: `Trace prints every step of the search on a line: its number, its node, the rule,
what it did and why. With --json each line also has the state (A, Q, U) after
the step. "pbsviz PUZZLE --step N" opens the explorer at any of them.`,
		Example: `  pbsviz trace workshop
  pbsviz trace workshop --algorithm pbs2 --json`,
		Args: onePuzzle,
		RunE: func(cmd *cobra.Command, args []string) error {
			p, settings, err := a.open(cmd, args[0], puzzles.Settings{})
			if err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			r, err := a.search(ctx, p, settings, plan{quiet: true, step: func(r *run, step *engine.Step) error {
				if asJSON {
					return a.stream(string(r.stepJSON(step)))
				}
				return a.stream(a.theme.Clean(r.stepText(step)))
			}})
			if err != nil {
				return err
			}
			a.say("%s", r.verdict())
			return a.conclude(r)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines, with the state after each step")
	addSearchFlags(cmd, puzzles.Settings{})
	addInputFlags(cmd)
	return cmd
}

var effectNames = [...]string{
	engine.Make: "make", engine.Postpone: "postpone", engine.Drop: "drop",
	engine.Fail: "fail", engine.Solve: "solve", engine.Propose: "propose",
}

func (r *run) stepText(step *engine.Step) string {
	const most = 3
	did := effectNames[step.Effect]
	if n := len(step.Decisions); n > 0 {
		did += " " + strings.Join(each(step.Decisions[:min(n, most)], r.Name), " ")
		if n > most {
			did += fmt.Sprintf(" +%d", n-most)
		}
	}
	return fmt.Sprintf("%4d  node %-3d %-9s  %-24s  %s", step.Number, step.Node, step.Rule, did, step.Why)
}

// A stepJSON is a line of a trace. D is the type of one decision, and S that of a
// span of them.
type stepJSON[D, S any] struct {
	Step      int    `json:"step"`
	Node      int    `json:"node"`
	Rule      string `json:"rule"`
	Effect    string `json:"effect"`
	Line      int    `json:"line,omitempty"`
	Decisions []S    `json:"decisions"`
	Why       string `json:"why"`
	Y         []D    `json:"Y"`
	Witness   struct {
		Refuters []D `json:"refuters"`
		Rivals   []S `json:"rivals"`
	} `json:"witness"`
	Bounded  bool `json:"bounded"`
	Bound    *int `json:"bound,omitempty"`
	Makespan *int `json:"makespan,omitempty"`
	By       int  `json:"dominated_by,omitempty"`
	A        []D  `json:"A"`
	Q        []S  `json:"Q"`
	U        []S  `json:"U"`
}

type rangeJSON struct {
	Activity string `json:"activity"`
	Machine  string `json:"machine,omitempty"`
	From     int    `json:"from"`
	To       *int   `json:"to"` // null if the range has no end
}

func (r *run) stepJSON(step *engine.Step) []byte {
	index, p := r.Index(), r.Puzzle.Schedule
	if index == nil {
		return marshal(describe(step, r.State(), r.decisionName, r.Name))
	}
	line := describe(step, r.State(),
		func(d engine.Decision) placementJSON { return placementOf(p, index.Placement(d)) },
		func(s engine.Span) rangeJSON { return rangeOf(p, index.Range(s)) })
	if step.Effect == engine.Solve || step.Effect == engine.Propose {
		line.Makespan = &step.Value
	}
	return marshal(line)
}

func describe[D, S any](step *engine.Step, after engine.State, one func(engine.Decision) D, span func(engine.Span) S) stepJSON[D, S] {
	line := stepJSON[D, S]{
		Step: step.Number, Node: step.Node, Rule: step.Rule.String(), Effect: effectNames[step.Effect], Line: step.Line,
		Decisions: each(step.Decisions, span), Why: step.Why, Y: each(step.Y, one),
		Bounded: step.Bounded, Bound: finite(step.Bound), By: step.By,
		A: each(after.A, one), Q: each(after.Q, span), U: each(after.U, span),
	}
	line.Witness.Refuters, line.Witness.Rivals = each(step.Refuters, one), each(step.Rivals, span)
	return line
}

func finite(n int) *int {
	if n >= engine.Infinity {
		return nil
	}
	return &n
}
