package schedule

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// NewReport implements [kind.Reporter].
func (Kind) NewReport(p *puzzles.Puzzle, name words.Namer) kind.Report { return newReport(p, name) }

func newReport(p *puzzles.Puzzle, name words.Namer) report {
	return report{puzzle: p, problem: p.Schedule, index: scheduling.NewIndex(p.Schedule), name: name, found: new(foundConflict)}
}

// conflictTime limits the searches that say why a puzzle is infeasible.
const conflictTime = 5 * time.Second

type report struct {
	puzzle  *puzzles.Puzzle
	problem *model.Problem
	index   *scheduling.Index
	name    words.Namer
	found   *foundConflict
	slack   []int // by activity, for why
}

type foundConflict struct {
	once sync.Once
	conflict
}

// conflict says why the puzzle is infeasible.
func (r report) conflict(o kind.Outcome) conflict {
	r.found.once.Do(func() {
		ctx, cancel := context.WithTimeout(o.Context, conflictTime)
		defer cancel()
		r.found.conflict = findConflict(ctx, r.puzzle)
	})
	return r.found.conflict
}

type placementJSON struct {
	Activity string          `json:"activity"`
	Machine  string          `json:"machine,omitempty"`
	Start    json.Number     `json:"start"`
	End      json.Number     `json:"end"`
	StartAt  string          `json:"start_at,omitempty"`
	EndAt    string          `json:"end_at,omitempty"`
	Slack    json.RawMessage `json:"slack,omitempty"` // null if nothing limits it
}

func (r report) placement(at model.Placement) placementJSON {
	from, to := r.problem.Timestamps(at.Start, at.End)
	return placementJSON{r.problem.Activities[at.Activity].Name, r.problem.MachineName(at.Activity, at.Mode), r.time(at.Start), r.time(at.End), from, to, r.slackJSON(at.Activity)}
}

func (r report) time(t int) json.Number { return json.Number(r.problem.FormatTime(t)) }

type rangeJSON struct {
	Activity string       `json:"activity"`
	Machine  string       `json:"machine,omitempty"`
	From     json.Number  `json:"from"`
	To       *json.Number `json:"to"` // null if the range has no end
}

func (r report) starts(span engine.Span) rangeJSON {
	at := r.index.Range(span)
	out := rangeJSON{Activity: r.problem.Activities[at.Activity].Name, Machine: r.problem.MachineName(at.Activity, at.Mode), From: r.time(at.From)}
	if at.To < engine.Infinity {
		out.To = new(r.time(at.To))
	}
	return out
}

func (r report) Decisions(list []engine.Decision) json.RawMessage {
	return kind.JSON(lists.Map(lists.Map(list, r.index.Placement), r.placement))
}

func (r report) Spans(list []engine.Span) json.RawMessage {
	return kind.JSON(lists.Map(list, r.starts))
}

func (r report) Solution(made []engine.Decision) json.RawMessage {
	return kind.JSON(lists.Map(r.index.Schedule(made), r.placement))
}

func (r report) Line(made []engine.Decision) string {
	schedule := r.index.Schedule(made)
	names := lists.Map(schedule, func(at model.Placement) string {
		return r.name(r.index.Decision(at.Activity, at.Mode, at.Start).Span())
	})
	return r.named(scheduling.Value(r.problem, schedule)) + ": " + strings.Join(names, " ")
}

func (r report) Objective() string { return r.problem.Objective.String() }

func (r report) Value(value int) json.Number {
	return json.Number(scheduling.FormatValue(r.problem, value))
}

// named writes a value after the name of the objective.
func (r report) named(value int) string { return scheduling.DescribeValue(r.problem, value) }

func (report) Record(*solver.Solver) {}

type resultJSON struct {
	Objective  string          `json:"objective"`
	Value      json.Number     `json:"value,omitempty"`
	Makespan   json.Number     `json:"makespan,omitempty"`
	LowerBound json.Number     `json:"lower_bound,omitempty"`
	Gap        *float64        `json:"gap,omitempty"`
	Schedule   json.RawMessage `json:"schedule,omitempty"`
	Moved      json.RawMessage `json:"moved,omitempty"`
	Moves      json.RawMessage `json:"moves,omitempty"`
	Conflict   *conflictJSON   `json:"conflict,omitempty"`
}

type conflictJSON struct {
	Dates       []dateJSON `json:"dates"`
	Minimal     bool       `json:"minimal"`
	Why         string     `json:"why"`
	Assumptions []string   `json:"assumptions,omitempty"`
}

type dateJSON struct {
	Activity string      `json:"activity"`
	EndBy    json.Number `json:"end_by"`
}

func (r report) date(a int) dateJSON {
	return dateJSON{r.problem.Activities[a].Name, r.time(r.problem.LatestEnd(a))}
}

func (r report) Fields(o kind.Outcome) json.RawMessage {
	result := resultJSON{Objective: r.Objective()}
	if o.Status() == solver.Infeasible {
		c := r.conflict(o)
		result.Conflict = &conflictJSON{lists.Map(c.Activities, r.date), c.Minimal, c.advise(r.puzzle), c.assumptions}
	}
	if !o.Enumerates() && o.Status() != solver.Infeasible {
		result.LowerBound = r.Value(o.Lower)
	}
	if best, ok := o.Best(); ok {
		result.Value = r.Value(best.Value)
		result.Makespan = r.time(r.index.Schedule(best.Decisions).Makespan())
		result.Schedule = r.Solution(best.Decisions)
		result.Moved, result.Moves = r.movedJSON(r.index.Schedule(best.Decisions))
		if result.LowerBound != "" {
			result.Gap = new(words.Gap(best.Value, o.Lower))
		}
	}
	return kind.JSON(result)
}

// Summary is the Gantt chart of the best schedule, or why there is none.
func (r report) Summary(o kind.Outcome, theme *canvas.Theme, width int) string {
	if o.Status() == solver.Infeasible {
		return theme.Clean(r.conflict(o).advise(r.puzzle))
	}
	best, ok := o.Best()
	if !ok || o.Enumerates() {
		return ""
	}
	lower := 0
	if o.Lower < best.Value {
		lower = o.Lower
	}
	s := r.index.Schedule(best.Decisions)
	return r.chart(s, lower, theme, width) + r.movedText(s, theme)
}

// chart draws a schedule and who is late in it. A lower bound of 0 is not drawn.
func (r report) chart(s model.Schedule, lower int, theme *canvas.Theme, width int) string {
	chart := gantt.OfSchedule(r.problem, s)
	chart.Problem, chart.Lower = withoutPins(r.puzzle), lower
	rows := []string{chart.Plan(theme, width, gantt.View{}).Text()}
	for _, row := range gantt.Lateness(theme, chart.Problem, chart.Made) {
		rows = append(rows, strings.TrimRight(theme.Render(theme.LineWidth(row...), row...), " "))
	}
	return strings.Join(rows, "\n")
}

func (r report) Verdict(o kind.Outcome) string {
	best, found := o.Best()
	switch o.Status() {
	case solver.Optimal:
		return r.named(best.Value)
	case solver.Feasible:
		return fmt.Sprintf("%s, lower bound %s, gap %s", r.named(best.Value), describe.Value(r.problem, o.Lower), words.Percent(words.Gap(best.Value, o.Lower)))
	case solver.Infeasible:
		return "no schedule meets the " + scheduling.DescribeDates(r.problem)
	case solver.Unknown:
		return fmt.Sprint("no schedule found, lower bound ", describe.Value(r.problem, o.Lower))
	}
	if found {
		return o.Found() + ", the best with " + r.named(best.Value)
	}
	return o.Found()
}
