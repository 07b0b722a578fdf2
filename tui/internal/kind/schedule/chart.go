package schedule

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/editor"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A chart is the pane with the Gantt chart.
type chart struct {
	ui.Base
	view    *view
	width   int // that it would like
	look    gantt.View
	swapped bool // the user wants the best schedule in place of the state, or at the end the state
	ended   bool // at the last snapshot

	content *gantt.Chart // nil after a change
	title   string
	rows    ui.Wish // during the search; zero until it is worked out
	layout  gantt.Layout
	drawing string
}

func (c *chart) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.SnapshotChanged:
		c.content = nil
		c.swapped = c.swapped && c.ended == c.atEnd()
		c.ended = c.atEnd()
		selected := -1
		if asked := c.Snapshot().Asked; asked != nil {
			selected = c.view.activityOf(asked.Spans[0].Family)
		}
		c.look = c.look.Select(selected)
	case editor.Changed:
		c.look = c.look.Select(msg.Activity)
	}
}

// proposed reports whether the step is the best schedule coming from a side search. That
// is no state of the search, and could not be seen otherwise.
func proposed(sc *session.Snapshot) bool {
	return sc.Step.Effect == engine.Propose && sc.Best != nil && sc.Best.Value == sc.Step.Value
}

// atEnd reports whether the chart is the answer of a finished search.
func (c *chart) atEnd() bool {
	sc := c.Snapshot()
	return sc.ShowsEnd() && sc.Best != nil && sc.Fault() == nil
}

// ask selects an activity. In the answer, the question is about that schedule, and not
// about the dead end where the search has stopped.
func (c *chart) ask(activity int) {
	if c.atEnd() && !c.swapped {
		ui.Conclude(c)
	}
	ui.Ask(c, new(c.view.subject(activity)))
}

// shownSolution returns the schedule to show in place of the state, with its title.
func (c *chart) shownSolution() (*engine.Solution, string) {
	sc := c.Snapshot()
	wanted := c.swapped != c.atEnd() || c.Status().Run != nil && sc.Live
	best, optimal := sc.BestKnown()
	var by string
	if best != sc.Best {
		by = ", by fast"
	}
	switch {
	case sc.Quiz != nil:
		return nil, ""
	case !wanted && proposed(sc):
		return sc.Best, "Schedule from a side search"
	case wanted && optimal:
		return best, "Optimal schedule" + by
	case wanted && sc.Done:
		return best, "Best schedule found" + by
	case wanted:
		return best, "Best schedule so far" + by
	default:
		return nil, ""
	}
}

func (c *chart) prepare() {
	if c.content != nil {
		return
	}
	sc := c.Snapshot()
	solution, title := c.shownSolution()
	if solution == nil {
		c.content, c.title = c.ofState(sc), "Schedule"
	} else {
		c.content = gantt.OfSchedule(c.view.problem(), c.view.index.Schedule(solution.Decisions))
		c.content.Problem = withoutPins(c.view.puzzle)
		c.title = title + ": " + sc.Objective + " " + sc.Value(solution.Value)
	}
	// Before there is a schedule, the lower bound would only be one more line to explain.
	if best, _ := sc.BestKnown(); best != nil && sc.Lower < best.Value && !sc.Enumerates && !sc.Done {
		c.content.Lower = sc.Lower
	}
}

func (c *chart) ofState(sc *session.Snapshot) *gantt.Chart {
	index := c.view.index
	g := gantt.OfState(index, sc.State, sc.Choices, &sc.Step)
	named := sc.Step.Named
	if sc.Quiz != nil {
		named = sc.Quiz.Lit
	}
	for _, family := range named {
		g.Named = append(g.Named, c.view.activityOf(family))
	}
	if query, ok := queryAtHand(sc); ok && sc.Quiz == nil {
		for _, rival := range query.Rivals {
			g.Rivals = append(g.Rivals, index.Range(rival))
		}
	}
	if fault := sc.Fault(); fault != nil {
		for _, d := range fault.Counterargument {
			g.Overlooked = append(g.Overlooked, index.Placement(d))
		}
	}
	return g
}

// queryAtHand returns the query that is selected, or that the step is about, or the only one.
func queryAtHand(sc *session.Snapshot) (session.Query, bool) {
	about := slices.Concat(engine.Spans(sc.Step.Y), sc.Step.Decisions)
	if sc.Asked != nil {
		about = sc.Asked.Spans
	}
	for _, span := range sc.State.Q {
		if len(sc.State.Q) == 1 || slices.ContainsFunc(about, func(s engine.Span) bool { return s.Contains(span.First()) }) {
			query, ok := sc.Queries[span]
			return query, ok
		}
	}
	return session.Query{}, false
}

func (c *chart) Wish(width int) ui.Wish {
	boxed := func(least, need, most int) ui.Wish {
		const leastRows, fitsMostScreens, leastWidth = 4, 12, 42
		if least > fitsMostScreens {
			least = leastRows // it may have to scroll in any case
		}
		return ui.Wish{Width: max(c.width, leastWidth), Least: least, Need: need, Most: most}.Boxed()
	}
	if c.atEnd() && !c.swapped {
		c.prepare()
		least, _, airy := c.content.Plan(c.Theme(), width-2, c.look).Rows()
		return boxed(least, airy, airy*3/2+1) // bars of two rows show their times
	}
	if c.rows == (ui.Wish{}) {
		c.rows = boxed(gantt.SearchRows(c.Theme(), c.view.problem(), c.look.ByJob))
	}
	return c.rows
}

func (c *chart) Place(r ui.Room) {
	c.Room = r
	c.prepare()
	on := c.Theme().New(r.Inside().W, r.Inside().H)
	c.layout = c.content.Plan(c.Theme(), on.W, c.look).Draw(on)
	c.look = c.layout.View
	c.drawing = on.String()
}

func (c *chart) View() string {
	title := c.title
	if c.look.ByJob {
		title += ", by job"
	}
	return ui.Box(c.Theme(), c.Room, title, c.drawing, c.layout.Captions...)
}

func (c *chart) Actions() []ui.Action {
	edit := func() { editor.Open(c.Host, max(c.look.Selected(), 0)) }
	return slices.Concat(
		ui.Moves("the chart", func(rows int) { c.move(0, min(max(rows, -1), 1)) }),
		ui.Group("Chart",
			ui.Bind("v", "rows by machine or by job", c.toggleByJob).HintIf(c.Focused, ui.Contextual, "by job"),
			ui.Bind("V", "best schedule and its critical path", c.toggleBest).HintIf(c.Snapshot().Reference != nil, ui.Contextual, "best schedule"),
			ui.Bind("esc", "back to the usual chart", c.toggleBest).If(c.swapped),
			ui.Bind("+", "zoom into the chart", ui.With(c.zoom, 1)).HintIf(c.Focused, ui.Contextual, "zoom").Label("+ -"),
			ui.Bind("-", "zoom out of the chart", ui.With(c.zoom, -1)),
			ui.Bind(")", "pan right", ui.With(c.pan, 1)).HintIf(c.look.Zoom > 0, ui.Contextual, "pan").Label("( )"),
			ui.Bind("(", "pan left", ui.With(c.pan, -1)),
			ui.Bind("}", "select the next bar of a row", func() { c.move(1, 0) }).HintIf(c.Focused, ui.Contextual, "along").Label("{ }"),
			ui.Bind("{", "select the previous bar of a row", func() { c.move(-1, 0) }),
		),
		ui.Group("Change the puzzle", ui.Bind("e", "edit the shop in place", edit).HintIf(c.Snapshot().ShowsEnd(), ui.Contextual, "edit")),
	)
}

func (c *chart) toggleByJob() {
	c.look.ByJob, c.look.Scroll = !c.look.ByJob, 0
	c.rows = ui.Wish{}
}

func (c *chart) toggleBest() {
	if sc := c.Snapshot(); sc.Best == nil && sc.Reference == nil && !c.swapped {
		c.Say("There is no schedule yet. n finds the first.")
		return
	}
	c.swapped, c.content = !c.swapped, nil
}

func (c *chart) zoom(by int) { c.look = c.layout.Zoomed(by) }

func (c *chart) pan(by int) {
	c.look = c.layout.Panned(by)
	if c.look.Zoom == 0 {
		c.Say("The whole chart is in view. + zooms in.")
	}
}

func (c *chart) move(dx, dy int) {
	c.Send(ui.Focus{Pane: c})
	if a := c.layout.Moved(dx, dy).Selected(); a >= 0 {
		c.ask(a)
	}
}

func (c *chart) Point(at tea.MouseMsg) {
	switch {
	case ui.Clicked(at):
		c.Send(ui.Focus{Pane: c})
		if hit, ok := c.layout.At(at.X-1, at.Y-1); ok {
			c.ask(hit.Activity)
		}
	case at.Button == tea.MouseButtonWheelLeft:
		c.look = c.layout.Panned(-1)
	case at.Button == tea.MouseButtonWheelRight:
		c.look = c.layout.Panned(1)
	case at.Ctrl:
		c.zoom(-ui.Wheel(at))
	case at.Shift:
		c.look = c.layout.Panned(ui.Wheel(at))
	default:
		c.look = c.layout.Scrolled(ui.Wheel(at))
	}
}
