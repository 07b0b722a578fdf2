package panes

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// deepTree is the depth from which a few drawn levels say less than an outline.
const deepTree = 24

// A Tree is the pane of the search tree.
type Tree struct {
	ui.Base
	form   session.TreeForm
	chosen bool // the user has picked the form
	whole  bool // it is maximized for the overview
	before session.TreeForm

	firstRow engine.NodeID // of the outline
	content  string
	captions []canvas.Line
	targets  []treeview.Target
}

// NewTree returns the pane.
func NewTree(h ui.Host) *Tree { return &Tree{Base: ui.Base{Host: h}} }

// Request asks for the tree in the pane's form.
func (t *Tree) Request(r *session.Request) { r.Tree = t.form }

// Update turns to the outline once the tree is deep, unless the user has picked a form.
func (t *Tree) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Opened:
		if !msg.Again {
			t.form, t.chosen = session.Labelled, false
		}
	case ui.SnapshotChanged:
		if !t.chosen && t.form == session.Labelled && len(t.Snapshot().Path) > deepTree {
			t.form = session.Outline
		}
	case ui.Maximize:
		if t.whole && msg.Pane == nil {
			t.form, t.whole = t.before, false
		}
	}
}

// Actions returns the keys that move the cursor, fold and zoom.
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
		ui.Bind("enter", "resume at an open node, or fold", t.enter).HintIf(sc.Node.Open, ui.Urgent, "resume here"),
		ui.Bind("z", "fold or unfold a subtree", t.fold).HintIf(!sc.Live && sc.Node.Children > 0, ui.Contextual, "fold"),
		ui.Bind("Z", "fold failed subtrees, or none", t.foldFailed),
		ui.Bind("-", "zoom out of the tree", ui.With(t.zoom, 1)).HintIf(t.Focused, ui.Contextual, "zoom").Label("+ -"),
		ui.Bind("+", "zoom into the tree", ui.With(t.zoom, -1)),
		ui.Bind("v", "draw the tree, or outline it", t.toggleOutline).HintIf(t.Focused, ui.Contextual, "outline"),
		ui.Bind("o", "overview of the whole tree", t.toggleOverview).HintIf(sc.Stats.Nodes > 100, ui.Useful, "overview"),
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
	if t.Snapshot().FoldsFailed {
		ui.Do(t, ui.Change((*session.Session).UnfoldAll))
		t.Say("Nothing is folded.")
		return
	}
	ui.Do(t, ui.Change(func(s *session.Session) { s.FoldFailed(true) }))
	t.Say("Subtrees without a solution are folded.")
}

func (t *Tree) zoom(out int) {
	level := int(t.form) + out
	if t.form == session.Outline {
		level = out
	}
	t.form = session.TreeForm(min(max(level, 0), int(session.Shape)))
	t.chosen = true
}

func (t *Tree) toggleOutline() {
	t.chosen = true
	if t.form == session.Outline {
		t.form = session.Labelled
	} else {
		t.form = session.Outline
	}
}

func (t *Tree) toggleOverview() {
	if t.whole {
		t.Send(ui.Maximize{})
		return
	}
	t.before, t.form = t.form, session.Shape
	t.whole = true
	t.Send(ui.Maximize{Pane: t})
}

// Point selects the node at a click, or acts on the one that is selected.
func (t *Tree) Point(at tea.MouseMsg) {
	switch {
	case at.Ctrl && ui.Wheel(at) != 0:
		t.zoom(ui.Wheel(at))
	case ui.Wheel(at) != 0:
		t.move(ui.Wheel(at))
	case ui.Clicked(at):
		t.Send(ui.Focus{Pane: t})
		t.click(treeview.NodeAt(t.targets, at.X-1, at.Y-1))
	}
}

func (t *Tree) click(id engine.NodeID) {
	switch node := t.Snapshot().Node; {
	case id == engine.NoNode:
	case id != node.ID:
		ui.Look(t, ui.Change(func(s *session.Session) { s.Select(id) }))
	case node.End != 0 || node.Open:
		t.enter()
	}
}

func (t *Tree) words() treeview.Words {
	return treeview.Words{Name: t.Snapshot().Name, Terms: t.Snapshot().Terms}
}

func (t *Tree) plan(width, height int) *treeview.Drawing {
	sc := t.Snapshot()
	return t.words().Plan(t.Theme(), sc.Excerpt, sc.Request.Tree == session.Compact, width, height)
}

// Wish asks for the room that the tree would take, if it had the whole frame.
func (t *Tree) Wish(width int) ui.Wish {
	const leastRows, enoughRows = 3, 5
	sc := t.Snapshot()
	rows := ui.Whole
	switch sc.Request.Tree {
	case session.Labelled, session.Compact:
		width, rows = t.plan(width-2, sc.Request.Height).Size()
	case session.Outline:
		width, rows = 44, len(sc.Window.Rows)
	}
	return ui.Wish{Width: width + 2, Least: min(rows, leastRows), Need: min(rows, enoughRows), Most: rows}.Boxed()
}

// Place draws the tree.
func (t *Tree) Place(r ui.Room) {
	t.Room = r
	sc := t.Snapshot()
	c := t.Theme().New(r.Inside().W, r.Inside().H)
	above := 0
	switch sc.Request.Tree {
	case session.Shape:
		t.targets = treeview.Shape(c, sc.Dots, sc.Node.ID)
	case session.Outline:
		window := sc.Window.Scrolled(t.firstRow, max(c.H, 1))
		t.firstRow = window.Rows[0].ID
		t.targets = t.words().Outline(c, window)
	default:
		drawing := t.plan(c.W, c.H)
		t.targets, above = drawing.Draw(c), drawing.Above()
	}
	t.content = c.String()
	t.captions = treeview.Legend(t.content)
	if above > 0 {
		levels := canvas.Muted.Of("↑ " + words.Count(above, "level"))
		for i, legend := range t.captions {
			t.captions[i] = append(canvas.Line{levels, canvas.Spaces(2)}, legend...)
		}
		t.captions = append(t.captions, canvas.Line{levels})
	}
}

// View returns the tree in its box.
func (t *Tree) View() string { return ui.Box(t.Theme(), t.Room, "Tree", t.content, t.captions...) }
