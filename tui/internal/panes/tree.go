package panes

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// smallPuzzle is the most decisions or activities of a puzzle that can be followed by hand.
const smallPuzzle = 16

// A Tree is the pane of the search tree.
type Tree struct {
	ui.Base
	overview bool // it is maximized, and has only the shape of the whole

	dense    *treeview.Dense // the last one drawn
	content  string
	captions []canvas.Line
	// The nodes of the drawing, and of the shape, which starts at a row.
	targets, dots []treeview.Target
	shapeTop      int
}

// NewTree returns the pane.
func NewTree(h ui.Host) *Tree { return &Tree{Base: ui.Base{Host: h}} }

// Update ends the overview when the other panes come back.
func (t *Tree) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Opened:
		t.dense = nil
	case ui.Maximize:
		t.overview = t.overview && msg.Pane != nil
	}
}

// Actions returns the keys that move the cursor and fold.
func (t *Tree) Actions() []ui.Action {
	sc := t.Snapshot()
	moves := ui.Moves("the tree", t.move)
	for i := range moves {
		moves[i].Local = false // they are the tree's unless another pane has the focus
	}
	if !t.Focused && sc.Live && !sc.Done {
		moves[0].Rank = ui.Unranked
	}
	look := func(change func(*session.Session)) func() { return func() { ui.Look(t, ui.Change(change)) } }
	return append(moves, ui.Group("Tree",
		ui.Bind("K", "go to the parent", look(func(s *session.Session) { s.Select(s.Cursor().Parent) })),
		ui.Bind("L", "go to the next branch", look((*session.Session).NextSibling)),
		ui.Bind("enter", "resume at an open node, or fold", t.enter).HintIf(sc.Node.Open, ui.Urgent, "resume here").If(!sc.Node.Solved() && !sc.Node.Failed()),
		ui.Bind("z", "fold or unfold a subtree", t.fold).HintIf(!sc.Live && sc.Node.Children > 0, ui.Contextual, "fold"),
		ui.Bind("Z", "unfold all, or fold failed subtrees", t.foldFailed),
		ui.Bind("o", "overview of the whole tree", t.toggleOverview).HintIf(sc.Stats.Nodes > session.LargeTree, ui.Useful, "overview"),
	)...)
}

func (t *Tree) move(rows int) { ui.Look(t, ui.Change(func(s *session.Session) { s.MoveCursor(rows) })) }

func (t *Tree) enter() {
	switch node := t.Snapshot().Node; {
	case node.Children > 0 || node.Summarized:
		t.fold()
	case node.End == 0:
		ui.Step(t, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
			return nil, s.Forward(ctx, session.OneMove)
		})
	}
}

func (t *Tree) fold() {
	ui.Look(t, func(_ context.Context, s *session.Session) (tea.Msg, error) { return nil, s.ToggleFold() })
}

func (t *Tree) foldFailed() {
	if slices.ContainsFunc(t.Snapshot().Excerpt.Rows, func(r session.Row) bool { return r.Folded && !r.Summarized }) {
		ui.Do(t, ui.Change((*session.Session).UnfoldAll))
		t.Say("Nothing is folded.")
		return
	}
	ui.Do(t, ui.Change((*session.Session).FoldFailed))
	t.Say("Subtrees without a solution are folded.")
}

func (t *Tree) toggleOverview() {
	if t.overview {
		t.Send(ui.Maximize{})
		return
	}
	t.overview = true
	t.Send(ui.Maximize{Pane: t})
}

// Point selects the node at a click, or acts on the one that is selected.
func (t *Tree) Point(at tea.MouseMsg) {
	switch {
	case ui.Wheel(at) != 0:
		t.move(ui.Wheel(at))
	case ui.Clicked(at):
		t.Send(ui.Focus{Pane: t})
		t.click(at.X-1, at.Y-1)
	}
}

func (t *Tree) click(x, y int) {
	id, inShape := treeview.NodeAt(t.targets, x, y, treeview.Near), y >= t.shapeTop
	if inShape {
		id = treeview.NodeAt(t.dots, x, y-t.shapeTop, ui.Whole)
	}
	switch node := t.Snapshot().Node; {
	case id == engine.NoNode:
	case id != node.ID:
		ui.Look(t, ui.Change(func(s *session.Session) { s.Select(id) }))
	case !inShape && (node.End != 0 || node.Open):
		t.enter()
	}
}

// Wish takes whatever the layout gives.
func (t *Tree) Wish(int) ui.Wish { return ui.Wish{Least: 3, Need: 8, Most: ui.Whole}.Boxed() }

// Place draws the tree: wide if it is small and fits, and else dense.
func (t *Tree) Place(r ui.Room) {
	t.Room = r
	sc := t.Snapshot()
	c := t.Theme().New(r.Inside().W, r.Inside().H)
	words := treeview.Words{Name: sc.Name, Terms: sc.Terms}
	var wide *treeview.Wide
	// A large puzzle would soon outgrow the wide drawing, and all its nodes would move.
	if sc.Size <= smallPuzzle {
		wide = words.Wide(t.Theme(), sc.Excerpt, c.W, c.H)
	}
	var directions canvas.Line
	t.shapeTop = ui.Whole
	switch {
	case t.overview:
		t.dots, t.shapeTop = treeview.Shape(c.Sub(1, 0, c.W-2, c.H), sc.Dots, sc.Node.ID), 0
		directions = t.directions()
	case wide != nil:
		t.targets = wide.Draw(c)
		t.dense = nil
	default:
		t.dense = words.Dense(t.Theme(), sc.Excerpt, c.W, t.dense)
		t.drawDense(c)
		directions = t.directions()
	}
	t.content = c.String()
	t.captions = treeview.Legend(t.content, directions)
}

// drawDense adds a map, unless the whole of a small tree is in view.
func (t *Tree) drawDense(c canvas.Canvas) {
	sc, mapRows := t.Snapshot(), 0
	if !t.dense.Fits(c.H) || sc.Stats.Nodes > session.LargeTree {
		mapRows = treeview.MapRows(c.H)
	}
	if sc.Done { // until then, the rows are needed for growing
		t.dense.Spread(c.H - mapRows)
	}
	t.targets = t.dense.Draw(c.Sub(0, 0, c.W, c.H-mapRows))
	if mapRows > 0 {
		t.shapeTop = c.H - mapRows
		t.dots = treeview.Map(c.Sub(0, t.shapeTop, c.W, mapRows), sc.Dots, sc.Node.ID, t.targets)
	}
}

func (t *Tree) directions() canvas.Line { return treeview.Directions(t.Snapshot().Settings.Plain()) }

// View returns the tree in its box.
func (t *Tree) View() string { return ui.Box(t.Theme(), t.Room, "Tree", t.content, t.captions...) }
