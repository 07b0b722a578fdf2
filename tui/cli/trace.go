package cli

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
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
			r, err := a.search(ctx, p, settings, plan{step: func(r *run, step *engine.Step) error {
				if asJSON {
					return a.stream(string(r.stepJSON(step)))
				}
				return a.printStep(r, step)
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

// printStep prints a line, and below it the reasons for which that has no room and
// what a checker program printed.
func (a *app) printStep(r *run, step *engine.Step) error {
	const most = 3
	did := words.Headline(step.Rule, step.Effect)
	if n := len(step.Decisions); n > 0 {
		if step.Effect == engine.Fail {
			did += ":"
		}
		did += " " + strings.Join(lists.Map(step.Decisions[:min(n, most)], r.Name), " ")
		if n > most {
			did += fmt.Sprintf(" +%d", n-most)
		}
	}
	text := a.theme.Clean(fmt.Sprintf("%4d  node %-3d %-10s %-24s  %s", step.Number, step.Node, step.Rule, did, step.Why))
	for _, reason := range step.Chain {
		text += "\n" + a.theme.Clean(fmt.Sprintf("%26s- %s", "", reason))
	}
	for _, call := range step.Calls {
		for line := range strings.Lines(call.Log) {
			text += "\n" + a.theme.Clean(fmt.Sprintf("%26s> %s for %s: %s", "", call.Rule, r.Name(call.Decision.Span()), strings.TrimSuffix(line, "\n")))
		}
	}
	return a.stream(text)
}

// effectNames are those of the JSON.
var effectNames = [...]string{
	engine.Make: "make", engine.Postpone: "postpone", engine.Drop: "drop",
	engine.Fail: "fail", engine.Solve: "solve", engine.Propose: "propose", engine.LeaveOut: "leave-out",
}

// A stepJSON is a line of a trace.
type stepJSON struct {
	Step      int             `json:"step"`
	Node      int             `json:"node"`
	Rule      string          `json:"rule"`
	Effect    string          `json:"effect"`
	Line      int             `json:"line,omitempty"`
	Decisions json.RawMessage `json:"decisions"`
	Why       string          `json:"why"`
	Y         json.RawMessage `json:"Y"`
	Witness   witnessJSON     `json:"witness"`
	Bounded   bool            `json:"bounded"`
	Bound     json.Number     `json:"bound,omitempty"`
	By        int             `json:"dominated_by,omitempty"`
}

type witnessJSON struct {
	Refuters json.RawMessage `json:"refuters"`
	Rivals   json.RawMessage `json:"rivals"`
	Chain    []string        `json:"chain"`
	Facts    []string        `json:"facts"`
	BeatenBy json.RawMessage `json:"beaten_by,omitempty"`
}

// stateJSON is long, so it is not sent through the encoder a second time.
func stateJSON(report kind.Report, s engine.State) json.RawMessage {
	return fmt.Appendf(nil, `{"A":%s,"Q":%s,"U":%s}`, report.Decisions(s.A), report.Spans(s.Q), report.Spans(s.U))
}

func (r *run) stepJSON(step *engine.Step) json.RawMessage {
	report := r.report
	line := stepJSON{
		Step: step.Number, Node: step.Node, Rule: step.Rule.String(), Effect: effectNames[step.Effect], Line: step.Line,
		Decisions: report.Spans(step.Decisions), Why: step.Why, Y: report.Decisions(step.Y), Bounded: step.Bounded,
		Witness: witnessJSON{
			Refuters: report.Decisions(step.Refuters), Rivals: report.Spans(step.Rivals),
			Chain: append([]string{}, step.Chain...), Facts: append([]string{}, step.Facts...),
		},
	}
	if step.BeatenBy != nil {
		line.Witness.BeatenBy = report.Solution(step.BeatenBy)
	}
	if step.Bound < engine.Infinity {
		line.Bound = report.Value(step.Bound)
	}
	value := map[string]json.Number{}
	if step.Rule == engine.Dominance {
		line.By = step.By
	}
	if report.Objective() != "" && (step.Effect == engine.Solve || step.Effect == engine.Propose) {
		value[report.Objective()] = report.Value(step.Value)
		value["value"] = report.Value(step.Value)
	}
	return joinObjects(kind.JSON(line), kind.JSON(value), stateJSON(report, r.State()))
}
