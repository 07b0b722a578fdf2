package schedule

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/optimality"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

type whyJSON struct {
	Core    []string           `json:"core"` // null unless the value is known to be unbeatable
	Minimal bool               `json:"minimal"`
	Why     string             `json:"why"`
	Load    map[string]float64 `json:"load,omitzero"`
}

// Why implements [kind.Answerer].
func (Kind) Why(ctx context.Context, q kind.Question, formula string) (kind.Answer, error) {
	if formula != "" {
		return kind.Answer{}, errors.New("only a logic puzzle takes a formula; on a schedule, why says why nothing is better")
	}
	solved, err := q.Solve(q.Puzzle)
	if err != nil {
		return kind.Answer{}, err
	}
	r := newReport(q.Puzzle, solved.Name)
	verdict := fmt.Sprintf("%s: %s", solved.Status(), r.Verdict(solved.Outcome))
	best, found := solved.Best()
	if !found {
		why := "No schedule was found, and none is ruled out."
		if solved.Status() == solver.Infeasible {
			why = r.Summary(solved.Outcome, q.Theme, q.Width)
		}
		return kind.Answer{JSON: solved.JSON(r.Fields(solved.Outcome), kind.JSON(whyJSON{Why: why})), Text: q.Prose(verdict, why), Stopped: !solved.Done()}, nil
	}
	s := r.index.Schedule(best.Decisions)
	argument := optimality.Explain(ctx, q.Puzzle, s, solved.Status() == solver.Optimal)
	loads := plan.Loads(r.problem, s)
	r.slack = plan.Slack(r.problem, s)

	result := whyJSON{Minimal: argument.Minimal, Why: strings.TrimSpace(argument.Busiest + " " + strings.Join(argument.Why, " ")), Load: map[string]float64{}}
	if argument.Core != nil {
		result.Core = append([]string{}, lists.Map(argument.Core, r.activity)...)
	}
	for i, load := range loads {
		result.Load[r.problem.Resources[i].Name] = load.Share()
	}
	conclusion := []string{verdict, "", result.Why}
	if argument.ByTree {
		conclusion = append(conclusion, "`pbsviz why --save FILE` writes that puzzle, for the explorer.")
	}
	parts := []string{r.Summary(solved.Outcome, q.Theme, q.Width), r.loadTable(q, loads), r.slackTable(q), q.Prose(conclusion...)}
	return kind.Answer{
		JSON: solved.JSON(r.Fields(solved.Outcome), kind.JSON(result)), Text: strings.Join(slices.DeleteFunc(parts, isEmpty), "\n\n"),
		Puzzle: argument.Puzzle, Stopped: !argument.Minimal && ctx.Err() != nil,
	}, nil
}

func isEmpty(text string) bool { return text == "" }

func (r report) slackJSON(a int) json.RawMessage {
	switch {
	case r.slack == nil:
		return nil
	case r.slack[a] == model.Never:
		return json.RawMessage("null")
	default:
		return json.RawMessage(r.time(r.slack[a]))
	}
}

func (r report) loadTable(q kind.Question, loads []plan.Load) string {
	if len(loads) == 0 {
		return ""
	}
	return q.Table("lrrr", describe.Loads(r.problem, loads))
}

func (r report) slackTable(q kind.Question) string {
	rows := describe.Slack(r.problem, r.slack)
	return q.Table("l"+strings.Repeat("r", len(rows[0])), rows)
}
