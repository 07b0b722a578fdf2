package schedule

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type checkJSON struct {
	Valid      bool            `json:"valid"`
	Violations []violationJSON `json:"violations"`
	Objective  string          `json:"objective"`
	Value      json.Number     `json:"value,omitempty"`
	Makespan   json.Number     `json:"makespan,omitempty"`
	Preferred  *bool           `json:"preferred,omitempty"`
	Earlier    *placementJSON  `json:"earlier,omitempty"`
	Best       json.RawMessage `json:"best"`
}

type violationJSON struct {
	Kind       string   `json:"kind"`
	Activities []string `json:"activities"`
	Why        string   `json:"why"`
}

func (r report) activity(a int) string { return r.problem.Activities[a].Name }

func (r report) violations(all []plan.Violation) []violationJSON {
	out := []violationJSON{}
	for _, v := range all {
		out = append(out, violationJSON{v.Kind, lists.Map(v.Activities, r.activity), v.Why})
	}
	return out
}

// Check implements [kind.Answerer].
func (Kind) Check(ctx context.Context, q kind.Question, file string, content io.Reader) (kind.Answer, error) {
	given, err := planOf(q, file, content)
	if err != nil {
		return kind.Answer{}, err
	}
	valid := len(given.Violations) == 0
	if !valid && !q.AsJSON {
		// This needs no search, which on a large shop might not end.
		verdict := "invalid: " + words.Count(len(given.Violations), "violation")
		return kind.Answer{Text: q.Prose(append(listed(given.Violations), "", verdict)...), Invalid: true}, nil
	}
	solved, err := q.Solve(given.Puzzle)
	if err != nil {
		return kind.Answer{}, err
	}
	r := newReport(given.Puzzle, solved.Name)
	result := checkJSON{Valid: valid, Violations: r.violations(given.Violations), Objective: r.Objective(), Best: solved.JSON(r.Fields(solved.Outcome))}
	if !valid {
		return kind.Answer{JSON: kind.JSON(result), Invalid: true, Stopped: !solved.Done()}, nil
	}
	s := model.Schedule(given.Placed)
	value := scheduling.Value(r.problem, s)
	result.Value, result.Makespan = r.Value(value), r.time(s.Makespan())
	standing := r.judgePreferred(ctx, given.Puzzle, s, &result)
	text := r.chart(s, 0, q.Theme, q.Width) + "\n\n" + q.Prose("valid: "+r.compare(value, solved.Outcome), standing)
	return kind.Answer{JSON: kind.JSON(result), Text: text, Stopped: !solved.Done() || result.Preferred == nil}, nil
}

// judgePreferred fills in whether a valid plan is a preferred solution, and says it in a sentence.
func (r report) judgePreferred(ctx context.Context, p *puzzles.Puzzle, s model.Schedule, result *checkJSON) string {
	if earlier, found := plan.Earlier(r.problem, s); found {
		result.Earlier, result.Preferred = new(r.placement(earlier)), new(false)
		return "It is not a preferred solution: " + describe.Earlier(r.problem, s, earlier)
	}
	result.Preferred = isLeaf(ctx, p, s)
	switch {
	case result.Preferred == nil:
		return "Whether it is a preferred solution is not known."
	case *result.Preferred:
		return "It is a preferred solution, and so a leaf of the tree under --all."
	default:
		return "It is not a preferred solution under the paper's order ≺₂."
	}
}

func planOf(q kind.Question, file string, content io.Reader) (*puzzles.Plan, error) {
	if content != nil {
		return q.Puzzle.ReadPlan(file, content, q.Encoding)
	}
	own, err := q.Puzzle.OwnPlan()
	if own == nil && err == nil {
		return nil, errors.New("the puzzle has no column of starts; name the file with the plan, as in `pbsviz check PUZZLE plan.csv`")
	}
	return own, err
}

func listed(violations []plan.Violation) []string {
	return lists.Map(violations, func(v plan.Violation) string { return v.Kind + ": " + v.Why })
}

// isLeaf settles whether a schedule with no earlier placement is preferred. Only ≺₂ needs a
// search for that. The result is nil if ctx ends first.
func isLeaf(ctx context.Context, p *puzzles.Puzzle, s model.Schedule) *bool {
	if p.Schedule.Preferences != model.Paper {
		return new(true)
	}
	all, err := solver.New(p, puzzles.Settings{All: true}, engine.Options{})
	if err != nil {
		return nil
	}
	found := false
	err = all.Run(ctx, func(step *engine.Step) bool {
		found = step.Effect == engine.Solve && slices.Equal(all.Index().Schedule(all.State().A), s)
		return found
	})
	if err != nil {
		return nil
	}
	return &found
}

// compare sets the value of a valid plan beside what a search has found.
func (r report) compare(value int, o kind.Outcome) string {
	best, found := o.Best()
	standard := "the best found"
	if o.Status() == solver.Optimal {
		standard = "the optimum"
	}
	switch {
	case !found:
		return r.named(value)
	case value > best.Value:
		return fmt.Sprintf("%s, which is %s above %s, %s", r.named(value), describe.Value(r.problem, value-best.Value), standard, describe.Value(r.problem, best.Value))
	case value < best.Value:
		return fmt.Sprintf("%s, which beats %s, %s", r.named(value), standard, describe.Value(r.problem, best.Value))
	default:
		return fmt.Sprintf("%s, which equals %s", r.named(value), standard)
	}
}

// Remark implements [kind.Planner].
func (Kind) Remark(own *puzzles.Plan, o kind.Outcome) string {
	if len(own.Violations) > 0 {
		more := ""
		if n := len(own.Violations); n > 1 {
			more = fmt.Sprintf(" `pbsviz check` names all %d violations.", n)
		}
		return "the plan in the table is invalid: " + own.Violations[0].Why + more
	}
	r := newReport(own.Puzzle, o.Name)
	return "the plan in the table is valid, with " + r.compare(scheduling.Value(r.problem, own.Placed), o)
}
