package board

import (
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/argument"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type screen struct {
	*planner
	look    gantt.View
	until   int              // the axis only grows, so that a move leaves the other bars where they are
	held    *hold            // nil unless a bar is picked up
	earlier *model.Placement // on offer, or nil
	remark  canvas.Span      // on what the last key did
	task    ui.Task          // optimizes around the pins

	layout gantt.Layout
	view   string
}

func newScreen(p *planner, remark string) *screen {
	first := slices.MinFunc(p.current().schedule, func(x, y model.Placement) int { return x.Start - y.Start })
	return &screen{planner: p, look: gantt.View{}.Select(first.Activity), remark: canvas.Changed.Of(remark)}
}

func (s *screen) selected() int { return s.look.Selected() }

// shown returns the plan, with the bar that is picked up where it is held.
func (s *screen) shown() model.Schedule {
	if s.held != nil {
		return s.held.schedule
	}
	return s.current().schedule
}

func (s *screen) Update(msg tea.Msg) {
	if starts, ok := msg.(listed); ok {
		s.offerStarts(starts)
	}
}

func (s *screen) Actions() []ui.Action {
	arrows := func(text string, by func(dx, dy int)) []ui.Action {
		return []ui.Action{
			ui.Key("left h", text, func() { by(-1, 0) }).Label("←→"), ui.Key("right l", "", func() { by(1, 0) }),
			ui.Key("up k", "", func() { by(0, -1) }), ui.Key("down j", "", func() { by(0, 1) }),
		}
	}
	switch {
	case s.held != nil:
		moves := arrows("move it", s.carry)
		moves[2] = moves[2].HintIf(len(s.problem.Activities[s.selected()].Modes) > 1, ui.Contextual, "other machine").Label("↑↓")
		return append(moves, ui.Key("space enter", "put it down", s.putDown), ui.Key("esc u", "cancel", s.cancel))
	case s.earlier != nil:
		return []ui.Action{
			ui.Key("enter", "shift it", s.shift), ui.Key("a", "shift all that can", s.shiftAll), ui.Key("esc", "leave it", s.cancel),
		}
	}
	pin, why := "pin", ui.Key("w", "", func() { argument.Show(s, s.best.schedule, s.best.status == solver.Optimal) })
	if s.current().pinned[s.selected()] {
		pin = "free"
	}
	found := s.best != nil && s.best.schedule != nil
	if found {
		why = why.Hint(ui.Useful, argument.Question(s.problem, s.best.value))
	}
	return append(arrows("", s.selectBy),
		ui.Key("space", "move", s.pickUp),
		ui.Key("enter", "tree", s.toTree),
		ui.Key("s", "rules", s.listStarts),
		ui.Key(".", pin, s.togglePin),
		ui.Key("r", "optimize", s.optimize),
		ui.Key("u", "", ui.With(s.undo, 1)).HintIf(s.now > 0, ui.Contextual, "undo"), ui.Key("U", "", ui.With(s.undo, -1)),
		ui.Key("x", "export", s.export),
		ui.Key("S ctrl+s", "save", s.save),
		why.If(found),
		ui.Key("+ =", "", ui.With(s.zoom, 1)).Hint(ui.Useful, "zoom").Label("+ -"), ui.Key("-", "", ui.With(s.zoom, -1)),
		ui.Key("?", "", s.help).Hint(ui.Pinned, "keys"),
		ui.Key("esc", "", s.close).Hint(ui.Pinned, "back"),
	)
}

func (s *screen) help() {
	var text canvas.Line
	for _, row := range [][2]string{
		{"arrows", "Select a bar."},
		{"space", "Pick it up or put it down. ←→ swap it, and ↑↓ change its machine."},
		{"mouse", "Drag a bar. Starts are always the earliest that keep the orders."},
		{".", "Pin the bar where it is, or free it."},
		{"r", "Find the best plan that keeps the pins."},
		{"enter", "Find the plan's leaf in the tree, and where the optimum was lost."},
		{"s", "Compare the dispatch rules. Start from one, the optimum or a file."},
		{"w", "Ask why nothing beats the optimum."},
		{"u U", "Undo, or redo."},
		{"x S", "Export the plan, or save it with the exploration."},
		{"+ -", "Zoom in, or out."},
	} {
		text = append(text, canvas.Accent.Bold().Of(s.Theme().Pad(row[0], len("arrows "))), canvas.Plain.Of(row[1]+"\n"))
	}
	ui.ShowPage(s, "A plan by hand", text, ui.Key("?", "", s.Pop))
}

func (s *screen) close() {
	s.task.Stop()
	s.Pop()
}

func (s *screen) zoom(by int) { s.look = s.layout.Zoomed(by) }

func (s *screen) selectBy(dx, dy int) { s.look, s.remark = s.layout.Moved(dx, dy), canvas.Span{} }

func (s *screen) cancel() { s.held, s.earlier, s.remark = nil, nil, canvas.Span{} }

// take makes a draft the plan.
func (s *screen) take(d *draft, remark string) {
	s.task.Stop()
	s.cancel()
	s.commit(d)
	s.remark = canvas.Changed.Of(remark)
}

// undo goes back, or with -1 forward, by a draft.
func (s *screen) undo(by int) {
	s.task.Stop()
	s.cancel()
	switch to := s.now - by; {
	case to < 0:
		s.remark = canvas.Query.Of("There is nothing to undo.")
	case to >= len(s.drafts):
		s.remark = canvas.Query.Of("There is nothing to redo.")
	default:
		s.goTo(to)
	}
}

func (s *screen) togglePin() {
	d, a := s.current().changed(s.shown()), s.selected()
	d.pinned[a] = !d.pinned[a]
	if !d.pinned[a] {
		s.take(d, s.name(a)+" is free again.")
		return
	}
	s.take(d, fmt.Sprintf("%s is pinned at %s. r finds the best plan that keeps the pins.", s.name(a), s.problem.FormatInstant(d.schedule[a].Start)))
}

func (s *screen) optimize() {
	p, d, settings := s.problem, s.current(), s.Snapshot().Settings
	s.remark = canvas.Changed.Of("Looking for the best plan that keeps the pins…")
	s.task.Start(s, func(ctx context.Context) func() {
		pins := d.pins(-1)
		pinned := change.Pin(p, pins)
		pinned.Preferences = model.Chronological // which is sure to keep the optimum
		found := solve(ctx, pinned, settings)
		for i := 0; found.schedule != nil && i < len(pins); i++ {
			found.schedule[pins[i].Activity] = pins[i] // with its mode as the puzzle counts them
		}
		return ui.With(s.optimized, found)
	})
}

// optimized takes the schedule that was found, unless the plan is as good.
func (s *screen) optimized(found *result) {
	d, pins := s.current(), ""
	if n := len(d.pins(-1)); n > 0 {
		pins = " around " + words.Count(n, "pin")
	}
	value := scheduling.Value(s.problem, d.schedule)
	better := found.schedule != nil && (found.value < value || len(plan.Check(s.problem, d.schedule)) > 0)
	proved := found.status == solver.Optimal
	switch {
	case better && proved:
		s.take(d.changed(found.schedule), fmt.Sprintf("This is the best plan%s: %s → %s.", pins, s.format(value), s.format(found.value)))
	case better:
		s.take(d.changed(found.schedule), fmt.Sprintf("This is the best plan%s that was found in time: %s → %s.", pins, s.format(value), s.format(found.value)))
	case proved:
		s.remark = canvas.Changed.Of("No plan" + pins + " is better than this one.")
	case found.status == solver.Infeasible:
		s.remark = canvas.Failure.Of("No plan" + pins + " meets the " + scheduling.DescribeDates(s.problem) + ".")
	default:
		s.remark = canvas.Query.Of("No better plan" + pins + " was found in time.")
	}
}

// toTree goes to the plan's leaf, or says why it has none.
func (s *screen) toTree() {
	s.offerShift()
	if s.earlier != nil {
		return
	}
	s.close()
	s.startTour()
}

// offerShift offers an earlier start to one activity, if any could have one.
func (s *screen) offerShift() {
	at, found := plan.Earlier(s.problem, s.shown())
	if !found {
		return
	}
	s.task.Stop()
	s.earlier, s.look = &at, s.look.Select(at.Activity)
	text := "Not a preferred solution, so it has no leaf: " + describe.Earlier(s.problem, s.shown(), at)
	if s.current().pinned[at.Activity] {
		text += " That frees its pin."
	}
	s.remark = canvas.Best.Of(text)
}

// shift takes the offer. What waited for that activity moves up behind it.
func (s *screen) shift() {
	at, d := *s.earlier, s.current()
	shifted := slices.Clone(d.schedule)
	shifted[at.Activity] = at
	tight, err := around(s.problem, shifted, d.pins(at.Activity), func(p *model.Problem, s model.Schedule) (model.Schedule, error) { return plan.Mend(p, s) })
	if err == nil {
		shifted = tight
	}
	s.takeShifted(shifted)
}

func (s *screen) shiftAll() { s.takeShifted(plan.LeftShift(s.problem, s.shown())) }

func (s *screen) takeShifted(shifted model.Schedule) {
	old := s.current()
	d := old.changed(shifted)
	for a := range d.pinned {
		d.pinned[a] = d.pinned[a] && shifted[a] == old.schedule[a]
	}
	s.take(d, "Now nothing can start earlier by itself. enter opens the plan's leaf.")
	s.offerShift()
}

func (s *screen) export() {
	caption := "your plan: " + scheduling.DescribeValue(s.problem, scheduling.Value(s.problem, s.shown()))
	if len(plan.Check(s.problem, s.shown())) > 0 {
		caption += ", and it misses a required date"
	}
	s.Send(ui.ExportPlan{Decisions: decisions(s.problem, s.shown()), Caption: caption})
}

func (s *screen) save() {
	if s.kept == nil { // it is still a mere copy of a schedule
		s.goTo(s.now)
	}
	s.Send(ui.SaveExploration{})
}
