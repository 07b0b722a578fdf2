package board

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// toured is the message that a new search stands where the plan has led it.
type toured struct {
	leaf  session.Leaf
	way   session.Way
	place session.Place
}

// startTour begins a search whose first descent is the plan's. In the old one, a bound may have
// cut its leaf off; and so would a side search here.
func (p *planner) startTour() {
	sc, solution := p.Snapshot(), decisions(p.problem, p.current().schedule)
	settings := puzzles.Settings{Without: sc.Settings.Without, Bound: sc.Settings.Bound, Select: sc.Settings.Select, TimeLimit: sc.Settings.TimeLimit}
	if !sc.Settings.Plain() {
		settings.Algorithm = sc.Settings.Algorithm
	}
	p.Send(ui.Open{Puzzle: sc.Puzzle, Settings: settings, Again: true, Undoable: true, First: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		leaf, err := session.GoToLeaf(ctx, s, solution)
		if err != nil {
			return nil, err
		}
		s.ToggleBookmark(planStop)
		way, err := s.WayHere(ctx)
		return ui.Answer(toured{leaf, way, s.Here()}, err)
	}})
}

// The stops of a tour. They stay in the tree as bookmarks.
const (
	planStop    = "your plan"
	choiceStop  = "the choice that lost it"
	optimumStop = "the optimum"
)

// A tour is the screen under the tree that leads from the plan's leaf up to the choice at which
// the optimum was lost, and down the other branch.
type tour struct {
	ui.Base
	toured
	planner *planner
	stops   []session.Bookmark
	at      int
	task    ui.Task

	loss    session.Loss
	optimum model.Schedule // below the other branch; nil until it is found
}

func newTour(p *planner, t toured) *tour {
	screen := &tour{Base: ui.Base{Host: p.Host}, toured: t, planner: p, stops: []session.Bookmark{{Name: planStop, Place: t.place}}}
	screen.findLoss()
	return screen
}

func (t *tour) Update(msg tea.Msg) {
	if _, ok := msg.(bestFound); ok {
		t.findLoss()
	}
}

func (t *tour) findLoss() {
	p, best, way := t.planner.problem, t.planner.best, t.way
	if best == nil || best.status != solver.Optimal {
		return
	}
	// The new search knows only a lower bound, which must not stand beside the optimum.
	known := &session.Reference{Best: &engine.Solution{Decisions: decisions(p, best.schedule), Value: best.value}, Status: best.status, Earlier: true}
	ui.Do(t, ui.Change(func(s *session.Session) { s.Reference = known }))
	if !t.leaf.Reached() || best.value == t.leaf.Step.Value {
		return
	}
	limit := cmp.Or(t.Snapshot().Settings.TimeLimit, searchTime)
	t.task.Start(t, func(ctx context.Context) func() {
		ctx, stop := context.WithTimeout(ctx, limit)
		defer stop()
		loss, found := way.Loss(ctx, best.value)
		if !found {
			return nil
		}
		if loss.Optimal == nil {
			loss.Optimal = decisions(p, plan.LeftShift(p, best.schedule)) // a side search's need not be preferred
		}
		return ui.With(t.grow, loss)
	})
}

// grow takes the search down the other branch, so that the tree has both leaves.
func (t *tour) grow(loss session.Loss) {
	index := scheduling.NewIndex(t.planner.problem)
	t.task.Do(t, func(ctx context.Context, s *session.Session) (func(), error) {
		s.ShowStep(loss.Step.Number)
		s.Select(s.Cursor().Parent)
		stops := []session.Bookmark{t.stops[0], {Name: choiceStop, Place: s.Here()}}
		leaf, err := session.GoToLeaf(ctx, s, loss.Optimal)
		if err != nil {
			return nil, err
		}
		if leaf.Reached() {
			stops = append(stops, session.Bookmark{Name: optimumStop, Place: s.Here()})
		}
		s.Bookmarks = slices.Clone(stops)
		return func() { t.stops, t.loss, t.optimum = stops, loss, index.Schedule(loss.Optimal) }, s.Visit(t.place)
	})
}

func (t *tour) visit(stop int) {
	t.at = (stop + len(t.stops)) % len(t.stops)
	place := t.stops[t.at].Place
	ui.Look(t, func(_ context.Context, s *session.Session) (tea.Msg, error) { return nil, s.Visit(place) })
}

func (t *tour) Actions() []ui.Action {
	next := t.stops[(t.at+1)%len(t.stops)].Name
	return []ui.Action{
		ui.Key("right l space tab", next, ui.With(t.visit, t.at+1)).If(len(t.stops) > 1),
		ui.Key("left h shift+tab", "", ui.With(t.visit, t.at-1)).If(len(t.stops) > 1),
		ui.Key("t", "take this plan", t.takeOptimum).If(t.stops[t.at].Name == optimumStop),
		ui.Key("enter", "back to the plan", ui.With(t.back, "")),
		ui.Key("esc", "", t.close).Hint(ui.Pinned, "stay here"),
	}
}

func (t *tour) close() {
	t.task.Stop()
	t.Pop()
}

func (t *tour) back(remark string) {
	t.close()
	t.Send(ui.UndoRestart{})
	t.planner.show(remark)
}

func (t *tour) takeOptimum() {
	t.planner.commit(newDraft(t.optimum, "optimum"))
	t.back("This optimum has the first choices of your plan. u brings that back.")
}

// Wish asks for the same rows at each stop, so that the tree holds still.
func (t *tour) Wish(width int) ui.Wish {
	const cells = 290
	return ui.Rows((cells + ui.TextWidth(width) - 1) / ui.TextWidth(width)).Boxed()
}

func (t *tour) View() string {
	var stops canvas.Line
	for i, stop := range t.stops {
		span := canvas.Muted.Of("   " + stop.Name)
		if i == t.at {
			span = canvas.Accent.Bold().Of(" " + ui.Cursor + " " + stop.Name)
		}
		stops = append(stops, span)
	}
	describe := []func() (string, canvas.Line){t.describeLeaf, t.describeChoice, t.describeOptimum}[t.at]
	title, text := describe()
	return ui.TextBox(t.Theme(), t.Room, title, fit(t.Theme(), ui.TextWidth(t.W), max(t.Inside().H, 1), text), stops)
}

func (t *tour) describeLeaf() (title string, text canvas.Line) {
	p, best, value := t.planner.problem, t.planner.best, t.leaf.Step.Value
	if !t.leaf.Reached() {
		return "Your plan has no leaf", ui.Plain("This step leaves it behind. " + t.leaf.Step.Why)
	}
	choices := len(lists.Filter(t.way.Steps, func(step engine.Step) bool { return step.Enters() }))
	text = canvas.Line{
		canvas.Plain.Of("It is a preferred solution, " + words.Count(choices, "choice") + " below the root, with "),
		canvas.Title.Of(scheduling.DescribeValue(p, value)), canvas.Plain.Of(". "),
	}
	title = "Your plan is this leaf"
	switch {
	case best == nil:
		return title, append(text, canvas.Muted.Of("Looking for the optimum…"))
	case best.status == solver.Optimal && best.value == value:
		return title, append(text, canvas.Success.Bold().Of("That is the optimum: none of its choices lost anything."))
	case best.schedule == nil || best.value >= value:
		return title, append(text, canvas.Plain.Of("Nothing better was found, and no proof that there is none."))
	}
	text = append(text, canvas.Plain.Of(fmt.Sprintf("That is %s above the %s, %s. ", t.planner.format(value-best.value), best.name(), t.planner.format(best.value))))
	switch {
	case t.optimum != nil:
		text = append(text, canvas.Changed.Bold().Of(fmt.Sprintf("It was lost at choice %d: %s.", t.loss.Choice, t.loss.Branch(t.Snapshot().Name))))
	case t.task.Busy():
		text = append(text, canvas.Muted.Of("Looking for the choice that lost it…"))
	case best.status == solver.Optimal:
		text = append(text, canvas.Muted.Of("The choice that lost it was not found in time."))
	}
	return title, text
}

func (t *tour) describeChoice() (title string, text canvas.Line) {
	best := scheduling.DescribeValue(t.planner.problem, t.planner.best.value)
	text = canvas.Line{
		canvas.Plain.Of("Here " + best + " is still within reach. Below "),
		canvas.Changed.Bold().Of(t.loss.Branch(t.Snapshot().Name)), canvas.Plain.Of(", no schedule is that good. "),
	}
	own, index := t.planner.current().schedule, scheduling.NewIndex(t.planner.problem)
	for _, span := range slices.Concat(t.loss.Step.Decisions, t.loss.Step.Postponed()) {
		at := index.Placement(span.First())
		if (own[at.Activity] == at) != (t.optimum[at.Activity] == at) {
			text = append(text, canvas.Plain.Of("Your plan "+t.describeUse(own, at)+". "), canvas.Success.Of("The optimum "+t.describeUse(t.optimum, at)+"."))
			break
		}
	}
	return fmt.Sprintf("Choice %d of %d lost the optimum", t.loss.Choice, t.loss.Choices), text
}

// describeUse says where a schedule has the activity of a decision, and who has that place instead.
func (t *tour) describeUse(s model.Schedule, decided model.Placement) string {
	p, a := t.planner.problem, decided.Activity
	text := "starts " + t.planner.name(a) + " at " + p.FormatInstant(s[a].Start)
	if machine := p.MachineName(a, s[a].Mode); machine != "" {
		text += " on " + machine
	}
	tried := slices.Clone(s)
	tried[a] = decided
	for _, v := range plan.Check(p, tried) {
		rivals := lists.Filter(v.Activities, func(b int) bool { return b != a })
		if v.Kind == "overlap" && len(rivals) > 0 {
			return text + ", to leave room for " + t.planner.name(rivals[0])
		}
	}
	return text
}

func (t *tour) describeOptimum() (title string, text canvas.Line) {
	own, moved := t.planner.current().schedule, 0
	for a := range own {
		if own[a] != t.optimum[a] {
			moved++
		}
	}
	shared := "It parts from your plan at the very first choice"
	if t.loss.Choice > 1 {
		shared = fmt.Sprintf("It has the same way as your plan up to choice %d", t.loss.Choice)
	}
	return "The other branch leads to the optimum", canvas.Line{
		canvas.Plain.Of("This leaf has "), canvas.Success.Bold().Of(scheduling.DescribeValue(t.planner.problem, t.planner.best.value)),
		canvas.Plain.Of(fmt.Sprintf(". %s, and leaves %d of the %d activities just where you have them.", shared, len(own)-moved, len(own))),
	}
}
