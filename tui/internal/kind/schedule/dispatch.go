package schedule

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A dispatched is the schedule of a rule. It is nil if there was no time to make it.
type dispatched struct {
	rule     plan.Rule
	schedule model.Schedule
	missed   []plan.Violation
}

func (r report) dispatch(ctx context.Context, rule plan.Rule) dispatched {
	d := dispatched{rule: rule}
	d.schedule, _ = plan.Dispatch(ctx, r.problem, rule) // with a known rule, only ctx can end it
	if d.schedule != nil {
		d.missed = plan.Check(r.problem, d.schedule)
	}
	return d
}

func (d dispatched) status() solver.Status {
	if d.schedule == nil || len(d.missed) > 0 {
		return solver.Unknown
	}
	return solver.Feasible
}

type dispatchJSON struct {
	Status    solver.Status `json:"status"`
	Algorithm string        `json:"algorithm"`
	Dispatch  plan.Rule     `json:"dispatch"`
	resultJSON
	Violations []violationJSON `json:"violations,omitempty"`
	measuresJSON
}

type measuresJSON struct {
	Measures map[model.Objective]json.Number `json:"measures,omitempty"`
}

func (r report) dispatchJSON(d dispatched) json.RawMessage {
	result := resultJSON{Objective: r.Objective()}
	if d.status() == solver.Feasible {
		result.Value, result.Makespan = r.Value(scheduling.Value(r.problem, d.schedule)), r.time(d.schedule.Makespan())
		result.Schedule = kind.JSON(lists.Map(d.schedule, r.placement))
	}
	return kind.JSON(dispatchJSON{d.status(), "dispatch", d.rule, result, r.violations(d.missed), r.measures(d.schedule)})
}

// measures returns the value of a schedule, which may be nil, under each objective that applies.
func (r report) measures(s model.Schedule) measuresJSON {
	if s == nil {
		return measuresJSON{}
	}
	values := map[model.Objective]json.Number{}
	for _, o := range describe.Objectives(r.problem) {
		_, number := describe.Measure(r.problem, s, o)
		values[o] = json.Number(number)
	}
	return measuresJSON{values}
}

// Dispatch implements [kind.Planner].
func (Kind) Dispatch(ctx context.Context, q kind.Question, rule string) (kind.Answer, error) {
	r := newReport(q.Puzzle, nil)
	d := r.dispatch(ctx, plan.Rule(rule))
	answer := kind.Answer{JSON: r.dispatchJSON(d), Text: "unknown: no schedule found", Stopped: d.schedule == nil}
	if answer.Stopped {
		return answer, nil
	}
	verdict := fmt.Sprintf("%s: %s, by %s (%s)", d.status(), r.named(scheduling.Value(r.problem, d.schedule)), rule, d.rule.About())
	if len(d.missed) > 0 {
		verdict = fmt.Sprintf("%s: the schedule of %s (%s) misses a required date", d.status(), rule, d.rule.About())
	}
	answer.Text = r.chart(d.schedule, 0, q.Theme, q.Width) + "\n\n" + q.Prose(append(listed(d.missed), verdict)...)
	return answer, nil
}

// CompareRules implements [kind.Planner]. The optimum comes after the rules.
func (Kind) CompareRules(ctx context.Context, q kind.Question) (kind.Answer, error) {
	r := newReport(q.Puzzle, nil)
	objectives := describe.Objectives(r.problem)
	rows := [][]string{append([]string{""}, lists.Map(objectives, model.Objective.String)...)}
	add := func(name string, s model.Schedule, note string) {
		rows = append(rows, slices.Concat([]string{name}, describe.Measures(r.problem, s), []string{note}))
	}
	var results []json.RawMessage
	for _, rule := range plan.Rules() {
		d := r.dispatch(ctx, rule)
		note := rule.About()
		if len(d.missed) > 0 {
			note += "; misses a required date"
		}
		add(string(rule), d.schedule, note)
		results = append(results, r.dispatchJSON(d))
	}
	solved, err := q.Solve(q.Puzzle)
	if err != nil {
		return kind.Answer{}, err
	}
	var s model.Schedule
	if best, found := solved.Best(); found {
		s = r.index.Schedule(best.Decisions)
	}
	if solved.Status() == solver.Optimal {
		add("optimum", s, "PBS, for "+r.Objective())
	} else {
		add("PBS", s, fmt.Sprintf("%s: %s", solved.Status(), r.Verdict(solved.Outcome)))
	}
	results = append(results, solved.JSON(r.Fields(solved.Outcome), kind.JSON(r.measures(s))))
	return kind.Answer{JSON: kind.JSON(results), Text: q.Table("l"+strings.Repeat("r", len(objectives))+"l", rows), Stopped: !solved.Done()}, nil
}
