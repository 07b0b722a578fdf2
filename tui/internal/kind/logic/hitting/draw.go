package hitting

import (
	"slices"

	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

var looks = [...]struct {
	glyph   canvas.Span
	meaning string
}{
	preferred:    {canvas.Success.Of("◆"), "preferred"},
	notPreferred: {canvas.Query.Of("◇"), "not preferred"},
	repeated:     {canvas.Query.Of("="), "repeated"},
	unjustified:  {canvas.Failure.Of("✗"), "with a lost reason"},
}

// A moment is how far the tree has grown at a step.
type moment struct {
	cursor   engine.NodeID
	examined []engine.NodeID
	summary  bool
}

func (d *demonstration) momentOf(step int) moment {
	if step == 2*len(d.order) {
		return moment{engine.Root, d.order, true}
	}
	return moment{d.order[step/2], d.order[:(step+1)/2], false}
}

// draw puts the explorer's picture of the decisions beside the tree, or in a narrow
// room above it.
func (d *demonstration) draw(h ui.Host, step int, r ui.Room) string {
	const leastTreeWidth = 72
	at := d.momentOf(step)
	picture, _ := d.view.Panes(fixedSnapshot{h, d.snapshot(at)}, nil)
	picture.Update(ui.SnapshotChanged{})
	wish := picture.Wish(r.W)
	if r.W-wish.Width >= leastTreeWidth {
		picture.Place(ui.Room{W: wish.Width, H: min(wish.Need, r.H)})
		return lipgloss.JoinHorizontal(lipgloss.Top, picture.View(), d.drawTree(h.Theme(), at, ui.Room{W: r.W - wish.Width, H: r.H}))
	}
	rows := min(wish.Need, r.H/2)
	picture.Place(ui.Room{W: r.W, H: rows})
	return ui.Stack(picture.View(), d.drawTree(h.Theme(), at, ui.Room{W: r.W, H: r.H - rows}))
}

// A fixedSnapshot is a host that shows a pane another snapshot than the search's.
type fixedSnapshot struct {
	ui.Host
	snapshot *session.Snapshot
}

func (f fixedSnapshot) Snapshot() *session.Snapshot { return f.snapshot }

// snapshot gives a node as a state: what it keeps is in U, or at a leaf in A. The
// conflict at hand is lit as a decision with its counterargument.
func (d *demonstration) snapshot(at moment) *session.Snapshot {
	n := d.nodes[at.cursor]
	sc := &session.Snapshot{State: engine.State{U: engine.Spans(n.kept)}}
	light := func(concerned, counterargument []engine.Decision) {
		sc.Step.Decisions, sc.Step.Rivals = engine.Spans(concerned), engine.Spans(counterargument)
	}
	examined := slices.Contains(at.examined, at.cursor)
	switch {
	case at.summary:
	case examined && n.conflict != nil:
		light(n.conflict, n.conflict[1:])
	case examined:
		sc.State = engine.State{A: n.kept}
		if n.outcome == unjustified {
			light([]engine.Decision{n.lost.decision}, n.lost.reason)
		}
	case len(n.path) > 0:
		r := n.path[len(n.path)-1]
		light([]engine.Decision{r.decision}, r.reason)
	}
	return sc
}

func (d *demonstration) drawTree(t *canvas.Theme, at moment, r ui.Room) string {
	labels := func(row *session.Row) (node, branch canvas.Line) {
		n := d.nodes[row.ID]
		if len(n.path) > 0 {
			branch = canvas.Line{canvas.Failure.Of("−"), canvas.Plain.Of(t.Truncate(d.Name(n.path[len(n.path)-1].decision), 24))}
		}
		switch {
		case !slices.Contains(at.examined, row.ID):
			return canvas.Line{canvas.Muted.Of("○")}, branch
		case n.conflict != nil:
			return canvas.Line{canvas.Accent.Of("●")}, branch
		default:
			return canvas.Line{looks[n.outcome].glyph}, branch
		}
	}
	inside := r.Inside()
	words, excerpt := treeview.Words{Labels: labels}, d.excerpt(at)
	c := t.New(inside.W, min(3*d.depth()+1, inside.H))
	// The finished tree decides, so that the drawing keeps its form from step to step.
	wide := words.Wide(t, excerpt, c.W, c.H)
	if wide != nil && words.Wide(t, d.excerpt(d.momentOf(2*len(d.order))), c.W, c.H) != nil {
		wide.Draw(c)
	} else {
		words.Dense(t, excerpt, c.W, nil).Draw(c)
	}
	r.H = min(r.H, c.H+2)
	return ui.Box(t, r, "Hitting tree", c.String(), d.legend(at)...)
}

func (t *tree) depth() int {
	depth := 0
	for _, n := range t.nodes {
		depth = max(depth, len(n.path))
	}
	return depth
}

// legend explains the leaves met so far.
func (d *demonstration) legend(at moment) []canvas.Line {
	var leaves canvas.Line
	for v, look := range looks {
		met := func(id engine.NodeID) bool { return d.nodes[id].conflict == nil && d.nodes[id].outcome == outcome(v) }
		if slices.ContainsFunc(at.examined, met) {
			leaves = append(leaves, look.glyph, canvas.Muted.Of(" "+look.meaning+"  "))
		}
	}
	removed := canvas.Line{canvas.Failure.Of("−"), canvas.Muted.Of("removed")}
	return []canvas.Line{slices.Concat(leaves, removed), leaves}
}

// excerpt lists the nodes that exist at a moment.
func (d *demonstration) excerpt(at moment) session.Excerpt {
	onPath := map[engine.NodeID]bool{}
	for id := at.cursor; id != engine.NoNode; id = d.nodes[id].parent {
		onPath[id] = true
	}
	var e session.Excerpt
	var add func(id engine.NodeID)
	add = func(id engine.NodeID) {
		n := d.nodes[id]
		e.Rows = append(e.Rows, session.Row{Node: engine.Node{ID: id}, Depth: len(n.path), OnPath: onPath[id], Cursor: id == at.cursor})
		if slices.Contains(at.examined, id) {
			for i := range engine.NodeID(len(n.conflict)) {
				add(n.first + i)
			}
		}
	}
	add(engine.Root)
	return e
}
