// Package argument is the screen that says why no schedule is better than an optimal one.
package argument

import (
	"context"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/optimality"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// coreTime is how long the search for a small core may take.
const coreTime = 5 * time.Second

type opener struct{ ui.Base }

// explained is the message that an argument is ready.
type explained struct {
	optimality.Argument
	problem *model.Problem
	best    model.Schedule
	loads   []plan.Load
	slack   []int
}

// New returns the component that opens the screen.
func New(h ui.Host) ui.Component { return &opener{ui.Base{Host: h}} }

// Actions takes over w at the optimum. At any other step, w is about that step.
func (o *opener) Actions() []ui.Action {
	sc := o.Snapshot()
	best, optimal := sc.BestKnown()
	if !optimal || sc.Puzzle.Schedule == nil {
		return nil
	}
	p, key := sc.Puzzle.Schedule, ""
	finds := sc.Step.Effect == engine.Solve || sc.Step.Effect == engine.Propose
	if sc.Asked == nil && sc.Fault() == nil && (sc.Concluded || finds && sc.Step.Value == best.Value) {
		key = "w"
	}
	show := func() { Show(o, scheduling.NewIndex(p).Schedule(best.Decisions), true) }
	return ui.Group("Understand", ui.Bind(key, "why no schedule is better", show).HintIf(key != "", ui.Everyday, Question(p, best.Value)))
}

// Question asks for one less than a value, as in "why not 9?".
func Question(p *model.Problem, value int) string {
	if value == 0 {
		return "why not less?"
	}
	return "why not " + describe.Value(p, value-1) + "?"
}

// Show opens the screen on the best schedule of the open puzzle, which may be proved optimal.
func Show(h ui.Host, best model.Schedule, proved bool) {
	puzzle := h.Snapshot().Puzzle
	h.Send(ui.Pause{})
	ui.Do(h, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		ctx, stop := context.WithTimeout(ctx, coreTime)
		defer stop()
		p := puzzle.Schedule
		return explained{optimality.Explain(ctx, puzzle, best, proved), p, best, plan.Loads(p, best), plan.Slack(p, best)}, nil
	})
}

func (o *opener) Update(msg tea.Msg) {
	e, ok := msg.(explained)
	if !ok {
		return
	}
	question := Question(e.problem, scheduling.Value(e.problem, e.best))
	o.Push(&page{ui.Page{
		Base: o.Base, Title: "W" + question[1:], Content: func(width int) string { return e.view(o.Theme(), width) },
		Keys: []ui.Action{ui.Key("enter", "see the proof", ui.With(o.prove, e)).If(len(e.Core) > 0), ui.Key("w", "", o.Pop)},
	}})
}

type page struct{ ui.Page }

// Wish takes the whole frame unless the chart has room above it.
func (p *page) Wish(width int) ui.Wish {
	const chartRows = 12
	if wish := p.Page.Wish(width); wish.Need+chartRows <= p.Snapshot().Request.Height {
		return wish
	}
	return ui.Rows(ui.Whole)
}

// prove searches the core. Its tree must be the whole proof, so side searches may only find schedules.
func (o *opener) prove(e explained) {
	sc := o.Snapshot()
	const few = 24 // activities, for which the paper's rules alone are quick
	fast := len(e.Core) > few && (sc.Settings.Fast || !sc.Done)
	e.Puzzle.About = strings.Join(e.Why, " ")
	o.Send(ui.Detour{Puzzle: e.Puzzle, Settings: puzzles.Settings{Fast: fast, TreeOnly: fast}})
}

// view sets the tables under the argument, and side by side if they fit.
func (e explained) view(t *canvas.Theme, width int) string {
	const prose, gap = 110, 4
	lines := t.Wrap(min(width, prose), canvas.Title.Of(e.Busiest))
	lines = append(lines, t.Wrap(min(width, prose), canvas.Plain.Of(strings.Join(e.Why, " ")))...)
	lines = append(lines, nil)
	loads, slack := e.loadTable(t), e.slackTable(t)
	left := t.LineWidth(loads[0]...) + gap
	switch {
	case len(e.loads) == 0:
		lines = append(lines, slack...)
	case left+t.LineWidth(slack[0]...) > width:
		lines = slices.Concat(lines, loads, []canvas.Line{nil}, slack)
	default:
		rows := make([]canvas.Line, max(len(loads), len(slack)))
		copy(rows, loads)
		for i, row := range slack {
			rows[i] = slices.Concat(rows[i], canvas.Line{canvas.Spaces(left - t.LineWidth(rows[i]...))}, row)
		}
		lines = append(lines, rows...)
	}
	lines = append(lines, t.Wrap(width, canvas.Muted.Of("Slack is how much later a step could start at no cost, in the same order."))...)
	return t.Block(width, len(lines), lines...)
}

func (e explained) loadTable(t *canvas.Theme) []canvas.Line {
	const cells = 10
	busiest := 0.0
	for _, load := range e.loads {
		busiest = max(busiest, load.Share())
	}
	rows := ui.Columns(t, describe.Loads(e.problem, e.loads))
	lines := []canvas.Line{{canvas.Muted.Of(strings.Join(rows[0], "")), canvas.Spaces(1 + cells)}}
	for r, load := range e.loads {
		style, full := canvas.Plain, int(load.Share()*cells)
		if load.Share() == busiest {
			style = canvas.Query.Bold()
		}
		lines = append(lines, canvas.Line{
			style.Of(strings.Join(rows[r+1], "") + " " + strings.Repeat("■", full)), canvas.Border.Of(strings.Repeat("·", cells-full)),
		})
	}
	return lines
}

// slackTable lights what has no slack. Its headings are short, to leave room for the loads.
func (e explained) slackTable(t *canvas.Theme) []canvas.Line {
	rows := describe.Slack(e.problem, e.slack)
	for i := range rows[0] {
		rows[0][i] = strings.Replace(rows[0][i], "step ", ".", 1)
	}
	lines := make([]canvas.Line, len(rows))
	for y, row := range ui.Columns(t, rows) {
		for x, cell := range row {
			style := canvas.Plain
			if y == 0 {
				style = canvas.Muted
			} else if x > 0 && strings.TrimSpace(cell) == e.problem.FormatDuration(0) {
				style = canvas.Query.Bold()
			}
			lines[y] = append(lines[y], style.Of(cell))
		}
	}
	return lines
}
