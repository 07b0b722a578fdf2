package schedule

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// NewReport implements [kind.Reporter].
func (Kind) NewReport(p *puzzles.Puzzle, name words.Namer) kind.Report {
	return report{p.Schedule, scheduling.NewIndex(p.Schedule), name}
}

type report struct {
	problem *model.Problem
	index   *scheduling.Index
	name    words.Namer
}

type placementJSON struct {
	Activity string `json:"activity"`
	Machine  string `json:"machine,omitempty"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
}

func (r report) placement(at model.Placement) placementJSON {
	return placementJSON{r.problem.Activities[at.Activity].Name, r.problem.MachineName(at.Activity, at.Mode), at.Start, at.End}
}

type rangeJSON struct {
	Activity string `json:"activity"`
	Machine  string `json:"machine,omitempty"`
	From     int    `json:"from"`
	To       *int   `json:"to"` // null if the range has no end
}

func (r report) starts(span engine.Span) rangeJSON {
	at := r.index.Range(span)
	out := rangeJSON{Activity: r.problem.Activities[at.Activity].Name, Machine: r.problem.MachineName(at.Activity, at.Mode), From: at.From}
	if at.To < engine.Infinity {
		out.To = &at.To
	}
	return out
}

func (r report) Decisions(list []engine.Decision) json.RawMessage {
	return kind.JSON(kind.Each(kind.Each(list, r.index.Placement), r.placement))
}

func (r report) Spans(list []engine.Span) json.RawMessage {
	return kind.JSON(kind.Each(list, r.starts))
}

func (r report) Solution(made []engine.Decision) json.RawMessage {
	return kind.JSON(kind.Each(r.index.Schedule(made), r.placement))
}

func (r report) Line(made []engine.Decision) string {
	schedule := r.index.Schedule(made)
	names := kind.Each(schedule, func(at model.Placement) string {
		return r.name(r.index.Decision(at.Activity, at.Mode, at.Start).Span())
	})
	return r.named(schedule.Makespan()) + ": " + strings.Join(names, " ")
}

func (report) Objective() string { return "makespan" }

func (report) Value(value int) json.Number { return json.Number(strconv.Itoa(value)) }

// named writes a value after the name of the objective.
func (r report) named(value int) string { return fmt.Sprint(r.Objective(), " ", r.Value(value)) }

func (report) Record(*solver.Solver) {}

type resultJSON struct {
	Makespan   json.Number     `json:"makespan,omitempty"`
	LowerBound json.Number     `json:"lower_bound,omitempty"`
	Gap        *float64        `json:"gap,omitempty"`
	Schedule   json.RawMessage `json:"schedule,omitempty"`
}

func (r report) Fields(o kind.Outcome) json.RawMessage {
	var result resultJSON
	if !o.Enumerates() && o.Status() != solver.Infeasible {
		result.LowerBound = r.Value(o.Lower)
	}
	if best, ok := o.Best(); ok {
		result.Makespan = r.Value(best.Value)
		result.Schedule = r.Solution(best.Decisions)
		if result.LowerBound != "" {
			result.Gap = new(words.Gap(best.Value, o.Lower))
		}
	}
	return kind.JSON(result)
}

// Summary is the Gantt chart of the best schedule.
func (r report) Summary(o kind.Outcome, theme *canvas.Theme, width int) string {
	best, ok := o.Best()
	if !ok || o.Enumerates() {
		return ""
	}
	chart := gantt.OfSchedule(r.problem, r.index.Schedule(best.Decisions))
	if o.Lower < best.Value {
		chart.Lower = o.Lower
	}
	c := theme.New(width, chart.Height(theme, width, gantt.View{}))
	chart.Draw(c, gantt.View{})
	return c.Trimmed()
}

func (r report) Verdict(o kind.Outcome) string {
	best, found := o.Best()
	switch o.Status() {
	case solver.Optimal:
		return r.named(best.Value)
	case solver.Feasible:
		return fmt.Sprintf("%s, lower bound %s, gap %s", r.named(best.Value), r.Value(o.Lower), words.Percent(words.Gap(best.Value, o.Lower)))
	case solver.Infeasible:
		return "no schedule meets the due dates"
	case solver.Unknown:
		return fmt.Sprint("no schedule found, lower bound ", r.Value(o.Lower))
	}
	if found {
		return o.Found() + ", the best with " + r.named(best.Value)
	}
	return o.Found()
}
